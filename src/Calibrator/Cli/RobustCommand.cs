using System.CommandLine;
using Calibrate.Calibrator.Cli.Support;

namespace Calibrate.Calibrator.Cli;

internal static class RobustCommand
{
    public static Command Create(Terminal terminal) =>
        new CommandBuilder("robust", "Find the policy that does best when it is not known which climate is right", terminal)
            .Field("robust").Field("priceAnyway").Field("policy").Field("priceYear").Field("tests", "tests-")
            .RunningOnClimates("robust");
}
