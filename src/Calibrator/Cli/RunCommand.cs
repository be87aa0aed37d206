using System.CommandLine;
using Calibrate.Calibrator.Cli.Support;

namespace Calibrate.Calibrator.Cli;

internal static class RunCommand
{
    private const string DefaultFolder = "calibrate-out";

    public static Command Create(Terminal terminal)
    {
        CommandBuilder command = new CommandBuilder("run", "Fit, test, analyse, simplify and price, and write a report", terminal)
            .SpecificationFile().Data().Field("set").Field("priceYear").Field("name").Field("climates")
            .Field("economies").Field("policies").Field("priceAnyway")
            .Field("temperature", "temperature-").Field("carbon", "carbon-").Field("tests", "tests-").Field("policy").Field("simplify", "simplify-")
            .Field("uncertainty", "uncertainty-").Field("constrain", "constrain-").Field("projection", "projection-");
        Option<string?> folder = command.Option("--out", $"Folder for the report, result and tables (default: {DefaultFolder})", "DIR");
        return command.Answering((parsed, context) => KindCommand.Execute(context, parsed.GetValue(folder) ?? DefaultFolder));
    }
}
