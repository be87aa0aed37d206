using System.CommandLine;
using Calibrate.Calibrator.Cli.Support;
using Calibrate.Engine;
using Calibrate.Engine.SocialCost;
using Calibrate.Worker;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.SocialCost;
using Calibrate.Worker.Runs.SocialCost.Files;

namespace Calibrate.Calibrator.Cli;

internal static class SocialCostCommand
{
    public static Command Create(Terminal terminal)
    {
        CommandBuilder command = new CommandBuilder(
            "social-cost", "Price CO2, CH4 and N2O by year and discount rate, by the US EPA's modular method", terminal)
            .Field("name").Field("set").Field("socialCost").Field("priceYear");
        Argument<string> climate = command.Climate();
        Option<string?> emissions = command.Option(
            "--emissions", $"A table of your emissions to value, with the columns year and some of {EmissionsTable.Headings}",
            "FILE");
        Option<string?> folder =
            command.Option("--out", "Folder for the report, the result, and the tables as CSV and xlsx", "DIR");

        RunSpecification Adjust(ParseResult parsed, RunSpecification specification) => specification with
        {
            Kind = SocialCostKind.KindName,
            Climates = [parsed.GetRequiredValue(climate)],
            SocialCost = parsed.GetValue(emissions) is string path
                ? WithEmissions(specification.SocialCost, path)
                : specification.SocialCost,
        };

        return command.Answering((parsed, context) => KindCommand.Execute(context, parsed.GetValue(folder)), Adjust);
    }

    // The file's values go into the specification, so that the run records them and can be repeated without it.
    private static SocialCostSettings WithEmissions(SocialCostSettings settings, string path)
    {
        Dictionary<Gas, Dictionary<string, double>> read = EmissionsTable.Read(path, CancellationToken.None);
        IReadOnlyDictionary<string, double> Tonnes(Gas gas, IReadOnlyDictionary<string, double> typed) =>
            read.ContainsKey(gas) && typed.Count > 0
                ? throw new InputException($"--{Json.NameOf(gas)}-tonnes", $"is also in {path}. Give it once.")
                : read.GetValueOrDefault(gas) ?? typed;

        return settings with
        {
            Co2Tonnes = Tonnes(Gas.Co2, settings.Co2Tonnes),
            Ch4Tonnes = Tonnes(Gas.Ch4, settings.Ch4Tonnes),
            N2oTonnes = Tonnes(Gas.N2o, settings.N2oTonnes),
        };
    }
}
