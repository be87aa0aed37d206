using System.CommandLine;
using Calibrate.Calibrator.Cli.Support;
using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Engine.Climate;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Runs.Calibration.Report;

namespace Calibrate.Calibrator.Cli;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        CommandBuilder command = new CommandBuilder("check", "Put a climate through the four tests; exit code 3 if it is rejected", terminal).Field("tests").Data();
        ClimateChoice choice = new(command);
        return command.Answering((parsed, context) =>
        {
            TestSettings settings = context.Specification.Tests;
            settings.Validate();
            ClimateModel climate = choice.Read(parsed, context);
            Acceptance acceptance = context.Test(climate);
            string[] warnings =
            [
                .. climate.Warnings(), .. context.DataWarnings,
                .. UnusedData.Warnings(UnusedData.Besides(context, context.ReferenceRuns(), SeriesRole.Driver)),
            ];
            string benchmarks = context.ReferenceFor(climate.Era).Description;
            return new Answer(
                new { climate = climate.Name, acceptance.Accepted, acceptance.Reasons, acceptance.Tests, testedAgainst = acceptance.Against, settings, benchmarks, warnings },
                () =>
                [
                    new Heading($"{climate.Name} is {(acceptance.Accepted ? "accepted" : "rejected")}"),
                    new Table(
                        "", ["Test", "Verdict", "Worst value"], acceptance.Tests.Select(Cell[] (test) => [test.Name, Wording.Badge(test.Verdict), test.Reason])),
                    Notice.Warnings([.. climate.FailedFits, .. climate.FitFaults, .. warnings]),
                    new Paragraph(TestBlocks.Thresholds(settings, benchmarks)),
                ],
                acceptance.Accepted ? ExitCode.Done : ExitCode.Rejected);
        });
    }
}
