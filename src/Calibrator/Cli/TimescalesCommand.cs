using System.CommandLine;
using Calibrate.Calibrator.Cli.Support;
using Calibrate.Engine.Analysis;
using Calibrate.Engine.Climate;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Calibration.Report;

namespace Calibrate.Calibrator.Cli;

internal static class TimescalesCommand
{
    public static Command Create(Terminal terminal)
    {
        CommandBuilder command = new("timescales", "Eigenvalues, half-lives and mode shares of a climate", terminal);
        ClimateChoice choice = new(command);
        return command.Answering((parsed, context) =>
        {
            ClimateModel climate = choice.Read(parsed, context);
            var scales = Timescales.Of(climate);
            string[] warnings = [.. climate.FailedFits, .. climate.Warnings()];
            return new Answer(
                new { climate = climate.Name, scales.Carbon, scales.Temperature, warnings },
                () => [new Table(climate.Name, ClimateBlocks.ModeColumns, ClimateBlocks.ModeRows(scales)) { Note = ClimateBlocks.TimescaleNote }, Notice.Warnings(warnings)]);
        });
    }
}
