using System.Text.Json.Serialization;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Screening;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Preparation;

/// <summary>A run, with the answer to "are the data what they claim?".</summary>
/// <param name="Reason">Why it is left out; null if it is not.</param>
internal sealed record PreparedRun(
    string Model, string Experiment, string Member, IReadOnlyList<Check> Checks, string? Reason)
{
    public bool Sound => Reason is null;

    /// <summary>Null where no anomalies could be taken.</summary>
    [JsonIgnore]
    public ModelRun? Anomalies { get; init; }

    /// <summary>The series that went into it, those of its control included.</summary>
    [JsonIgnore]
    public IReadOnlyList<AnnualSeries> Inputs { get; init; } = [];

    [JsonIgnore]
    public RunLabel Label => new(Model, Experiment, Member);
}
