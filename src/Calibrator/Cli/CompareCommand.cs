using System.CommandLine;
using Calibrate.Calibrator.Cli.Support;

namespace Calibrate.Calibrator.Cli;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal) =>
        new CommandBuilder("compare", "Compare climates in physical terms and on identical forcing (default: DICE, FUND and PAGE)", terminal)
            .Field("compare").RunningOnClimates("compare");
}
