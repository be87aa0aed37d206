using System.CommandLine;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs;

namespace Calibrate.Calibrator.Cli.Support;

/// <summary>Finishes a command that runs a kind of run, prints the first screen of its report, and writes its files.</summary>
internal static class KindCommand
{
    /// <param name="adjust">Changes the specification before the data are read.</param>
    public static Command Running(this CommandBuilder command, Func<ParseResult, RunSpecification, RunSpecification> adjust)
    {
        Option<string?> folder = command.Option("--out", "Folder for the report with its charts, the result and the tables", "DIR");
        return command.Answering((parsed, context) => Execute(context, parsed.GetValue(folder)), adjust);
    }

    /// <summary>Runs the specification's kind, and writes its files if a folder is given.</summary>
    public static Answer Execute(RunContext context, string? folder)
    {
        Func<RunOutput> work = RunKinds.Prepare(context);
        if (folder is not null)
        {
            OutputFolder.Prepare(folder);
        }

        RunOutput output = work();
        List<Block> blocks = [.. output.Report.Summary];
        if (folder is not null)
        {
            foreach ((string path, Action<Stream> write) in output.Writers())
            {
                OutputFolder.Write(Path.Combine(folder, path), write);
            }

            blocks.Add(new Paragraph($"Report: {Path.GetFullPath(Path.Combine(folder, RunOutput.ReportFile))}"));
        }

        return new Answer(output.Result, () => blocks) { Failure = output.Failure };
    }
}
