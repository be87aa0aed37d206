using System.Text.Json.Serialization;
using Calibrate.Engine.Analysis.Simplification.Traeger;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Stochastic.Bellman;

namespace Calibrate.Engine.Stochastic.Results;

/// <summary>A solved <see cref="StochasticCase"/>. One that did not converge has no prices and empty paths. Prices are in USD/tCO2.</summary>
internal sealed record StochasticResult
{
    public required string Climate { get; init; }

    public required string Economy { get; init; }

    /// <summary>By the four tests; null where they were not run.</summary>
    public bool? Accepted { get; init; }

    public bool Converged => Failure is null;

    /// <summary>Why there is no solution, and what to change; null if there is one.</summary>
    public string? Failure { get; init; }

    /// <summary>In the first year.</summary>
    public double? Scc { get; init; }

    public double? SccStock { get; init; }

    /// <summary>Without shocks and on the same grid, so that the grid's error mostly drops out of the premium.</summary>
    public double? DeterministicScc { get; init; }

    public double? RiskPremium => Scc - DeterministicScc;

    /// <summary>On the policy solver's scale; under Epstein–Zin preferences, that of the sure consumption which is as good.</summary>
    public double? Welfare { get; init; }

    /// <summary>Traeger's V* at the starting state.</summary>
    public double? NormalisedValue { get; init; }

    public required int StartYear { get; init; }

    public required int PriceYear { get; init; }

    public required double StepYears { get; init; }

    public required double TimePreference { get; init; }

    public required double InequalityAversion { get; init; }

    public required double RiskAversion { get; init; }

    /// <summary>The share of output left after damages.</summary>
    public required string DamageFunction { get; init; }

    /// <summary>What the reduction to two climate states loses; null for a climate that needed none.</summary>
    public ReductionErrors? Reduction { get; init; }

    public GridUsed? Grid { get; init; }

    public Accuracy? Accuracy { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>The year, and the mean of each <see cref="Quantity"/> over the simulated paths.</summary>
    public IReadOnlyDictionary<string, double[]> Paths { get; init; } =
        Quantity.All.Select(quantity => quantity.Name).Prepend("year").ToDictionary(name => name, _ => Array.Empty<double>());

    /// <summary>Null without shocks.</summary>
    public IReadOnlyDictionary<string, Fan>? Fans { get; init; }

    public IReadOnlyList<ControlRule> Rules { get; init; } = [];

    /// <summary>The policy solver's answer without shocks.</summary>
    [JsonIgnore]
    public PolicyPaths Direct { get; init; } = PolicyPaths.Empty;

    /// <summary>The two-state climate that was solved with.</summary>
    [JsonIgnore]
    public Climate.ClimateModel? Reduced { get; init; }

    public StochasticResult In(Dollars dollars)
    {
        double factor = dollars.Factor;
        static bool IsMoney(string name) => Quantity.All.Any(quantity => quantity.Name == name && quantity.IsMoney);
        Fan Converted(Fan fan) =>
            new(
                dollars.Convert(fan.P5), dollars.Convert(fan.P25), dollars.Convert(fan.P50), dollars.Convert(fan.P75),
                dollars.Convert(fan.P95));

        return this with
        {
            PriceYear = dollars.Year,
            Scc = factor * Scc,
            SccStock = factor * SccStock,
            DeterministicScc = factor * DeterministicScc,
            Reduction = Reduction is null ? null : Reduction with { FullScc = factor * Reduction.FullScc },
            Accuracy = Accuracy is { Finer: FinerGrid finer }
                ? Accuracy with { Finer = finer with { Scc = factor * finer.Scc, RiskPremium = factor * finer.RiskPremium } }
                : Accuracy,
            Paths =
                Paths.ToDictionary(path => path.Key, path => IsMoney(path.Key) ? dollars.Convert(path.Value) : path.Value),
            Fans = Fans?.ToDictionary(fan => fan.Key, fan => IsMoney(fan.Key) ? Converted(fan.Value) : fan.Value),
            Rules = [.. Rules.Select(rule => rule with { Scc = dollars.Convert(rule.Scc) })],
            Direct = Direct.WithMoneyTimes(factor),
        };
    }
}

/// <param name="Nodes">In capital, carbon, time and warming.</param>
/// <param name="Iterations">How often the controls were chosen afresh.</param>
internal sealed record GridUsed(int[] Nodes, StateBox Box, double TimeRate, int Iterations);
