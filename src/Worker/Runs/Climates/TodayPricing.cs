using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Engine.Uncertainty;

namespace Calibrate.Worker.Runs.Climates;

/// <summary>The terms of an SCC that can be used this year: DICE-2023's optimum, in the latest dollars.</summary>
internal static class TodayPricing
{
    public static Pricing Usual { get; } =
        new(Dice2023Economy.Model, PolicyRule.Optimal, new(), new Dictionary<string, double>());

    public static Dollars DollarsOf(RunSpecification specification) =>
        Dollars.Of(Usual.Economy, specification.PriceYear ?? Deflator.LastYear);
}
