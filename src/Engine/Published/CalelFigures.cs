using Calibrate.Engine.Analysis.Physics;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Published;

/// <summary>The figures of Calel and Stainforth (2017), beside those of the default comparison.</summary>
internal static class CalelFigures
{
    private const string NoOneFormula = "No one formula with the printed parameters gives the paper's values for both editions of DICE.";
    private const string FeedbackHeld = "The paper seems to hold λ at a sensitivity of 3 K while φ varies.";
    private const string ForcingAtStart = "The paper may drive DICE with the forcing at the start of each step.";

    public static IEnumerable<PublishedFigure> All(BenchmarkSet benchmarks, CancellationToken cancellation = default)
    {
        ComparisonSettings settings = new();
        Forecaster[] climates = [.. Comparison.PaperClimates.Select(climate => Forecaster.Of(climate, Overrides.None, settings.Starts))];
        var ours = Comparison.Of(climates, benchmarks, settings, cancellation);
        return
        [
            .. Physics(ours), .. Distributions(ours), .. Spreads(ours), .. Damages(ours), .. Crossings(ours),
            .. Harmonised(ours),
        ];
    }

    private static PublishedFigure Figure(string quantity, double published, double? ours, double tolerance, string? note = null) =>
        new("Calel and Stainforth 2017", quantity, published, ours, tolerance, note);

    private static IEnumerable<PublishedFigure> Physics(Comparison ours)
    {
        (double Capacity, double CapacityTolerance, double EFolding, double EFoldingTolerance, string? Note)[] published =
            [(1.62, 0.02, 43.3, 0.15, NoOneFormula), (1.73, 0.02, 41.5, 0.15, null), (1.72, 0.03, 44, 1, null), (1.42, 0.005, 30, 0.05, null)];
        foreach ((var paper, ComparedClimate one) in published.Zip(ours.Climates))
        {
            yield return Figure($"{one.Name}: heat capacity (GJ/m²/K)", paper.Capacity, one.Physics.EffectiveCapacity,
                paper.CapacityTolerance, paper.Note);
            yield return Figure($"{one.Name}: e-folding time (yr)", paper.EFolding, one.Physics.EFolding, paper.EFoldingTolerance, paper.Note);
        }
    }

    private static IEnumerable<PublishedFigure> Distributions(Comparison ours)
    {
        PublishedFigure[] Both(string quantity, double fund, double page, Func<ParameterEnsemble, double> value, double tolerance,
            string? fundNote = null) =>
        [
            Figure($"fund: {quantity}", fund, value(ours.Ensembles[0]), tolerance, fundNote),
            Figure($"page: {quantity}", page, value(ours.Ensembles[1]), tolerance),
        ];

        return
        [
            .. Both("P(1.5 K < ECS < 4.5 K)", 0.74, 0.93, one => one.LikelyEcsShare, 0.015),
            .. Both("P(capacity > 0.8 GJ/m²/K)", 0.85, 0.96, one => one.AboveCentralCapacityShare, 0.01, FeedbackHeld),
            .. Both("P(capacity > 2.05 GJ/m²/K)", 0.53, 0.08, one => one.AboveHighCapacityShare, 0.01, FeedbackHeld),
            .. Both("correlation of ECS and e-folding time", 0.99, 0.58, one => one.EcsEFoldingCorrelation, 0.015),
            .. Both("correlation of ECS and capacity", 0.9, -0.3, one => one.EcsCapacityCorrelation, 0.015),
        ];
    }

    private static IEnumerable<PublishedFigure> Spreads(Comparison ours)
    {
        (string Rcp, int Year, double Spread, string? Note)[] published =
        [
            ("rcp26", 2100, 0.29, null), ("rcp45", 2100, 0.22, null),
            ("rcp60", 2100, 0.17, ForcingAtStart), ("rcp85", 2100, 0.39, ForcingAtStart),
            ("rcp26", 2150, 0.45, null), ("rcp45", 2200, 0.55, null), ("rcp60", 2200, 0.69, null),
            ("rcp85", 2200, 0.77, null), ("rcp85", 2300, 1.61, null),
        ];
        return published.Select(one => Figure(
            $"{Experiments.Title(one.Rcp)}: spread in {one.Year} (K)", one.Spread, Under(ours, one.Rcp).Spread.At(one.Year), 0.015, one.Note));
    }

