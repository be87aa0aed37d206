using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Ingest;

namespace Calibrate.Worker.Runs;

/// <summary>Series that were read without fault, and went into nothing.</summary>
internal sealed record UnusedData(string Model, string Experiment, string Member, IReadOnlyList<string> Variables)
{
    private const int MostNamed = 8;

    /// <summary>All but these runs, the series of these roles, and what is left out with a reason of its own.</summary>
    public static UnusedData[] Besides(RunContext context, IEnumerable<ModelRun> runs, params SeriesRole[] roles)
    {
        HashSet<ModelRun> used = new(runs, ReferenceEqualityComparer.Instance);
        var accounted = context.Prepared.Checked.Where(run => !run.Sound || used.Contains(run.Anomalies!))
            .SelectMany(run => run.Inputs).ToArray();

        // A history is part of each scenario that was spliced to it.
        HashSet<string> spliced =
            [.. accounted.SelectMany(series => series.Steps.Select(step => $"{series.Variable} {step}"))];
        var keys = accounted.Select(series => (series.Label.Key, series.Variable, series.IsAtModelTop)).ToHashSet();
        return
        [
            .. context.Data.Series
                .Where(series => !roles.Contains(PreparedData.RoleOf(series)) && series.Doubts.Count == 0)
                .Where(series => !keys.Contains((series.Label.Key, series.Variable, series.IsAtModelTop)))
                .Where(series => !spliced.Contains($"{series.Variable} Spliced to {series.Label}."))
                .GroupBy(series => series.Label, series => series.IsAtModelTop ? "rtmt" : series.Variable)
                .Select(run => new UnusedData(run.Key.Model, run.Key.Experiment, run.Key.Member, [.. run])),
        ];
    }

    /// <summary>One line for each experiment.</summary>
    public static IEnumerable<string> Warnings(IEnumerable<UnusedData> unused) => unused.GroupBy(one => one.Experiment)
        .Select(runs =>
    {
        IEnumerable<string> names =
            runs.Select(run => $"{run.Model} {run.Member} ({string.Join(", ", run.Variables)})".Replace("  ", " ").Trim());
        string more = runs.Count() > MostNamed ? $" and {runs.Count() - MostNamed} more" : "";
        return $"Read but not used, from {runs.Key}: {string.Join("; ", names.Take(MostNamed))}{more}.";
    });
}
