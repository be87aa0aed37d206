using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Constraining;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Engine.Uncertainty;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Price;

/// <summary>One climate under one economy and policy: what scc, the API, Explore and a stored run all ask.</summary>
internal sealed record PriceQuestion(ClimateModel Climate, PolicyCase Case)
{
    /// <param name="usual">The policy where nothing else decides it.</param>
    public static PriceQuestion Of(ClimateModel climate, RunSpecification asked, PolicyRule usual = PolicyRule.Optimal)
    {
        Overrides overrides = new(asked.Set);
        climate = climate.With(overrides);
        Pricing pricing = PricingFor(climate, asked, usual);
        if (asked.Price.Year < pricing.Economy.SccYear)
        {
            throw new InputException(
                "price.year",
                $"{asked.Price.Year} is before {pricing.Economy.SccYear}, the first that the {pricing.Economy.Name} "
                    + "economy prices.");
        }

        return new(climate, CaseFor(climate, pricing, overrides));
    }

    /// <summary>A member's parameters were constrained together, so what is set reaches the economy alone.</summary>
    public static Pricing PricingFor(ConstrainedEnsemble ensemble, RunContext context)
    {
        RunSpecification asked = context.Specification;
        ClimateModel member = (ensemble with { Members = [ensemble.Members[0]] })
            .Climates(ensemble.History.LastYear, context.Cancellation)[0];
        Pricing pricing = PricingFor(member, asked, PolicyRule.Optimal);
        CaseFor(member with { StartYear = pricing.Economy.StartYear }, pricing, new Overrides(asked.Set));
        return asked.Price.Year is int year && year != pricing.Economy.SccYear
            ? throw new InputException(
                "year",
                $"an ensemble is priced for {pricing.Economy.SccYear} alone. social-cost prices it for other years.")
            : pricing;
    }

    public PolicyResult Answer(RunContext context)
    {
        // In a new process both are mostly waiting for their code to be compiled, so they do it side by side.
        Task<Standing> testing = Task.Run(() => Standing.Of(Climate, context));
        PolicyResult solve = PolicySolver.Solve(Case, context.Cancellation)
            .InDollarsOf(context.Specification.PriceYear).EmittedIn(context.Specification.Price.Year);
        Standing standing = testing.GetAwaiter().GetResult();
        return solve with { Accepted = standing.Accepted, Warnings = [.. standing.Warnings, .. solve.Warnings] };
    }

    private static PolicyCase CaseFor(ClimateModel climate, Pricing pricing, Overrides overrides)
    {
        PolicyCase question = pricing.Settings.CaseFor(climate, pricing.Economy, pricing.Policy, overrides);
        overrides.RequireAllTaken();
        return question;
    }

    private static Pricing PricingFor(ClimateModel climate, RunSpecification asked, PolicyRule usual)
    {
        PolicySettings settings = asked.Policy;
        Dice2023Scenario? scenario = settings.Scenario is null ? null : Dice2023Scenario.Get(settings.Scenario);
        PolicyRule rule = asked.Price.Policy ?? (settings.GivesPolicy() ? PolicyRule.Given : scenario?.Policy ?? usual);
        settings.RequireUsedBy([rule]);
        string? economy = asked.Price.Economy ?? (scenario is null ? null : Dice2023Economy.Model.Name);
        return new(EconomyCatalogue.For(climate, economy), rule, settings, asked.Set);
    }
}
