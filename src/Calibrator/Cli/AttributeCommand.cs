using System.CommandLine;
using Calibrate.Calibrator.Cli.Support;

namespace Calibrate.Calibrator.Cli;

internal static class AttributeCommand
{
    public static Command Create(Terminal terminal)
    {
        CommandBuilder command = new CommandBuilder("attribute", "Split the change in the SCC between two climates among their parameters", terminal)
            .Field("name").Field("set").Field("priceYear").Field("economies").Field("policies").Field("policy");
        Argument<string> before = new("BEFORE") { Description = "A preset or a calibration file" };
        Argument<string> after = new("AFTER") { Description = "Another" };
        command.Command.Add(before);
        command.Command.Add(after);
        return command.Running((parsed, specification) =>
            specification with { Kind = "attribution", Climates = [parsed.GetRequiredValue(before), parsed.GetRequiredValue(after)] });
    }
}
