using System.Text.Json.Serialization;
using Calibrate.Engine.Numerics.Control;

namespace Calibrate.Engine.Policy;

/// <summary>How a path stands with one limit.</summary>
/// <param name="Reached">The path's highest value, or under a floor its lowest. For a limit that is not met, the best attainable.</param>
/// <param name="Year">When that is first reached.</param>
internal sealed record LimitOutcome(string Name, double Value, string Unit, bool Met, double Reached, double Year)
{
    private const double Rounding = 1e-6;

    /// <summary>True for a limit that the user set, false for the economy's floor and fossil reserve.</summary>
    [JsonIgnore]
    public bool IsCeiling => Name != PathLimit.MinTemperature.Name && Name != PathLimit.FossilReserveName;

    /// <summary>What easing the limit by one unit in all years is worth, in trillion USD of first-period consumption.</summary>
    public double? ShadowPrice { get; init; }

    /// <summary>The parts of that price, by the year in which the limit binds.</summary>
    public IReadOnlyList<YearPrice> ShadowPrices { get; init; } = [];

    /// <summary>One for each of the problem's limits, at an optimal solution.</summary>
    public static LimitOutcome[] Of(PolicyProblem problem, ControlSolution solution) => [.. problem.Limits.Select((limit, index) =>
    {
        double welfarePerTrillionUsd = solution.ProbePrices[0][PolicyProblem.ConsumptionProbe] / problem.Case.Economy.StepYears;
        YearPrice[] prices =
        [
            .. Enumerable.Range(0, problem.Periods)
                .Select(n => new YearPrice(problem.YearLimitedBy(n, limit), limit.PerUnit(solution.LimitPrices[n][index]) / welfarePerTrillionUsd))
                .Where(year => year.Price > 0),
        ];
        return Along(problem, solution.Path, index) with { ShadowPrice = prices.Sum(year => year.Price), ShadowPrices = prices };
    })];

    /// <summary>The user's ceilings that a path passes.</summary>
    public static LimitOutcome[] OfUnmet(PolicyProblem problem, Trajectory path) =>
        [.. PathLimit.Ceilings(problem.Case).Select((_, index) => Along(problem, path, index)).Where(outcome => !outcome.Met)];

    public LimitOutcome WithMoneyTimes(double factor) => this with
    {
        ShadowPrice = factor * ShadowPrice,
        ShadowPrices = [.. ShadowPrices.Select(year => year with { Price = factor * year.Price })],
    };

    // Over the periods before the path becomes impossible, if it does.
    private static LimitOutcome Along(PolicyProblem problem, Trajectory path, int index)
    {
        PathLimit limit = problem.Limits[index];
        double[] excess = [.. Enumerable.Range(0, problem.LimitedPeriods).Select(n => path.Excess[n][index]).TakeWhile(double.IsFinite).DefaultIfEmpty(double.NaN)];
        double largest = excess.Max();
        int period = Math.Max(0, Array.FindIndex(excess, value => value >= largest - Rounding));
        return new LimitOutcome(limit.Name, limit.Value, limit.Unit, Met: !(largest > Rounding), limit.QuantityAt(largest), problem.YearLimitedBy(period, limit));
    }
}

internal sealed record YearPrice(double Year, double Price);
