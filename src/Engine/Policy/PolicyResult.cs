using System.Text.Json.Serialization;
using Calibrate.Engine.Numerics.Control;
using MathNet.Numerics;

namespace Calibrate.Engine.Policy;

/// <summary>A solved <see cref="PolicyCase"/>. One that did not converge has no welfare and no paths.</summary>
internal sealed record PolicyResult
{
    public required string Climate { get; init; }

    /// <summary>Whether the four tests accept the climate, where nothing around this result says so.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? Accepted { get; init; }

    public required string Economy { get; init; }

    public required PolicyRule Policy { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Scenario { get; init; }

    public required NonCo2Forcing NonCo2 { get; init; }

    public bool Converged => Stop == ControlStop.Optimal;

    public required ControlStop Stop { get; init; }

    /// <summary>Why it did not converge; null if it did.</summary>
    public string? Failure { get; init; }

    public required int Iterations { get; init; }

    /// <summary>The largest projected gradient of any control, relative to its period's weight in welfare.</summary>
    public required double OptimalityResidual { get; init; }

    public required double? Welfare { get; init; }

    /// <summary>In <see cref="SccYear"/>, USD/tCO2.</summary>
    public double? Scc => Converged ? InSccYear(Paths.Scc) : null;

    public double? SccStock => Converged ? InSccYear(Paths.SccStock) : null;

    /// <summary>The year of emission of the headline SCC: unless another is asked for, the first that has one.</summary>
    public int SccYear => AskedYear ?? FirstSccYear;

    public int SccPeriod { get; init; }

    /// <summary>Names any value of the SCC's path that is a convention, and not computed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? SccNote => SccPeriod == 0
        ? null
        : $"The SCC of {StartYear} is not computed: by the authors' convention it is "
            + $"{PolicyPaths.FirstSccShare} times that of {FirstSccYear}.";

    public required int StartYear { get; init; }

    public required int PriceYear { get; init; }

    public required double TimePreference { get; init; }

    /// <summary>What DICE-2023 adds to time preference, per year.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? RiskPremium { get; init; }

    public required double InequalityAversion { get; init; }

    public required double Damage { get; init; }

    /// <summary>The share of output that damages leave, as a formula.</summary>
    public required string DamageFunction { get; init; }

    public required double StepYears { get; init; }

    public required bool NegativeEmissions { get; init; }

    public double? MaxTemperature { get; init; }

    /// <summary>Every limit imposed; after a failure, only those that cannot be met.</summary>
    public required IReadOnlyList<LimitOutcome> Limits { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public required PolicyPaths Paths { get; init; }

    private int FirstSccYear => StartYear + (int)(SccPeriod * StepYears);

    private int? AskedYear { get; init; }

    /// <summary>The same answer with the SCC of another year of its path as the headline; as it is for null.</summary>
    public PolicyResult EmittedIn(int? year)
    {
        if (year is null || !Converged)
        {
            return this with { AskedYear = year };
        }

        if (year < FirstSccYear || year > Paths.Year[^1])
        {
            throw new InputException(
                "year",
                $"{year} is out of range in the {Economy} economy. Allowed: {FirstSccYear} to {Paths.Year[^1]:F0}.");
        }

        int next = Array.FindIndex(Paths.Year, start => start >= year);
        string[] between = Paths.Year[next] == year
            ? []
            : [$"The SCC of {year} is interpolated between those of {Paths.Year[next - 1]:G6} and {Paths.Year[next]:G6}."];
        return this with { AskedYear = year, Warnings = [.. Warnings, .. between] };
    }

    /// <summary>The same answer with all its money in US dollars of another year; as it is for null.</summary>
    public PolicyResult InDollarsOf(int? priceYear)
    {
        if (priceYear is not int year)
        {
            return this;
        }

        double factor = Deflator.Factor(PriceYear, year);
        return this with
        {
            PriceYear = year,
            Paths = Paths.WithMoneyTimes(factor),
            Limits = [.. Limits.Select(limit => limit.WithMoneyTimes(factor))],
            Warnings = Policy == PolicyRule.Given && year != PriceYear
                ? [.. Warnings, $"A carbon price that you gave is taken in the economy's own dollars, those of {PriceYear}."]
                : Warnings,
        };
    }

    private double InSccYear(double[] path) =>
        AskedYear is int year ? Interpolate.Linear(Paths.Year, path).Interpolate(year) : path[SccPeriod];
}
