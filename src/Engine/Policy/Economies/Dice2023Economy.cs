using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Policy.Economies;

/// <summary>The 81 periods of Barrage and Nordhaus (2024), as in their GAMS program b-4-3-10. Rates are per period.</summary>
internal sealed class Dice2023Economy : EconomyModel
{
    public const int StepYears = 5;
    public const double DamagePerK2 = 0.003467;

    private const int Periods = 81;
    private const int FirstPeriodOfFixedSaving = 37;
    private const int FirstPeriodOfFullAbatement = 57;
    private const double WelfareFactor = 0.00891061;
    private const double WelfareOffset = -6275.91;

    // The program gives the backstop's price in 2050, which it reaches by falling 1 % a year.
    private static readonly double FirstBackstopUsdPerTCo2 = 515 * Math.Exp(0.3);

    public static Dice2023Economy Model { get; } = new();

    public override string Name => "dice-2023";

    public override string Title => "DICE-2023 (Barrage and Nordhaus)";

    public override int StartYear => 2020;

    public override int SccYear => StartYear + StepYears;

    public override int PriceYear => 2019;

    public override double StartAtmosphereGtC => 886.5128014;

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [
        .. SharedParameters(DamagePerK2, FirstBackstopUsdPerTCo2, inequalityAversion: 0.95, timePreference: 0.001),
        new("riskPremium", "1/yr", "Premium on a risky return, π", 0.05, 0, 0.1) { IsRate = true },
        new("climateBeta", "", "The share of that premium that climate investment bears, β", 0.5, 0, 2),
    ];

    /// <summary>The least abatement of the baseline and of the scenarios with constant discounting.</summary>
    public static double RequiredAbatement(int period) => period < FirstPeriodOfFullAbatement ? 0.01 : 1;

    /// <summary>GAMS sums discount × L × (u − 1), so its constant moves with the discount factors.</summary>
    public static Economy WithGamsWelfare(Economy economy)
    {
        double personYears = StepYears * economy.Periods.Sum(given => given.DiscountFactor * given.PopulationMillions);
        return economy with { WelfareScale = (WelfareFactor, WelfareOffset - WelfareFactor * personYears) };
    }

    public override Economy Build(ParameterValues values) => WithGamsWelfare(new Economy
    {
        Model = this,
        StepYears = StepYears,
        Periods = [.. Path(values)],
        ReportedPeriods = Periods,
        InitialCapitalTrillionUsd = 295,
        TimePreferencePerYear = values["timePreference"],
        RiskPremiumPerYear = values["climateBeta"] * values["riskPremium"],
        InequalityAversion = values["inequalityAversion"],
        Damage = new Damage(DamageForm.Quadratic, values["damage"]),
        AbatementExponent = 2.6,
        CapitalRetention = Math.Pow(0.9, StepYears),
        EmitsIntoOwnPeriod = true,
        AbatesLandEmissions = true,
        AbatableForcing = new AbatableForcing(StartWPerM2: 0.518, Retention: 0.861, WPerM2PerGtCo2e: 0.00955),
        FixedSavingPeriods = Periods - FirstPeriodOfFixedSaving,
        FixedSavingRate = 0.28,
        KeepsWarmingPositive = true,
        WarmingFloorK = 0.5,
    });

    private static double LargestAbatement(int t) => t switch
    {
        0 => 0.05,
        1 => 0.1,
        < 8 => 0.12 * t,
        8 => 0.9,
        9 => 0.95,
        < 20 => 1,
        < 37 => 1.1,
        < FirstPeriodOfFullAbatement => 1.05,
        _ => 1,
    };

    // The second factor is precaution against growth whose standard deviation is 1 % a year.
    private static double DiscountFactor(int t, ParameterValues values)
    {
        double ratePerYear = values["timePreference"] + values["climateBeta"] * values["riskPremium"];
        double variance = 0.01 * 0.01 * StepYears * Math.Min(t, 47);
        double aversion = values["inequalityAversion"];
        return Math.Exp(-StepYears * t * ratePerYear) * Math.Pow(1 - aversion * aversion * variance / 2, -StepYears * t);
    }

    private IEnumerable<PeriodInputs> Path(ParameterValues values)
    {
        (double population, double productivity, double intensity) = (7752.9, 5.84, 37.56 / (135.7 * 0.95));
        for (int t = 0; t < Periods; t++)
        {
            double Ramp(double in2020, double from2100) => double.Lerp(in2020, from2100, Math.Min(t, 16) / 16.0);

            yield return new PeriodInputs(
                StartYear + StepYears * t,
                population,
                productivity,
                intensity,
                BackstopUsdPerTCo2: values["backstop"] * Math.Exp(-0.05 * Math.Min(t, 6) - 0.005 * Math.Max(t - 6, 0)),
                LandGtCo2PerYear: 5.9 * Math.Pow(0.9, t),
                OtherForcingWPerM2: Ramp(-0.054, 0.265),
                DiscountFactor(t, values),
                LargestAbatement(t),
                BaselinePriceUsdPerTCo2: t <= 45 ? 6 * Math.Pow(1.025, StepYears * t) : double.PositiveInfinity)
            {
                AbatementCostFactor = Ramp(1.40, 1.21),
                NonCo2GtCo2ePerYear = Ramp(9.96, 15.5),
                BaselineAbatement = (RequiredAbatement(t), 1),
            };
            population *= Math.Pow(10_825 / population, 0.145);
            productivity /= 1 - 0.066 * Math.Exp(-0.0075 * t);
            intensity *= Math.Exp(StepYears * Math.Min(-0.015 * Math.Pow(0.96, t), -0.005));
        }
    }
}
