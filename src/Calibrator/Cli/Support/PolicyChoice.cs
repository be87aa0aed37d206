using System.CommandLine;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Constraining;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Engine.Uncertainty;
using Calibrate.Worker;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Settings;

namespace Calibrate.Calibrator.Cli.Support;

/// <summary>A climate with --economy, --policy and the solver's settings.</summary>
internal sealed class PolicyChoice(CommandBuilder command, PolicyRule defaultPolicy)
{
    private readonly ClimateChoice climateChoice = new(command.Field("policy"));

    private readonly Option<string?> economy = command.Option(
        "--economy", $"Economy [{string.Join(", ", EconomyCatalogue.Names)}] (default: a preset's own, else annual)", "E");

    private readonly Option<string?> policy = command.Option(
        "--policy", $"Policy [{SettingField.RootOf<PolicyRule>().Allowed}] (default: {Json.NameOf(defaultPolicy)}, or given if a path is)", "P");

    private readonly Option<string?> series = command.Option("--series", $"A CSV file with the columns year and some of {PolicySeriesFile.Headings}", "FILE");

    /// <summary>The options' settings, with the series of a file.</summary>
    public PolicySettings Settings(ParseResult parsed, RunContext context) =>
        parsed.GetValue(series) is string path ? PolicySeriesFile.Into(context.Specification.Policy, path, context.Files) : context.Specification.Policy;

    public string ClimateName(ParseResult parsed) => climateChoice.Name(parsed);

    public (ClimateModel Climate, PolicyCase Case) Read(ParseResult parsed, RunContext context)
    {
        Overrides overrides = context.NewOverrides();
        ClimateModel climate = climateChoice.Read(parsed, context, overrides);
        return (climate, CaseFor(climate, PricingFor(climate, parsed, context), overrides));
    }

    /// <summary>A member's parameters were constrained together, so --set reaches the economy alone.</summary>
    public Pricing PricingFor(ConstrainedEnsemble ensemble, ParseResult parsed, RunContext context)
    {
        ClimateModel member = (ensemble with { Members = [ensemble.Members[0]] })
            .Climates(ensemble.History.LastYear, context.Cancellation)[0];
        Pricing pricing = PricingFor(member, parsed, context);
        CaseFor(member with { StartYear = pricing.Economy.StartYear }, pricing, context.NewOverrides());
        return pricing;
    }

    private static PolicyCase CaseFor(ClimateModel climate, Pricing pricing, Overrides overrides)
    {
        PolicyCase question = pricing.Settings.CaseFor(climate, pricing.Economy, pricing.Policy, overrides);
        overrides.RequireAllTaken();
        return question;
    }

    private Pricing PricingFor(ClimateModel climate, ParseResult parsed, RunContext context)
    {
        PolicySettings settings = Settings(parsed, context);
        Dice2023Scenario? scenario = settings.Scenario is null ? null : Dice2023Scenario.Get(settings.Scenario);
        PolicyRule rule = SettingsReader.Typed<PolicyRule>(parsed.GetValue(policy), policy.Name)
            ?? (settings.GivesPolicy() ? PolicyRule.Given : scenario?.Policy ?? defaultPolicy);
        settings.RequireUsedBy([rule]);
        string? economyName = parsed.GetValue(economy) ?? (scenario is null ? null : Dice2023Economy.Model.Name);
        return new(EconomyCatalogue.For(climate, economyName), rule, settings, context.Specification.Set);
    }
}
