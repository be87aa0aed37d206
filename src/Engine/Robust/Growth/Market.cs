namespace Calibrate.Engine.Robust.Growth;

/// <summary>
/// The growth economy in one climate at given fossil shares of energy, with everything else in equilibrium: energy use,
/// saving, the scarcity rent and, in the first best, the tax and the subsidy. Each solve starts from the last. Not thread-safe.
/// </summary>
internal sealed class Market
{
    private const int MostSweeps = 400;
    private const double Damping = 0.7;
    private const double LowestPrice = 1e-3;

    private readonly GrowthEconomy economy;
    private readonly bool isFirstBest;
    private readonly CancellationToken cancellation;
    private readonly WarmingPath warming;
    private readonly double[] rent;
    private readonly double[] socialCost;

    // What one GtC less in the ground, one GtC more of learning and one kelvin more do to each year's output.
    private readonly double[] depletionLoss;
    private readonly double[] learningGain;
    private readonly double[] warmingLoss;
    private readonly double[] marginalWelfare;
    private CapitalPath capital;

    /// <param name="policy">Null for the first best, which taxes the social cost of carbon and pays the benefit of learning.</param>
    public Market(GrowthEconomy economy, WarmingModule module, TaxAndSubsidy? policy, CancellationToken cancellation)
    {
        double[] Annual() => new double[economy.Years];

        (this.economy, isFirstBest, this.cancellation) = (economy, policy is null, cancellation);
        (warming, capital, Policy) = (new(module, economy.Years), new(economy), policy ?? TaxAndSubsidy.None(economy.Years));
        (FossilShare, FossilGtC, PriceGap, rent, socialCost) = (Annual(), Annual(), Annual(), Annual(), Annual());
        (depletionLoss, learningGain, warmingLoss, marginalWelfare) = (Annual(), Annual(), Annual(), Annual());
    }

    public TaxAndSubsidy Policy { get; }

    /// <summary>F/E, set by the caller.</summary>
    public double[] FossilShare { get; }

    public double[] FossilGtC { get; }

    /// <summary>The renewable price H − ν less the fossil price G + θ + τ: positive where fossil fuel is the cheaper.</summary>
    public double[] PriceGap { get; }

    /// <summary>Prices in the last quarter of the horizon answer to its end, where the tax falls to zero, and are not read.</summary>
    public int ReliableYears => economy.Years * 3 / 4;

    public double Welfare => Enumerable.Range(0, economy.Years).Sum(t => economy.Welfare(t, capital.Consumption[t]));

    public double FirstMarginalWelfare => marginalWelfare[0];

    public double WarmingK(int t) => warming.WarmingK(t);

    /// <summary>Fossil fuel alone before this year, and renewable energy alone from then on.</summary>
    public void SwitchIn(int year)
    {
        for (int t = 0; t < FossilShare.Length; t++)
        {
            FossilShare[t] = t < year ? 1 : 0;
        }
    }

    /// <summary>False if the paths do not settle, as when the shares ask for more fuel than there is. It then starts afresh.</summary>
    public bool Settle(double tolerance)
    {
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool isInterior = RunForwards();
            double error = Math.Max(capital.Improve(), UpdatePresentValues());
            if (error <= tolerance && isInterior)
            {
                return true;
            }

            if (!(error > tolerance))
            {
                break;
            }
        }

        capital = new(economy);
        Array.ForEach<double[]>(isFirstBest ? [rent, Policy.Tax, Policy.Subsidy] : [rent], Array.Clear);
        return false;
    }

    // Energy use from its price, and the stocks from that. False if a price, the demand or the reserves had to be kept positive.
    private bool RunForwards()
    {
        (double reserves, double renewableUsed, bool isInterior) = (economy.ReservesGtC, 0, true);
        for (int t = 0; t < economy.Years; t++)
        {
            double share = FossilShare[t];
            double fossilCost = economy.FossilCost(reserves);
            (double renewableCost, double savingPerGtC) = economy.RenewableCost(renewableUsed);
            (double fossilPrice, double renewablePrice) = (fossilCost + rent[t] + Policy.Tax[t], renewableCost - Policy.Subsidy[t]);
            (double outputShare, double lossPerK) = economy.OutputShare(warming.WarmingK(t));

            double price = double.Lerp(renewablePrice, fossilPrice, share);
            double demand = GrowthEconomy.EnergyDemand(Math.Max(price, LowestPrice), outputShare);
            double composite = capital.UpdateComposite(t);
            double energyPerComposite = Math.Min(Math.Max(demand, 1e-6), 0.5 * reserves / (share * composite));
            isInterior &= price > LowestPrice && energyPerComposite == demand;

            double outputPerComposite = GrowthEconomy.OutputPerComposite(energyPerComposite);
            double energy = energyPerComposite * composite;
            capital.NetYield[t] = outputShare * outputPerComposite - double.Lerp(renewableCost, fossilCost, share) * energyPerComposite;
            capital.MarginalYield[t] = outputShare * GrowthEconomy.MarginalOutput(outputPerComposite);
            (FossilGtC[t], PriceGap[t]) = (share * energy, renewablePrice - fossilPrice);
            depletionLoss[t] = fossilCost / reserves * FossilGtC[t];
            learningGain[t] = savingPerGtC * (energy - FossilGtC[t]);
            warmingLoss[t] = lossPerK * outputPerComposite * composite;

            reserves -= FossilGtC[t];
            renewableUsed += energy - FossilGtC[t];
            warming.Advance(t, FossilGtC[t]);
        }

        return isInterior;
    }

    // Moves θ, ν and τ towards the present values Σ λ_s x_s/λ_t over s > t. Returns the largest distance from them.
    private double UpdatePresentValues()
    {
        for (int t = 0; t < economy.Years; t++)
        {
            marginalWelfare[t] = economy.MarginalWelfare(t, capital.Floored(t));
            warmingLoss[t] *= marginalWelfare[t];
        }

        if (isFirstBest)
        {
            warming.PriceEmissions(warmingLoss, socialCost);
        }

        (double laterDepletion, double laterLearning, double largest) = (0, 0, 0);
        void Move(ref double price, double target)
        {
            largest = Math.Max(largest, Math.Abs(target - price) / Math.Max(1, Math.Abs(target)));
            price += Damping * (target - price);
        }

        for (int t = economy.Years - 1; t >= 0; t--)
        {
            Move(ref rent[t], laterDepletion / marginalWelfare[t]);
            if (isFirstBest)
            {
                Move(ref Policy.Subsidy[t], laterLearning / marginalWelfare[t]);
                Move(ref Policy.Tax[t], socialCost[t] / marginalWelfare[t]);
            }

            laterDepletion += marginalWelfare[t] * depletionLoss[t];
            laterLearning += marginalWelfare[t] * learningGain[t];
        }

        return largest;
    }
}
