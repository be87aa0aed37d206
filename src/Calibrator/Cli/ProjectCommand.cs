using System.CommandLine;
using Calibrate.Calibrator.Cli.Support;

namespace Calibrate.Calibrator.Cli;

internal static class ProjectCommand
{
    public static Command Create(Terminal terminal)
    {
        CommandBuilder command = new CommandBuilder("project", "Drive a climate with scenarios, beside observed warming and CO2", terminal)
            .Field("name").Field("set").Field("projection").Data();
        Argument<string> climate = command.Climate();
        return command.Running((parsed, specification) => specification with { Kind = "projection", Climates = [parsed.GetRequiredValue(climate)] });
    }
}
