using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Climate;

/// <summary>Every emulator that a calibration file or a fit can name.</summary>
internal static class Emulators
{
    public static Catalogue<CarbonModel> Carbon { get; } = new(
        [
            ThreeBox.Model, FourBox.Model, ImpulseResponse.Model, StateDependent.Model,
            SDiceCarbon.Model, TraegerCarbon.Model, FundCarbon.Model, PageCarbon.Model, DFair.Model,
        ],
        model => model.Name);

    public static Catalogue<TemperatureModel> Temperature { get; } = new(
        [
            OneLayer.Model, TwoLayer.Model, ThreeLayer.Model,
            SDiceTemperature.Model, TraegerTemperature.Model, LaggedWarming.Model, TwoBox.Model,
        ],
        model => model.Name);
}
