using Calibrate.Engine.Analysis;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Engine.Policy;

namespace Calibrate.Engine.Published;

/// <summary>The figures of Folini et al., with the one of Geoffroy et al. that their calibration rests on.</summary>
internal static class FoliniFigures
{
    private const string Source = "Folini et al. 2021";

    // The authors' neural network solves the model only this closely.
    private const double NetworkTolerance = 0.015;

    public static IEnumerable<PublishedFigure> All(BenchmarkSet benchmarks, CancellationToken cancellation)
    {
        double fittedEcs = TemperatureFit.Problem(TemperatureTarget.Cmip5Mean, new()).Estimate(cancellation).Derived["ecs"];
        return
        [
            new("Geoffroy et al. 2013", "ECS of the CMIP5 mean, against our fit (K)", 3.25, fittedEcs, 0.031 * 3.25),
            .. Modes(),
            .. InitialState(benchmarks),
            .. Prices(cancellation),
        ];
    }

    private static PublishedFigure Printed(string quantity, string printed, double? ours, string? note = null) =>
        PublishedFigure.AsPrinted(Source, quantity, printed, ours, note);

    private static PublishedFigure[] Modes()
    {
        const string ShorterByEquations = "The printed coefficients give a shorter time.";
        (Timescales dice, Timescales cdice) = (Timescales.Of(Presets.Get("dice-2016r")), Timescales.Of(Presets.Get("cdice")));
        return
        [
            Printed("DICE-2016: fast carbon eigenvalue", "0.6796", dice.Carbon[0].Eigenvalue),
            Printed("DICE-2016: slow carbon eigenvalue", "0.9959", dice.Carbon[1].Eigenvalue),
            Printed("DICE-2016: fast carbon half-life (yr)", "9", dice.Carbon[0].HalfLife),
            Printed("DICE-2016: slow carbon half-life (yr)", "851", dice.Carbon[1].HalfLife, ShorterByEquations),
            Printed("DICE-2016: fast temperature time (yr)", "40", dice.Temperature[0].EFolding, ShorterByEquations),
            Printed("DICE-2016: slow temperature time (yr)", "219", dice.Temperature[1].EFolding, ShorterByEquations),
            Printed("CDICE: fast carbon eigenvalue", "0.8912", cdice.Carbon[0].Eigenvalue),
            Printed("CDICE: slow carbon eigenvalue", "0.9966", cdice.Carbon[1].Eigenvalue),
            Printed("CDICE: fast carbon half-life (yr)", "6", cdice.Carbon[0].HalfLife),
            Printed("CDICE: slow carbon half-life (yr)", "201", cdice.Carbon[1].HalfLife),
            Printed("CMIP5 mean: fast temperature time (yr)", "4", cdice.Temperature[0].EFolding),
            Printed("CMIP5 mean: slow temperature time (yr)", "249", cdice.Temperature[1].EFolding, ShorterByEquations),
            Printed("CMIP5 mean: c4 in the prose (1/yr)", "0.0094", GeoffroysMean("gamma") / GeoffroysMean("C0"), "The prose divides 1 by C0, not γ by C0; the paper's table is right."),
        ];
    }

    private static double GeoffroysMean(string parameter) => BuiltIn.Geoffroy("MMM")![parameter];

    // The state is picked from whole years, so two spin-ups can differ by half a year's change.
    private static IEnumerable<PublishedFigure> InitialState(BenchmarkSet benchmarks)
    {
        double[] state = SpinUp.To(SpinUp.PresentAtmosphereGtC, Presets.Get("cdice"), benchmarks.HistoricalEmissionsGtCPerYear).State;
        (string Quantity, double Value, double HalfAYear)[] published =
        [
            ("atmosphere (GtC)", 850.09, 2), ("upper ocean (GtC)", 764.9, 2), ("deep ocean (GtC)", 1799.12, 0.3), ("warming (K)", 1.2778, 0.01), ("deep warming (K)", 0.3132, 0.003),
        ];
        return published.Zip(state, (paper, ours) => new PublishedFigure(Source, $"CDICE in 2015: {paper.Quantity}", paper.Value, ours, paper.HalfAYear));
    }

    // The paper labels these as of 2020 and per tonne of carbon. They are of 2015, and per tonne of CO2.
    private static IEnumerable<PublishedFigure> Prices(CancellationToken cancellation)
    {
        const string Between = "It lies between our values under the optimal policy and under none.";
        const string Below = "It lies below our values under the optimal policy and under none.";
        (string Preset, double Scc, string? Note)[] published =
            [("cdice", 24.63, null), ("dice-2016", 30.02, null), ("cdice-hadgem2-es", 41.90, Between), ("cdice-giss-e2-r", 11.89, Below)];
        return published.Select(paper => new PublishedFigure(
            Source,
            $"{paper.Preset}, optimal: stock SCC in 2015 (USD/tCO2)",
            paper.Scc,
            PolicySolver.Solve(Verification.CaseOf(paper.Preset, PolicyRule.Optimal), cancellation).SccStock,
            NetworkTolerance * paper.Scc,
            paper.Note));
    }
}
