using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Engine.Constraining;

namespace Calibrate.Worker.Runs.Constrain;

/// <summary>The result.json of a constrained calibration. The members are in ensemble.json.</summary>
internal sealed record ConstrainResult : RunResult
{
    public required string Name { get; init; }

    /// <summary>Of the observations used.</summary>
    public required int LastYear { get; init; }

    public required int Draws { get; init; }

    /// <summary>The draws that follow the observed warming.</summary>
    public required int Survivors { get; init; }

    public required double EffectiveSampleSize { get; init; }

    public required double LargestWeight { get; init; }

    public required int MemberCount { get; init; }

    public required int DistinctMembers { get; init; }

    public required IReadOnlyDictionary<string, QuantityResult> Quantities { get; init; }

    public required IReadOnlyDictionary<string, Outlook> Scenarios { get; init; }

    /// <summary>What was observed and not weighted on.</summary>
    public required IReadOnlyList<Evidence> Evidence { get; init; }

    /// <summary>The year of emission of <see cref="Scc"/>, which is in dollars of <see cref="PriceYear"/>.</summary>
    public required int SccYear { get; init; }

    public required int PriceYear { get; init; }

    public required EnsembleScc Scc { get; init; }

    public required IReadOnlyList<SccDriver> SccDrivers { get; init; }

    public required PriorResult Prior { get; init; }

    /// <summary>Of a sample of the members. They are shown, and gate nothing.</summary>
    public required IReadOnlyList<VerdictCount> Tests { get; init; }

    /// <summary>Where the history comes from, and which tails were thin.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public required Provenance Provenance { get; init; }
}

/// <summary>A quantity among the members.</summary>
/// <param name="Target">Null if it was left out.</param>
internal sealed record QuantityResult(
    double P5, double P50, double P95, string Title, string Unit, Spread Prior, Spread? Target, string Source)
{
    public static QuantityResult Of(ConstrainedQuantity quantity)
    {
        (Target target, var reached) = (quantity.Target, Spread.Of(quantity.Reached));
        return new(
            reached.P5, reached.P50, reached.P95, target.Title, target.Unit, Spread.Of(quantity.Prior), target.Range,
            target.Source);
    }
}

/// <param name="Models">How many it is drawn from.</param>
/// <param name="Joined">Those that come from the data.</param>
/// <param name="Dropped">The runs of the data that were left out, each with its reason.</param>
/// <param name="Shifts">Empty unless some joined.</param>
internal sealed record PriorResult(
    int Models, IReadOnlyList<string> Joined, IReadOnlyList<string> Dropped, IReadOnlyList<Shift> Shifts);

/// <summary>A quantity with the built-in prior alone, and with the data's models in it, from the same seed.</summary>
internal sealed record Shift(string Title, Spread BuiltIn, Spread WithData);

internal sealed record VerdictCount(string Name, int Pass, int Marginal, int Fail)
{
    public static VerdictCount Of(IGrouping<string, Verdict> test) => new(
        test.Key, test.Count(one => one == Verdict.Pass), test.Count(one => one == Verdict.Marginal),
        test.Count(one => one == Verdict.Fail));
}
