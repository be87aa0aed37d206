using System.CommandLine;
using Calibrate.Calibrator.Cli.Support;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Reports.Model;

namespace Calibrate.Calibrator.Cli;

internal static class InspectCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<bool> skipHashes = new("--skip-hashes") { Description = "Leave out each file's SHA-256, which takes longer than averaging a large grid" };
        CommandBuilder command = new("inspect", "Show the annual global means that files or folders give", terminal) { SkipHashes = skipHashes };
        command.Data().Command.Add(skipHashes);
        Argument<string[]> paths = new("PATH") { Description = "Files or folders", Arity = ArgumentArity.OneOrMore };
        Option<bool> showSteps = new("--steps") { Description = "List what was done to each series" };
        command.Command.Add(paths);
        command.Command.Add(showSteps);
        return command.Answering(
            (parsed, context) =>
            {
                DataSet data = context.Data;
                IReadOnlyList<SkippedRun> skipped = context.Prepared.Skipped;
                string[] warnings = [.. context.DataWarnings];
                return new Answer(
                    new { data.Series, warnings, data.Problems, skipped, data.Files, data.Corrections, dataChecks = context.Prepared.Checked },
                    () =>
                    [
                        data.Series.Count > 0 ? Overview(data) : new Paragraph("No annual series."),
                        .. parsed.GetValue(showSteps) ? data.Series.Select(one => new Notice($"{one.Label} {one.Variable}", Tone.Plain, one.Steps)) : [],
                        Notice.Warnings(warnings),
                        new Notice(
                            "Read, but left out of fits and tests", Tone.Caution,
                            [.. skipped.Select(run => $"{run.Target} {run.Experiment}: {run.Reason}")]),
                    ]);
            },
            (parsed, specification) => specification with { Data = [.. parsed.GetRequiredValue(paths), .. specification.Data] });
    }

    private static Table Overview(DataSet data) => new(
        $"{data.Series.Count} series from {data.Files.Count} {(data.Files.Count == 1 ? "file" : "files")}",
        ["Model", "Experiment", "Member", "Variable", "Years", "Count", "First", "Last", "Unit"],
        data.Series.Select(Cell[] (series) =>
        [
            series.Model, series.Experiment, series.Member, series.Variable, $"{series.Years[0]}–{series.Years[^1]}", Cell.Number(series.Years.Length, "F0"),
            Cell.Number(series.Values[0], "F3"), Cell.Number(series.Values[^1], "F3"), series.IsAnomaly ? $"{series.Unit}, anomaly" : series.Unit,
        ]));
}
