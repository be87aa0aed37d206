using System.CommandLine;
using Calibrate.Calibrator.Cli.Support;
using Calibrate.Worker.Runs.Constrain;

namespace Calibrate.Calibrator.Cli;

internal static class ConstrainCommand
{
    public static Command Create(Terminal terminal) =>
        new CommandBuilder(
            "constrain", "Weight climates like the CMIP models by the observed history, and save the ensemble", terminal)
            .Field("name").Field("constrain").Field("priceYear").Data()
            .Running((_, specification) => specification with { Kind = ConstrainKind.KindName });
}
