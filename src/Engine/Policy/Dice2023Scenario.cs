using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Policy;

/// <summary>One of the eleven runs of DICE-2023's GAMS program, with the settings that took effect in it.</summary>
/// <param name="Fixes">The names of what it decides, which a user cannot also set.</param>
internal sealed record Dice2023Scenario(string Name, Func<PolicyCase, PolicyCase> Change, params string[] Fixes)
{
    private const string Field = "policy.scenario";
    private const string DamageName = "damage";

    public static Catalogue<Dice2023Scenario> All { get; } = new(
        [
            new("optimal", question => question),
            new("baseline", question => question) { Policy = PolicyRule.Baseline },
            new("paris", Paris),
            Limit("limit-2c", 2),
            Limit("limit-1.5c", 1.5),
            new("alt-damage", WithHigherDamage, DamageName),

            // The program names a capital of 420 for 1 %, but keeps that of the run before.
            Discount(1, capitalTrillionUsd: 409),
            Discount(2, capitalTrillionUsd: 409),
            Discount(3, capitalTrillionUsd: 370),
            Discount(4, capitalTrillionUsd: 326),

            // Its price cap is left over from the baseline's run.
            Discount(5, capitalTrillionUsd: 290, lastDiscountedPeriod: 51, highestPriceUsdPerTCo2: 500),
        ],
        scenario => scenario.Name);

    public static IEnumerable<string> Names => All.Names;

    /// <summary>The policy that the authors solve it under.</summary>
    public PolicyRule Policy { get; private init; } = PolicyRule.Optimal;

    public static Dice2023Scenario Get(string name) => All.Get(name, Field);

    /// <summary>Refuses a case whose other settings the scenario would overrule.</summary>
    public PolicyCase Apply(PolicyCase question, Overrides overrides, DamageFunction? damages)
    {
        EconomyModel economy = question.Economy.Model;
        if (economy != Dice2023Economy.Model)
        {
            throw new InputException(
                Field, $"{Name} belongs to the dice-2023 economy, not to {economy.Name}. Name that economy alone.");
        }

        if (Policy == PolicyRule.Baseline && question.Policy != Policy)
        {
            throw new InputException(Field, $"{Name} is solved only under the baseline policy. Name that policy alone.");
        }

        foreach (Parameter parameter in economy.Parameters.Concat(PolicyCase.Limits).Where(one => Fixes.Contains(one.Name)))
        {
            if (overrides.Take(parameter) is not null || (parameter.Name == DamageName && damages is not null))
            {
                throw new InputException(parameter.Name, $"is decided by the scenario {Name}. Leave out one of the two.");
            }
        }

        return Change(question) with { Scenario = Name };
    }

    private static Dice2023Scenario Limit(string name, double warmingK) =>
        new(name, question => question with { MaxTemperatureK = warmingK }, PathLimit.MaxTemperature.Name);

    private static PolicyCase WithHigherDamage(PolicyCase question) => question with
    {
        Economy = question.Economy with { Damage = question.Economy.Damage with { CoefficientPerK2 = 0.01 } },
    };

    private static PolicyCase Paris(PolicyCase question)
    {
        static PeriodInputs Pledged(PeriodInputs given, int t) =>
            given with { LargestAbatement = Math.Min(0.05 + 0.04 * t - 0.01 * Math.Max(t - 4, 0), 1) };

        return question with { Economy = question.Economy with { Periods = [.. question.Economy.Periods.Select(Pledged)] } };
    }

    // Utility is all but linear, so goods are discounted at the constant rate.
    private static Dice2023Scenario Discount(
        int percent,
        double capitalTrillionUsd,
        int lastDiscountedPeriod = int.MaxValue,
        double highestPriceUsdPerTCo2 = double.PositiveInfinity)
    {
        double ratePerYear = percent / 100.0;

        PolicyCase Change(PolicyCase question)
        {
            GrowthStep growth = new(question.Economy);
            PeriodInputs Discounted(PeriodInputs given, int t) => given with
            {
                DiscountFactor = Math.Pow(1 + ratePerYear, -Dice2023Economy.StepYears * Math.Min(t, lastDiscountedPeriod)),
                LeastAbatement = Dice2023Economy.RequiredAbatement(t),
                LargestAbatement = Math.Min(given.LargestAbatement, growth.AbatementAt(t, highestPriceUsdPerTCo2)),
            };

            Economy economy = question.Economy with
            {
                Periods = [.. question.Economy.Periods.Select(Discounted)],
                InitialCapitalTrillionUsd = capitalTrillionUsd,
                TimePreferencePerYear = ratePerYear,
                RiskPremiumPerYear = null,
                InequalityAversion = 0.001,
            };
            return question with { Economy = Dice2023Economy.WithGamsWelfare(economy) };
        }

        return new($"discount-{percent}", Change, "timePreference", "inequalityAversion", "riskPremium", "climateBeta");
    }
}
