using Calibrate.Engine.Analysis;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Tests.Analysis;

public class TimescalesTests
{
    [Fact]
    public void Dice_2016r_has_the_published_modes()
    {
        var scales = Timescales.Of(Presets.Get("dice-2016r"));
        Near.AsPrinted("0.679602, 0.995933, 1.000000", scales.Carbon.Select(mode => mode.Eigenvalue));
        Near.AsPrinted("0.8697, 0.9771", scales.Temperature.Select(mode => mode.Eigenvalue));
        Near.AsPrinted("38.4, 218", scales.Temperature.Select(mode => mode.EFolding!.Value));
        Near.AsPrinted("9", scales.Carbon[0].HalfLife!.Value);
        Assert.Null(scales.Carbon[2].HalfLife);

        // Printed as 851, but the printed eigenvalue gives 850.4.
        Near.Absolute(5 * Math.Log(0.5) / Math.Log(0.995933), scales.Carbon[1].HalfLife!.Value, 0.11);
    }

    [Fact]
    public void Cdice_has_the_published_carbon_modes()
    {
        IReadOnlyList<Mode> modes = Timescales.Of(Presets.Get("cdice")).Carbon;
        Near.AsPrinted("0.8912, 0.9966, 1.0000", modes.Select(mode => mode.Eigenvalue));
        Near.AsPrinted("6, 201", modes.Take(2).Select(mode => mode.HalfLife!.Value));
        Near.Relative(607.0 / (607 + 600 + 1772), modes[2].Share, 1e-10, "a pulse ends up shared as the equilibrium masses are");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Geoffroys_mean_has_his_timescales_however_it_is_stepped(bool exactly)
    {
        ClimateModel cdice = Presets.Get("cdice");
        ParameterValues values = new(cdice.Temperature.Model.Parameters, [6.9, 6.9 / 6.5, 7.3, 106, 0.73, 1]);
        IReadOnlyList<Mode> modes =
            Timescales.Of(cdice with { Temperature = cdice.Temperature with { Values = values, Stepping = exactly ? Stepping.Exact : Stepping.Euler } }).Temperature;
        (double fast, double slow) = (modes[0].EFolding!.Value, modes[1].EFolding!.Value);

        Near.AsPrinted("4.03, 248", [fast, slow]);
        Near.Relative((6.9 / 6.5 / 7.3 - 1 / slow) / (1 / fast - 1 / slow), modes[0].Share, 1e-9, "a_f of Geoffroy et al.");
    }
}
