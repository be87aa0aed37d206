using Calibrate.Engine.Climate;

namespace Calibrate.Engine.Benchmarks;

/// <summary>
/// One run of one climate model, as annual-mean anomalies. Idealised experiments count years from 1;
/// scenarios use calendar years and include their history.
/// </summary>
internal sealed record ModelRun(string Model, string Member, string Experiment, YearSeries WarmingK, YearSeries? NetFluxWPerM2)
{
    public CmipEra? Era { get; init; }

    /// <summary>The first year that is a scenario's own, where it was joined to its history.</summary>
    public int? JoinYear { get; init; }

    /// <summary>The user has said when it began, so absent first years are no sign of a shifted time axis.</summary>
    public bool IsStartConfirmed { get; init; }

    /// <summary>The SHA-256 of each file that the run was read from.</summary>
    public IReadOnlyList<string> SourceHashes { get; init; } = [];

    /// <summary>What was done to the files' values, in order and in plain words.</summary>
    public IReadOnlyList<string> Steps { get; init; } = [];
}
