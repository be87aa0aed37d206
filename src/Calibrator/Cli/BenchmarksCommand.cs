using System.CommandLine;
using System.Text;
using Calibrate.Calibrator.Cli.Support;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Verification;

namespace Calibrate.Calibrator.Cli;

internal static class BenchmarksCommand
{
    public static Command Create(Terminal terminal)
    {
        CommandBuilder command = new CommandBuilder(
            "benchmarks",
            "Compute the built-in benchmark tables from CMIP5 and the RCPs, from CMIP6 and the SSPs, or from IGCC's files",
            terminal)
            .Field("data");
        Option<string?> folder = command.Option("--out", "Folder for the tables", "DIR");
        folder.Required = true;
        return command.Answering((parsed, context) =>
        {
            List<string> files = [];
            foreach ((string name, string text) in BenchmarkTables.From(context))
            {
                files.Add(Path.Combine(parsed.GetRequiredValue(folder)!, name));
                OutputFolder.Write(files[^1], Encoding.UTF8.GetBytes(text));
            }

            return new Answer(
                new { files, warnings = context.DataWarnings }, () => [Notice.Warnings(context.DataWarnings), new Notice("Written", Tone.Plain, files)]);
        });
    }
}
