using Calibrate.Engine.Fitting.Sampling;
using Calibrate.Engine.Uncertainty;

namespace Calibrate.Worker.Runs.Calibration;

/// <summary>What is not known about a run's SCC, and what moves it.</summary>
/// <param name="Calibration">The one whose policy is held and whose elasticities are given.</param>
internal sealed record UncertaintyResult(string Calibration, IReadOnlyList<SccElasticity> Elasticities)
{
    /// <summary>Null where a note says why there is none.</summary>
    public SccDistribution? Distribution { get; init; }

    /// <summary>Of each fit that was sampled.</summary>
    public IReadOnlyList<PosteriorSummary> Posteriors { get; init; } = [];

    /// <summary>What the distribution is drawn from, and what it leaves out.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
