using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;

namespace Calibrate.Worker.Ingest.Series;

/// <summary>Global means of one variable, at the time step of their source.</summary>
internal sealed record Piece(RunLabel Label, string Variable, string Unit, IReadOnlyList<Sample> Samples)
{
    /// <summary>Null until the file or the size of the values settles it.</summary>
    public bool? IsAnomaly { get; init; }

    /// <summary>As the file or the user states it.</summary>
    public CmipEra? Era { get; init; }

    /// <inheritdoc cref="AnnualSeries.IsAtModelTop"/>
    public bool IsAtModelTop { get; init; }

    public Edition Edition { get; init; } = new();

    /// <inheritdoc cref="AnnualSeries.Doubts"/>
    public IReadOnlyList<string> Doubts { get; init; } = [];

    public RunOrigin Origin { get; init; } = new();

    public IReadOnlyList<SourceFile> Sources { get; init; } = [];

    public IReadOnlyList<string> Steps { get; init; } = [];

    public IEnumerable<double> Values => Samples.Select(sample => sample.Value).Where(value => !double.IsNaN(value));

    public Piece After(string step) => this with { Steps = [.. Steps, step] };

    public Piece Doubting(string doubt) => this with { Doubts = [.. Doubts, doubt] };

    public Piece Map(Func<double, double> convert) =>
        this with { Samples = [.. Samples.Select(sample => sample with { Value = convert(sample.Value) })] };

    public Piece With(YearSeries annual) => this with { Samples = [.. annual.Years.Zip(annual.Values, Sample.OfYear)] };

    public override string ToString() => $"{Label} {Variable}";
}
