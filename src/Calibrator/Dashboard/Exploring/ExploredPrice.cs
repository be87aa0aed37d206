using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Policy;
using Calibrate.Worker.Jobs;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Calibrator.Dashboard.Exploring;

/// <summary>One climate under one case of Explore: its solve, or why there is none.</summary>
/// <param name="Climate">As a specification names it.</param>
internal sealed record ExploredPrice(string Climate, bool IsPinned)
{
    /// <summary>Null for a preset, and for a name that is not known.</summary>
    public StoredCalibration? Stored { get; private init; }

    /// <summary>Null if the case was refused before it was solved.</summary>
    public PolicyResult? Solve { get; private init; }

    public string? Failure { get; private init; }

    public string Name => Stored?.FullName ?? Climate;

    public string Label => IsPinned ? $"{Name}, pinned" : Name;

    /// <summary>The climate's own, whatever the case sets.</summary>
    public double? Ecs => Stored?.Ecs ?? Presets.All.Find(Climate)?.EquilibriumSensitivityK;

    /// <summary>What must be seen wherever its number is.</summary>
    public IEnumerable<Cell> Marks =>
    [
        .. Solve?.Accepted == false ? [Cell.Badge("fails the tests", Tone.Bad)] : (Cell[])[],
        .. Stored?.Stale == true ? [Cell.Badge("stale", Tone.Bad)] : (Cell[])[],
    ];

    public static ExploredPrice Of(
        string climate, ExploredCase asked, bool isPinned, QuickPrices prices, CancellationToken cancellation)
    {
        ExploredPrice price = new(climate, isPinned);
        try
        {
            price = price with { Stored = prices.Stored(climate) };
            PolicyResult solve = prices.Of(price.Stored?.Climate ?? climate, asked.Specification!, cancellation);
            return price with { Climate = price.Stored?.Climate ?? solve.Climate, Solve = solve, Failure = solve.Failure };
        }
        catch (InputException fault)
        {
            return price with { Failure = fault.Message };
        }
    }

    public DrawnSolve? Drawn() =>
        Solve is null ? null : new(Label, Solve, ClimateColours.Of(Name), IsPinned ? LineStyle.Dashed : LineStyle.Solid);

    /// <summary>Against the same climate pinned, or else the only one; empty unless both are in the same dollars.</summary>
    public string ChangeFrom(IReadOnlyList<ExploredPrice> pinned)
    {
        PolicyResult? other =
            (pinned is [ExploredPrice only] ? only : pinned.FirstOrDefault(one => one.Climate == Climate))?.Solve;
        return !IsPinned && other is { Scc: > 0 } && Solve?.Scc is double scc && other.PriceYear == Solve.PriceYear
            ? $"{100 * (scc / other.Scc - 1):+0.0;−0.0;0.0} % on the pinned case"
            : "";
    }
}
