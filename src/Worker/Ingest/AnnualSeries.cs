using System.Text.Json.Serialization;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest;

/// <summary>Annual global means of one variable in one run, in K, W/m2, ppm or GtC/yr. Years without a value are absent.</summary>
internal sealed record AnnualSeries(
    string Model, string Experiment, string Member, string Variable, string Unit, int[] Years, double[] Values)
{
    /// <summary>The values are changes from a reference state.</summary>
    public bool IsAnomaly { get; init; }

    public CmipEra? Era { get; init; }

    /// <summary>
    /// A net flux at the top of the model, which differs from that at the top of the atmosphere by a constant.
    /// </summary>
    public bool IsAtModelTop { get; init; }

    /// <summary>Why the values may not be what they are labelled as. A series with any is shown, and never used.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];

    public IReadOnlyList<string> SourceHashes { get; init; } = [];

    /// <summary>What was done to the files' values, in order and in plain words.</summary>
    public IReadOnlyList<string> Steps { get; init; } = [];

    [JsonIgnore]
    public RunOrigin Origin { get; init; } = new();

    [JsonIgnore]
    public RunLabel Label => new(Model, Experiment, Member);

    public YearSeries ToYearSeries() => new(Years, Values);
}
