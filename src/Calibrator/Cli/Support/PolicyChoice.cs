using System.CommandLine;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Worker;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Price;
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

    public string ClimateName(ParseResult parsed) => climateChoice.Name(parsed);

    /// <summary>The context with these options, and the series of a file, in its specification.</summary>
    public RunContext Into(RunContext context, ParseResult parsed)
    {
        RunSpecification asked = context.Specification;
        asked = asked with
        {
            Policy = parsed.GetValue(series) is string path
                ? PolicySeriesFile.Into(asked.Policy, path, context.Files)
                : asked.Policy,
            Price = asked.Price with
            {
                Economy = parsed.GetValue(economy),
                Policy = SettingsReader.Typed<PolicyRule>(parsed.GetValue(policy), policy.Name),
            },
        };
        return context with { Specification = asked };
    }

    /// <param name="context">From <see cref="Into"/>.</param>
    public PriceQuestion Question(RunContext context, ParseResult parsed) =>
        PriceQuestion.Of(context.FindClimate(ClimateName(parsed)), context.Specification, defaultPolicy);
}
