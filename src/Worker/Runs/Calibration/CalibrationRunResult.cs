using Calibrate.Engine.Fitting;
using Calibrate.Engine.Uncertainty;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Ingest.Preparation;
using Calibrate.Worker.Runs.Projection;

namespace Calibrate.Worker.Runs.Calibration;

/// <summary>The result.json of a calibration run.</summary>
internal sealed record CalibrationRunResult : RunResult
{
    /// <summary>The run's main calibration comes first.</summary>
    public required IReadOnlyList<CalibrationResult> Calibrations { get; init; }

    /// <summary>Shared by every fitted calibration.</summary>
    public required FitResult CarbonFit { get; init; }

    /// <summary>Null if it was turned off, or if no fitted calibration was priced.</summary>
    public UncertaintyResult? Uncertainty { get; init; }

    /// <summary>The few fits to single runs that bracket and represent them all, lowest SCC first.</summary>
    public IReadOnlyList<Representative> Representatives { get; init; } = [];

    /// <summary>Null unless the data hold scenarios or observations, or scenarios were named.</summary>
    public Projections? Projection { get; init; }

    /// <summary>Every run in the data, with its checks.</summary>
    public IReadOnlyList<PreparedRun> DataChecks { get; init; } = [];

    public IReadOnlyList<Flat10Comparison> Flat10 { get; init; } = [];

    public IReadOnlyList<UnusedData> Unused { get; init; } = [];

    public required IReadOnlyList<SkippedRun> Skipped { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>What the tests referred to.</summary>
    public required string Benchmarks { get; init; }

    public required Provenance Provenance { get; init; }
}
