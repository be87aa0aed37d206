using System.Text.Json.Serialization;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Constraining;

namespace Calibrate.Worker.Runs.Projection;

/// <summary>One climate on one driver of one scenario.</summary>
/// <param name="Warming">In K above the base period.</param>
/// <param name="Concentration">In ppm; null unless emissions drive the run.</param>
internal sealed record ProjectedPath(string Climate, string Scenario, ScenarioDriver Driver, int[] Years, double[] Warming, double[]? Concentration)
{
    /// <summary>Of an ensemble, whose medians the two series above are.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Band? WarmingPercentiles { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Band? ConcentrationPercentiles { get; init; }

    public YearSeries? Series(bool ofWarming) => (ofWarming ? Warming : Concentration) is { } values ? new(Years, values) : null;
}

/// <param name="Values">Warming in K above the base period, or CO2 in ppm.</param>
internal sealed record ObservedPath(string Source, string Unit, int[] Years, double[] Values)
{
    public bool IsWarming => Unit == "K";
}

internal sealed record Projections(
    string BasePeriod, IReadOnlyList<ProjectedPath> Paths, IReadOnlyList<ObservedPath> Observations, IReadOnlyList<string> Warnings);

/// <summary>The result.json of a projection.</summary>
internal sealed record ProjectionResult(
    string BasePeriod, IReadOnlyList<ProjectedPath> Paths, IReadOnlyList<ObservedPath> Observations, IReadOnlyList<string> Warnings, Provenance Provenance)
    : RunResult;
