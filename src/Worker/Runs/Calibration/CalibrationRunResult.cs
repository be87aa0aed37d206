using System.Text.Json.Serialization;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Uncertainty;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Ingest.Preparation;
using Calibrate.Worker.Runs.Projection;

namespace Calibrate.Worker.Runs.Calibration;

/// <summary>The result.json of a calibration run.</summary>
internal sealed record CalibrationRunResult : RunResult
{
    public required Today Today { get; init; }

    /// <summary>The run's main calibration comes first.</summary>
    public required IReadOnlyList<CalibrationResult> Calibrations { get; init; }

    /// <summary>The same in each economy's own dollars, in which one run can be compared with another.</summary>
    [JsonIgnore]
    public IReadOnlyList<CalibrationResult> InOwnDollars { get => field ?? Calibrations; private init; }

    public required AgainstObservations AgainstObservations { get; init; }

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

    /// <summary>The year of emission of each calibration's own SCC, which is in dollars of <see cref="PriceYear"/>.</summary>
    public int SccYear => HeadlinePricing.Of(Provenance.Specification).Economy.SccYear;

    public int PriceYear => Dollars.Year;

    private Dollars Dollars =>
        Dollars.Of(HeadlinePricing.Of(Provenance.Specification).Economy, Provenance.Specification.PriceYear);

    /// <summary>With all money in the dollars that the specification asks for. Today's is in them already.</summary>
    public CalibrationRunResult AsShown() => this with
    {
        InOwnDollars = Calibrations,
        Calibrations = [.. Calibrations.Select(one => one.InDollarsOf(Provenance.Specification.PriceYear))],
        Uncertainty = Uncertainty is null
            ? null
            : Uncertainty with { Distribution = Uncertainty.Distribution?.WithMoneyTimes(Dollars.Factor) },
    };
}
