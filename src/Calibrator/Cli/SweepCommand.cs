using System.CommandLine;
using Calibrate.Calibrator.Cli.Support;
using Calibrate.Worker.Runs.Sweep;

namespace Calibrate.Calibrator.Cli;

internal static class SweepCommand
{
    public static Command Create(Terminal terminal)
    {
        CommandBuilder command = new CommandBuilder("sweep", "Solve the policy for every combination of some settings, and table and chart the SCC", terminal)
            .SpecificationFile().Field("name").Field("climates").Field("sweep").Field("policy").Field("set")
            .Field("priceYear");
        return command.Running((_, specification) => specification with { Kind = SweepKind.KindName });
    }
}
