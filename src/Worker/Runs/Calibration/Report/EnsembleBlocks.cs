using Calibrate.Engine.Uncertainty;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>The SCC that each climate model implies, and the few that can stand for all.</summary>
internal static class EnsembleBlocks
{
    public static IEnumerable<Section> Of(CalibrationRunResult result)
    {
        CalibrationResult[] runs = [.. result.Calibrations.Where(one => one is { TemperatureFit: not null, Name: not TemperatureTargets.MeanName })
            .OrderByDescending(one => one.Scc)];
        return runs.Length < 2 ? [] :
        [
            new Section(
                "SCC by climate model",
                [
                    new Charts([Scatter(result, runs, "ECS", one => one.Ecs), Scatter(result, runs, "TCR", one => one.TemperatureFit!.Derived["tcr"])]),
                    .. result.Representatives.Count > 0 ? [Chosen(result)] : (Block[])[],
                    EachRun(runs, result),
                ]),
        ];
    }

    private static string Heading(CalibrationRunResult result) => Wording.SccHeading(result.SccYear, result.PriceYear);

    private static Chart Scatter(CalibrationRunResult result, CalibrationResult[] runs, string axis, Func<CalibrationResult, double> warmingK)
    {
        const int MostNamed = 6;
        bool IsNamed(CalibrationResult one) => one.Name == TemperatureTargets.MeanName
            || (result.Representatives.Count <= MostNamed && result.Representatives.Any(chosen => chosen.Name == one.Name));
        ChartLine Point(CalibrationResult one)
        {
            ChartLine point =
                new(one.Label(), [warmingK(one)], [one.Scc!.Value], ClimateColours.Of(one.Name), LineStyle.Points);
            return IsNamed(one) ? point : point with { Colour = ChartLine.Faint, Group = "each other run" };
        }

        IEnumerable<CalibrationResult> priced = result.Calibrations.Take(1).Union(runs).Where(one => one.Scc is not null);
        return new Chart($"SCC against {axis}", $"{axis} (K)", Heading(result), [.. priced.Select(Point)]);
    }

    private static Table Chosen(CalibrationRunResult result) => new(
        $"{result.Representatives.Count} that can stand for the ensemble",
        ["Calibration", Heading(result), "Weight", "Stands for"],
        result.Representatives.Select(Cell[] (Representative chosen) =>
        [
            chosen.Name,
            Cell.Number(result.Calibrations.Single(one => one.Name == chosen.Name).Scc, "F2"),
            Cell.Number(chosen.Weight, "F2"),
            string.Join(", ", chosen.StandsFor),
        ]))
    {
        Note = "Each model counts once, by its first run. A choice of two or more includes the lowest and the highest "
            + "SCC. Beyond that, it leaves the models as near as it can to a chosen one, in SCC, ECS and TCR.",
    };

    private static Table EachRun(CalibrationResult[] runs, CalibrationRunResult result) => new(
        "Each run",
        ["Run", Heading(result), "Decision", "ECS (K)", "Standard error", "TCR (K)"],
        runs.Select(Cell[] (one) =>
        [
            one.Name,
            Cell.Number(one.Scc, "F2") with { BarShare = one.Scc / runs[0].Scc ?? 0 },
            Wording.Decision(one.Accepted, one.Override),
            Cell.Number(one.Ecs, "F2"),
            Cell.Number(one.TemperatureFit!.DerivedStandardErrors.GetValueOrDefault("ecs", double.NaN), "F2"),
            Cell.Number(one.TemperatureFit.Derived["tcr"], "F2"),
        ]))
    {
        Note = runs.All(one => one.Scc is not null)
            ? null
            : "Rejected runs are not priced. To price every one, give a reason: --price-anyway all=REASON, or priceAnyway in the specification.",
    };
}
