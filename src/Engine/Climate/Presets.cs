using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Climate;

/// <summary>The published climates, each with its authors' Euler step. Rates are per year.</summary>
internal static class Presets
{
    public static Catalogue<ClimateModel> All { get; } = new(
        [.. Dice(), .. Cdice(), .. AssessmentModels.Climates, TraegerClimate.Paper, Dice2023Climate.Published],
        climate => climate.Name);

    public static IEnumerable<string> Names => All.Names;

    public static ClimateModel Get(string name) => All.Get(name, "climate");

    private static IEnumerable<ClimateModel> Dice()
    {
        ParameterValues carbon = ThreeBoxOf(b12: 0.024, b23: 0.0014, 588, 360, 1720);
        ParameterValues temperature = TwoLayer.FromDice(c1: 0.0201, c3: 0.088, c4: 0.005, f2x: 3.6813, ecs: 3.1);
        double[] start = [851, 460, 1740, 0.85, 0.0068];
        yield return Preset("dice-2016", carbon, temperature, start, "DICE-2016 at an annual step (Folini et al. 2021)");
        ClimateModel dice2016R = Preset("dice-2016r", carbon, temperature, start, "DICE-2016R (Nordhaus 2017)", stepYears: 5) with { OwnEconomy = "dice-2016r" };
        yield return dice2016R;
        yield return SDiceClimate.Published(dice2016R);

        temperature = TwoLayer.FromDice(c1: 0.1005, c3: 0.876, c4: 0.005, f2x: 3.6813, ecs: 3.1);
        yield return Preset("dice-2016-bf", carbon, temperature, start, "DICE-2016 with its temperature coefficients mended (Folini et al. 2021)");

        carbon = ThreeBoxOf(b12: 0.088 / 5, b23: 0.0025 / 5, 588, 1350, 10_000);
        temperature = TwoLayer.FromDice(c1: 0.098 / 5, c3: 0.088, c4: 0.025 / 5, f2x: 3.8, ecs: 2.9);
        start = [830.4, 1527, 10_010, 0.8, 0.0068];
        yield return Preset("dice-2013r", carbon, temperature, start, "DICE-2013R (Nordhaus and Sztorc 2013)", stepYears: 5) with
        {
            StartYear = 2010,
            OwnEconomy = "dice-2013r",
        };

        // The program gives the four shares moved in a decade; the equilibrium masses are those that balance them.
        const double UpperGtC = 596.4 * 0.189288 / 0.097213;
        carbon = ThreeBoxOf(b12: 0.189288 / 10, b23: 0.05 / 10, 596.4, UpperGtC, UpperGtC * 0.05 / 0.0031186);
        temperature = TwoLayer.FromDice(c1: 0.22 / 10, c3: 0.3, c4: 0.05 / 10, f2x: 3.8, ecs: 3);
        start = [808.9, 1255, 18_365, 0.7307, 0.0068];
        yield return Preset("dice-2007", carbon, temperature, start, "DICE-2007 (Nordhaus 2008)", stepYears: 10) with { StartYear = 2005, OwnEconomy = "dice-2007" };
    }

    private static IEnumerable<ClimateModel> Cdice()
    {
        (string Name, string Source, ParameterValues Carbon, double[] Start)[] editions =
        [
            ("cdice", "Folini et al. 2021", ThreeBoxOf(b12: 0.053, b23: 0.0042, 607, 600, 1772), [850.09, 764.9, 1799.12, 1.2778, 0.3132]),
            ("cdice-2023", "Folini et al. 2023", ThreeBoxOf(b12: 0.054, b23: 0.0082, 607, 489, 1281), [851, 628, 1323, 1.1, 0.27]),
        ];
        (string Suffix, string Target, ParameterValues Temperature)[] targets =
        [
            ("", "the CMIP5 mean", TwoLayer.FromDice(c1: 0.137, c3: 0.73, c4: 0.00689, f2x: 3.45, ecs: 3.25)),
            ("-hadgem2-es", "HadGEM2-ES, the warm extreme", TwoLayer.FromDice(c1: 0.154, c3: 0.55, c4: 0.00671, f2x: 2.95, ecs: 4.55)),
            ("-giss-e2-r", "GISS-E2-R, the cool extreme", TwoLayer.FromDice(c1: 0.213, c3: 1.16, c4: 0.00921, f2x: 3.65, ecs: 2.15)),
        ];
        return
            from edition in editions
            from target in targets
            select Preset(edition.Name + target.Suffix, edition.Carbon, target.Temperature, edition.Start, $"CDICE for {target.Target} ({edition.Source})");
    }

    private static ParameterValues ThreeBoxOf(double b12, double b23, double atmosphereGtC, double upperGtC, double deepGtC) =>
        new(ThreeBox.Model.Parameters, [b12, b23, atmosphereGtC, upperGtC, deepGtC]);

    private static ClimateModel Preset(string name, ParameterValues carbon, ParameterValues temperature, double[] start, string source, double stepYears = 1) =>
        new(
            name,
            new(ThreeBox.Model, carbon, stepYears, Stepping.Euler, start[..3]),
            new(TwoLayer.Model, temperature, stepYears, Stepping.Euler, start[3..]),
            StartYear: 2015,
            source);
}
