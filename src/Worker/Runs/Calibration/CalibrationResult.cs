using Calibrate.Engine.Analysis;
using Calibrate.Engine.Analysis.Physics;
using Calibrate.Engine.Analysis.Simplification;
using Calibrate.Engine.Benchmarks.Screening;
using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Policy;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Calibration;

internal enum CalibrationRole
{
    /// <summary>The run's own calibration: fitted to the ensemble's mean, or to its only model.</summary>
    Main,

    /// <summary>Fitted to one run of the ensemble.</summary>
    Member,

    /// <summary>A preset or a calibration file, for comparison.</summary>
    Reference,
}

/// <summary>Everything found about one climate.</summary>
internal sealed record CalibrationResult
{
    public required string Name { get; init; }

    public required CalibrationRole Role { get; init; }

    public required bool Accepted { get; init; }

    /// <summary>Why it is rejected.</summary>
    public required IReadOnlyList<string> Reasons { get; init; }

    /// <summary>The reason given for pricing it although it is rejected.</summary>
    public string? Override { get; init; }

    /// <summary>The SCC in USD/tCO2 under the first economy and policy. Null if rejected, or if that solve failed.</summary>
    public double? Scc => Policies.Count > 0 ? Policies[0].Scc : null;

    public double? SccStock => Policies.Count > 0 ? Policies[0].SccStock : null;

    public required double Ecs { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public required CalibrationFile Calibration { get; init; }

    public FitResult? TemperatureFit { get; init; }

    /// <summary>What was done to the files to get the fit's target.</summary>
    public IReadOnlyList<string> DataSteps { get; init; } = [];

    /// <summary>
    /// Are its data what they claim? Empty for a mean, all of whose runs passed, and for a climate that was given.
    /// </summary>
    public IReadOnlyList<Check> DataChecks { get; init; } = [];

    /// <summary>Does its fit describe them?</summary>
    public IReadOnlyList<Check> FitChecks => TemperatureFit?.Checks ?? [];

    /// <summary>The models that the four tests referred to.</summary>
    public string TestedAgainst { get; init; } = "";

    public required IReadOnlyList<TestResult> Tests { get; init; }

    public required PhysicalTerms Physics { get; init; }

    public required Timescales Timescales { get; init; }

    public Simplifications? Simplifications { get; init; }

    public IReadOnlyList<PolicyResult> Policies { get; init; } = [];

    /// <summary>Its name as it must stand beside a price.</summary>
    public string Label() => Override is null ? Name : $"{Name} (overridden)";

    public CalibrationResult InDollarsOf(int? priceYear) => this with
    {
        Policies = [.. Policies.Select(solve => solve.InDollarsOf(priceYear))],
        Simplifications = Simplifications?.InDollarsOf(priceYear),
    };
}
