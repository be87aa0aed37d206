using MathNet.Numerics.Statistics;

namespace Calibrate.Engine.SocialCost;

/// <summary>The social cost of a tonne of one gas, in one year, at one rate. All money is in USD per tonne.</summary>
/// <param name="UsdPerTonne">The certainty equivalent, Σ SC c^−η / Σ c^−η. Under constant discounting it is the mean.</param>
/// <param name="StandardError">Of that, were the trials independent. They are stratified, so this overstates it.</param>
/// <param name="P5">Of the trials, unweighted. This and the error are null for a single trial.</param>
internal sealed record SocialCostValue(
    Gas Gas, int Year, double Rate, double UsdPerTonne, double Mean, double? StandardError, double? P5, double? P50,
    double? P95)
{
    public EpaFigures? Epa { get; init; }

    /// <param name="weights">Each trial's marginal utility in the year of emission.</param>
    public static SocialCostValue Of(Gas gas, int year, double rate, double[] costs, double[] weights)
    {
        double totalWeight = weights.Sum();
        double equivalent = costs.Zip(weights, (cost, weight) => cost * weight).Sum() / totalWeight;
        double squares = costs.Zip(weights, (cost, weight) => Math.Pow(weight * (cost - equivalent), 2)).Sum();
        double[] sorted = [.. costs];
        Array.Sort(sorted);
        double? Spread(double value) => costs.Length > 1 ? value : null;
        double? Percentile(int percent) => Spread(SortedArrayStatistics.Percentile(sorted, percent));
        double? error = Spread(Math.Sqrt(squares) / totalWeight);
        return new(gas, year, rate, equivalent, costs.Average(), error, Percentile(5), Percentile(50), Percentile(95));
    }

    public SocialCostValue WithMoneyTimes(double factor) =>
        new(
            Gas, Year, Rate, factor * UsdPerTonne, factor * Mean, factor * StandardError, factor * P5, factor * P50,
            factor * P95);
}