    private static IEnumerable<PublishedFigure> Damages(Comparison ours)
    {
        // Table 2, by RCP: Nordhaus's damages at 2, 3 and 5 %, then Weitzman's.
        double[][] table =
        [
            [0.19, 0.17, 0.09, 0.18, 0.17, 0.09],
            [0.81, 0.41, 0.11, 1.73, 0.80, 0.17],
            [1.54, 0.64, 0.13, 10.20, 3.35, 0.39],
            [6.59, 1.91, 0.22, 28.65, 7.18, 1.14],
        ];
        (DamageSpread nordhaus, DamageSpread weitzman) = (Under(ours, "rcp85").Damages[2], Under(ours, "rcp85").Damages[5]);
        PublishedFigure Money(string quantity, double published, double value, string? note = null) =>
            Figure($"RCP8.5 at 5 %: {quantity} (trillion USD)", published, value, 0.05 * published, note);

        return
        [
            .. from row in table.Zip(ours.Scenarios)
               from cell in row.First.Zip(row.Second.Damages)
               let quantity = $"Table 2, {Experiments.Title(row.Second.Scenario)}, {cell.Second.Function}, "
                   + $"{100 * cell.Second.DiscountRate:F0} % (% of output)"
               select Figure(quantity, cell.First, cell.Second.Percent, Math.Max(0.02, 0.05 * cell.First)),
            Money("gross output", 2800, nordhaus.GrossOutput),
            Money("range of Nordhaus's damages", 6, nordhaus.Range),
            Money("range of Weitzman's damages", 30, weitzman.Range),
            Money("mean of Nordhaus's damages", 54, nordhaus.Damages.Average(), "No reading that fits Table 2 gives it."),
        ];
    }

    private static IEnumerable<PublishedFigure> Crossings(Comparison ours)
    {
        // Table 3, by RCP and from +1 K up.
        (int Earliest, int Latest)[][] table =
        [
            [(2040, 2045)],
            [(2038, 2041), (2079, 2097)],
            [(2040, 2044), (2078, 2084), (2113, 2133), (2179, 2296)],
            [(2036, 2038), (2062, 2064), (2083, 2086), (2102, 2109), (2122, 2134), (2145, 2164)],
        ];

        // By the last date the forecast is nearly flat, so that date is less sharp.
        return
            from row in table.Zip(ours.Scenarios)
            from cell in row.First.Zip(row.Second.Crossings)
            let quantity = $"Table 3, {Experiments.Title(row.Second.Scenario)}, +{cell.Second.Threshold} K"
            from figure in new[]
            {
                Figure($"{quantity}, earliest", cell.First.Earliest, cell.Second.Earliest, 2),
                Figure($"{quantity}, latest", cell.First.Latest, cell.Second.Latest, cell.First.Latest > 2200 ? 5 : 2),
            }
            select figure;
    }

    private static PublishedFigure[] Harmonised(Comparison ours)
    {
        // The paper's statements leave out PAGE as the source, whose steps make the others unstable.
        double? Largest(Func<SpreadSteps, double?> spread, string? source = null) =>
            ours.Harmonisations.Where(one => source is null ? one.Source != "page" : one.Source == source).SelectMany(one => one.Spreads)
                .Max(spread);

        return
        [
            Figure("Same parameters: largest spread in 2100 (K)", 0.3, Largest(steps => steps.Year == 2100 ? steps.SameParameters : null), 0.02),
            Figure("Same parameters: largest spread in 2300 (K)", 1, Largest(steps => steps.Year == 2300 ? steps.SameParameters : null), 0.1),
            Figure("Same structure, FUND's physics: largest spread (K)", 0, Largest(steps => steps.SameStructure, "fund"), 0.03),
        ];
    }

    private static ScenarioComparison Under(Comparison ours, string rcp) => ours.Scenarios.Single(one => one.Scenario == rcp);
}
