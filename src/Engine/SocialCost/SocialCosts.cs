using Calibrate.Engine.Policy;

namespace Calibrate.Engine.SocialCost;

/// <summary>A solved <see cref="SocialCostCase"/>.</summary>
/// <param name="Case">With the damages as they were applied.</param>
internal sealed record SocialCosts(SocialCostCase Case, TrialOutcomes Outcomes, IReadOnlyList<string> Warnings)
{
    public int Trials => Outcomes.CancelledGtC.Length;

    public int TrialsWithCancelledRemovals => Outcomes.CancelledGtC.Count(cancelled => cancelled > 0);

    /// <summary>With EPA's figures beside it, all in dollars of one year.</summary>
    public SocialCostValue Value(Gas gas, int year, double rate, int priceYear = SocioeconomicPath.PriceYear)
    {
        double factor = Deflator.Factor(SocioeconomicPath.PriceYear, priceYear);
        var value =
            SocialCostValue.Of(gas, year, rate, Outcomes.UsdPerTonne[(gas, year, rate)], Outcomes.Weights[(year, rate)]);
        return value.WithMoneyTimes(factor) with { Epa = EpaFigures.Of(gas, year, rate, factor) };
    }

    /// <summary>
    /// What a sure dollar of one year is worth in another: the ratio of the expected weights. At a constant rate that is
    /// (1 + r)^−years. Under Ramsey's rule it carries a certainty equivalent to the other year exactly.
    /// </summary>
    public double DiscountFactor(int year, int presentYear, double rate) =>
        Outcomes.Weights[(year, rate)].Sum() / Outcomes.Weights[(presentYear, rate)].Sum();
}
