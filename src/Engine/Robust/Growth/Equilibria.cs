namespace Calibrate.Engine.Robust.Growth;

/// <summary>
/// Searches for the end of the fossil era. Learning by doing makes the problem non-convex, so the year of an abrupt
/// switch is searched first, and only then are the fuels mixed around it. Each search gives null if it finds nothing.
/// </summary>
internal sealed class Equilibria(GrowthEconomy economy, WarmingModule module, CancellationToken cancellation)
{
    private const int StrideYears = 8;
    private const int NeighbourYears = 3;
    private const double RoughError = 1e-6;

    public Market? FirstBest()
    {
        Market market = new(economy, module, null, cancellation);
        Dictionary<int, double> welfare = [];
        bool Try(int year)
        {
            market.SwitchIn(year);
            bool isSettled = market.Settle(RoughError);
            welfare[year] = isSettled ? market.Welfare : double.NegativeInfinity;
            return isSettled;
        }

        // The scan ends where renewable energy would be the cheaper even with no subsidy: a later switch only does worse.
        for (int year = 0; year < market.ReliableYears && Try(year) && market.PriceGap[year] + market.Policy.Subsidy[year] > 0;)
        {
            year += StrideYears;
        }

        int best = welfare.MaxBy(pair => pair.Value).Key;
        for (int stride = StrideYears / 2; stride >= 1; stride /= 2)
        {
            Try(Math.Max(0, best - stride));
            Try(best + stride);
            best = welfare.MaxBy(pair => pair.Value).Key;
        }

        // The first-order conditions also hold at saddles, which the best abrupt switch would beat.
        market.SwitchIn(best);
        return FuelMix.Equilibrate(market) && market.Welfare >= welfare[best] - 1e-6 * Math.Abs(welfare[best]) ? market : null;
    }

    /// <summary>The equilibrium nearest to the shares that the policy was made for; failing that, as <see cref="Under(TaxAndSubsidy)"/>.</summary>
    public Market? Under(TaxAndSubsidy policy, double[] intendedShares)
    {
        Market market = new(economy, module, policy, cancellation);
        intendedShares.CopyTo(market.FossilShare, 0);
        return FuelMix.Equilibrate(market) ? market : Under(policy);
    }

    /// <summary>Around the first year in which the market would switch of its own accord. Of several equilibria, the best.</summary>
    public Market? Under(TaxAndSubsidy policy)
    {
        Market market = new(economy, module, policy, cancellation);
        bool IsTooEarly(int year)
        {
            market.SwitchIn(year);
            return year < market.ReliableYears - NeighbourYears && market.Settle(RoughError) && market.PriceGap[year] > 0;
        }

        int first = 0;
        for (int stride = StrideYears; stride >= 1; stride /= 2)
        {
            while (IsTooEarly(first + stride - 1))
            {
                first += stride;
            }
        }

        double WelfareOfSwitch(int year)
        {
            market.SwitchIn(year);
            return FuelMix.IsEquilibrium(market) ? market.Welfare : double.NegativeInfinity;
        }

        // With no abrupt equilibrium all tie, and the fuels are mixed around the first.
        market.SwitchIn(Enumerable.Range(first, NeighbourYears + 1).MaxBy(WelfareOfSwitch));
        return FuelMix.Equilibrate(market) ? market : null;
    }
}
