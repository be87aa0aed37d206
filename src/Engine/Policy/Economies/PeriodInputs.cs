namespace Calibrate.Engine.Policy.Economies;

/// <summary>What is given in one period, whatever the policy. Money is in the economy's price year.</summary>
/// <param name="Productivity">A in gross output Q = A (L/1000)^0.7 K^0.3.</param>
/// <param name="BaselinePriceUsdPerTCo2">The highest carbon price of the baseline policy; infinite once it is lifted.</param>
internal readonly record struct PeriodInputs(
    double Year,
    double PopulationMillions,
    double Productivity,
    double IntensityGtCo2PerTrillionUsd,
    double BackstopUsdPerTCo2,
    double LandGtCo2PerYear,
    double OtherForcingWPerM2,
    double DiscountFactor,
    double LargestAbatement,
    double BaselinePriceUsdPerTCo2)
{
    public double LeastAbatement { get; init; }

    /// <summary>The baseline policy's bounds on abatement, where they are not the usual ones.</summary>
    public (double Least, double Largest)? BaselineAbatement { get; init; }

    /// <summary>Raises the cost of abatement where it covers more than industrial CO2.</summary>
    public double AbatementCostFactor { get; init; } = 1;

    /// <summary>Before abatement, for <see cref="AbatableForcing"/>.</summary>
    public double NonCo2GtCo2ePerYear { get; init; }
}
