using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Climate;

internal static class Dice2023Climate
{
    private const double StepYears = 5;
    private const double SlowBoxK = 0.1477;
    private const double FastBoxK = 1.099454;

    /// <summary>The program's separate totals for 2020 differ from the sums of these parts by 0.001 GtC and 4e-6 K.</summary>
    public static ClimateModel Published { get; } = new(
        "dice-2023",
        new(
            DFair.Model,
            ParameterValues.Defaults(DFair.Model.Parameters).With("tau2", 36.53).With("Meq", 588),
            StepYears,
            Stepping.Exact,
            [150.093, 102.698, 39.534, 6.1865, 633.5]),
        new(
            TwoBox.Model,
            ParameterValues.Defaults(TwoBox.Model.Parameters),
            StepYears,
            Stepping.Exact,
            [SlowBoxK + FastBoxK, SlowBoxK]),
        StartYear: 2020,
        "DICE-2023 (Barrage and Nordhaus 2024)")
    {
        OwnEconomy = "dice-2023",
    };
}
