namespace Calibrate.Engine.Benchmarks;

/// <summary>A <see cref="Summary"/> for each year.</summary>
internal sealed record EnsembleBand(int[] Years, Summary[] Summaries)
{
    public static EnsembleBand Of(IEnumerable<YearSeries> models)
    {
        IGrouping<int, double>[] years =
            [.. models.SelectMany(series => series.Years.Zip(series.Values)).GroupBy(pair => pair.First, pair => pair.Second).OrderBy(year => year.Key)];
        return new([.. years.Select(year => year.Key)], [.. years.Select(year => Summary.Of([.. year]))]);
    }

    public YearSeries Means() => new(Years, [.. Summaries.Select(summary => summary.Mean)]);
}
