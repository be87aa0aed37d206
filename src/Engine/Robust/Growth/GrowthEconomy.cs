using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Robust.Growth;

/// <summary>Which calibration of the growth model to take.</summary>
internal enum GrowthReading
{
    /// <summary>Table 2 with three changes, inferred because they recover the published results.</summary>
    Reference,

    /// <summary>Table 2 as it stands, which does not give the published results.</summary>
    Printed,
}

/// <summary>
/// The Ramsey model of Rezai and van der Ploeg (Table 2), in which fossil fuel gets dearer as it is used up and renewable
/// energy cheaper as it is used. Money is in trillion USD and energy in GtC, so a price of one is 1000 USD/tC.
/// </summary>
internal sealed class GrowthEconomy
{
    public const string Name = "growth";
    public const int StartYear = 2010;
    public const double InitialCapital = 150;
    public const double CapitalShare = 0.3;
    public const double CapitalRetention = 0.9;

    // Y = 1/(0.94/X + 0.06 × 0.15/E): CES with an elasticity of one half.
    private const double CompositeWeight = 0.94;
    private const double EnergyWeight = 0.06 * 0.15;

    // Z = 1/(1 + damage T² + 5.021e-6 T^6.76).
    private const double CatastropheCoefficient = 5.021e-6;
    private const double CatastropheExponent = 6.76;

    private readonly double damage;
    private readonly double fossilCost;
    private readonly double renewableFloor;
    private readonly double renewableLearnable;
    private readonly double learningRate;

    public GrowthEconomy(ParameterValues values, int years)
    {
        (TimePreference, InequalityAversion, damage) = (values["timePreference"], values["inequalityAversion"], values["damage"]);
        (ReservesGtC, fossilCost) = (values["reserves"], values["fossilCost"]);
        (renewableFloor, renewableLearnable, learningRate) = (values["renewableFloor"], values["renewableLearnable"], values["learningRate"]);
        double Approach(double start, string name, int t) => double.Lerp(values[$"{name}Ceiling"], start, Math.Exp(-values[$"{name}Rate"] * t));

        Years = years;
        PopulationBillions = [.. Enumerable.Range(0, years + 1).Select(t => Approach(values["population"], "population", t))];
        EffectiveLabour = [.. PopulationBillions.Select((people, t) =>
            people * Approach(1, "productivity", t) * Math.Pow(1 + values["productivityTrend"], t))];
        Discount = [.. Enumerable.Range(0, years).Select(t => Math.Pow(1 + TimePreference, -t))];
    }

    /// <summary>The defaults are the reference reading.</summary>
    public static IReadOnlyList<Parameter> Parameters { get; } =
    [
        new("timePreference", "1/yr", "Pure rate of time preference", 0.01, 0, 0.05) { IsRate = true },
        new("inequalityAversion", "", "Elasticity of marginal utility, η", 2, 0.5, 5),
        new("damage", "1/K²", "Coefficient of T² in damages", 0.00245, 0, 0.05),
        new("reserves", "GtC", "Fossil reserves in 2010", 4000, 1000, 20_000),
        new("fossilCost", "1000 USD/tC", "Cost of fossil fuel in 2010", 0.35, 0.05, 2),
        new("renewableFloor", "1000 USD/tC", "Cost of renewable energy once all is learnt", 0.376, 0.05, 2),
        new("renewableLearnable", "1000 USD/tC", "The part of its first cost that learning removes", 0.564, 0, 2),
        new("learningRate", "1/GtC", "Rate at which use removes that part", 0.00375, 0, 0.02),
        new("population", "billion", "Population in 2010", 6.5, 5, 10),
        new("populationCeiling", "billion", "Population in the long run", 8.6, 5, 20),
        new("populationRate", "1/yr", "Rate at which it is approached", 0.02, 0, 0.1),
        new("productivityCeiling", "", "Labour productivity in the long run over that of 2010, trend aside", 3, 1, 20),
        new("productivityRate", "1/yr", "Rate at which it is approached", 0.01, 0, 0.05),
        new("productivityTrend", "1/yr", "Growth of labour productivity for ever", 0, 0, 0.03),
    ];

    public int Years { get; }

    public double TimePreference { get; }

    public double InequalityAversion { get; }

    public double ReservesGtC { get; }

    public double[] PopulationBillions { get; }

    /// <summary>A L.</summary>
    public double[] EffectiveLabour { get; }

    public double[] Discount { get; }

    public static ParameterValues ValuesOf(GrowthReading reading) => reading == GrowthReading.Reference
        ? ParameterValues.Defaults(Parameters)
        : ParameterValues.Defaults(Parameters)
            .With("renewableFloor", 0.564).With("renewableLearnable", 0.376)
            .With("population", 7).With("populationCeiling", 11).With("populationRate", 0.07 / 2.1)
            .With("productivityCeiling", 1).With("productivityTrend", 0.02);

    /// <summary>Y/X, given E/X.</summary>
    public static double OutputPerComposite(double energyPerComposite) => 1 / (CompositeWeight + EnergyWeight / energyPerComposite);

    /// <summary>∂Y/∂X, given Y/X.</summary>
    public static double MarginalOutput(double outputPerComposite) => CompositeWeight * outputPerComposite * outputPerComposite;

    /// <summary>E/X at which Z ∂Y/∂E equals the price.</summary>
    public static double EnergyDemand(double price, double outputShare) =>
        (Math.Sqrt(EnergyWeight * outputShare / price) - EnergyWeight) / CompositeWeight;

    /// <summary>X = 3.78 K^0.3 (A L)^0.7.</summary>
    public double Composite(int t, double capital) => 3.78 * EffectiveLabour[t] * Math.Pow(capital / EffectiveLabour[t], CapitalShare);

    /// <summary>The share of output that damages leave, Z(T), and −Z′(T).</summary>
    public (double Share, double LossPerK) OutputShare(double warmingK)
    {
        double steep = warmingK > 0 ? CatastropheCoefficient * Math.Pow(warmingK, CatastropheExponent - 1) : 0;
        double share = 1 / (1 + (damage * warmingK + steep) * warmingK);
        return (share, share * share * (2 * damage * warmingK + CatastropheExponent * steep));
    }

    /// <summary>G(S) = G0 S0/S, so that −G′(S) = G/S.</summary>
    public double FossilCost(double reservesGtC) => fossilCost * ReservesGtC / reservesGtC;

    /// <summary>H(B), and −H′(B).</summary>
    public (double Cost, double SavingPerGtC) RenewableCost(double usedGtC)
    {
        double unlearnt = renewableLearnable * Math.Exp(-learningRate * usedGtC);
        return (renewableFloor + unlearnt, learningRate * unlearnt);
    }

    /// <summary>discount × L × (c^(1−η) − 1)/(1 − η).</summary>
    public double Welfare(int t, double consumption)
    {
        (double log, double power) = (Math.Log(consumption / PopulationBillions[t]), 1 - InequalityAversion);
        return Discount[t] * PopulationBillions[t] * (Math.Abs(power) < 1e-8 ? log : (Math.Exp(power * log) - 1) / power);
    }

    /// <summary>λ = discount × c^−η.</summary>
    public double MarginalWelfare(int t, double consumption) => Discount[t] * Math.Pow(consumption / PopulationBillions[t], -InequalityAversion);
}
