namespace Calibrate.Engine.Robust.Growth;

/// <summary>
/// Capital and consumption that obey the saving rule λ_t = λ_{t+1} (0.9 + Z ∂Y/∂K), given what a unit of the composite X
/// yields in each year. In the last year capital grows like effective labour.
/// </summary>
internal sealed class CapitalPath(GrowthEconomy economy)
{
    private readonly double[] capital =
        [.. economy.EffectiveLabour.Select(labour => GrowthEconomy.InitialCapital * labour / economy.EffectiveLabour[0])];
    private readonly double[] populationGrowth =
        [.. economy.PopulationBillions.Zip(economy.PopulationBillions.Skip(1), (now, next) => next / now)];
    private readonly double[] upper = new double[economy.Years];
    private readonly double[] step = new double[economy.Years + 1];

    /// <summary>(Z Y − energy costs)/X, set by the caller.</summary>
    public double[] NetYield { get; } = new double[economy.Years];

    /// <summary>Z ∂Y/∂X, set by the caller.</summary>
    public double[] MarginalYield { get; } = new double[economy.Years];

    public double[] Composite { get; } = new double[economy.Years];

    public double[] Consumption { get; } = new double[economy.Years];

    public double UpdateComposite(int t) => Composite[t] = economy.Composite(t, capital[t]);

    /// <summary>One Newton step on the saving rules, which are tridiagonal in capital. Returns their largest error before it.</summary>
    public double Improve()
    {
        int last = economy.Years - 1;
        double eta = economy.InequalityAversion;
        double lastGrowth = economy.EffectiveLabour[last + 1] / economy.EffectiveLabour[last];
        for (int t = 0; t <= last; t++)
        {
            double resources = GrowthEconomy.CapitalRetention * capital[t] + NetYield[t] * Composite[t];
            Consumption[t] = resources - capital[t + 1];
        }

        // Row t is η ln(c_t/c_{t−1}) − ln(return_t/(1 + ρ)) = 0. Thomas's elimination leaves δK_t = step_t − upper_t δK_{t+1}.
        double largest = 0;
        for (int t = 1; t <= last; t++)
        {
            double marginalProduct = MarginalYield[t] * GrowthEconomy.CapitalShare * Composite[t] / capital[t];
            double gross = GrowthEconomy.CapitalRetention + marginalProduct;
            (double now, double before) = (Floored(t), Floored(t - 1));
            double error = eta * Math.Log(now / before / populationGrowth[t - 1]) - Math.Log(gross / (1 + economy.TimePreference));
            double lower = -eta / before * ResourcesPerCapital(t - 1);
            double diagonal = eta / now * (ResourcesPerCapital(t) - (t == last ? lastGrowth : 0)) + eta / before
                + (1 - GrowthEconomy.CapitalShare) * marginalProduct / capital[t] / gross - lower * upper[t - 1];
            upper[t] = t == last ? 0 : -eta / now / diagonal;
            step[t] = (-error - lower * step[t - 1]) / diagonal;
            largest = Math.Max(largest, Consumption[t] == now && Consumption[t - 1] == before ? Math.Abs(error) : 1);
        }

        for (int t = last; t >= 1; t--)
        {
            step[t] -= upper[t] * step[t + 1];
            capital[t] += Math.Clamp(step[t], -0.3 * capital[t], 0.3 * capital[t]);
        }

        capital[last + 1] = lastGrowth * capital[last];
        return largest;
    }

    /// <summary>Consumption, kept positive while a poor guess is being improved.</summary>
    public double Floored(int t) => Math.Max(Consumption[t], 0.02 * NetYield[t] * Composite[t]);

    private double ResourcesPerCapital(int t) =>
        GrowthEconomy.CapitalRetention + NetYield[t] * GrowthEconomy.CapitalShare * Composite[t] / capital[t];
}
