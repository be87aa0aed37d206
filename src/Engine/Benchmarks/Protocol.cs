namespace Calibrate.Engine.Benchmarks;

/// <summary>The years of an experiment that are simulated, averaged and taken as its zero.</summary>
internal sealed record Protocol(YearWindow Span, IReadOnlyList<YearWindow> Windows, YearWindow? Base)
{
    public static YearWindow TransientResponse { get; } = new(61, 80);

    public static YearWindow PreIndustrial { get; } = new(1850, 1900);

    public static Protocol Abrupt { get; } = new(new(1, 150), [], null);

    public static Protocol OnePercent { get; } = new(new(1, 140), [TransientResponse, new(121, 140)], null);

    public static Protocol Scenario { get; } = new(new(1850, 2100), [new(2081, 2100)], new(1861, 1880));

    public static Protocol Of(string experiment) => experiment switch
    {
        _ when Experiments.DoublingsOf(experiment) is not null => Abrupt,
        Experiments.OnePercentCo2 => OnePercent,
        _ => Scenario,
    };

    public bool IsCoveredBy(YearSeries series) =>
        (Windows.Count == 0 ? Span.IsCoveredBy(series) : Windows.All(window => window.IsCoveredBy(series))) && Base?.IsCoveredBy(series) != false;

    public YearSeries Anomaly(YearSeries series)
    {
        double zero = Base?.MeanOf(series) ?? 0;
        return series.Map(value => value - zero);
    }
}
