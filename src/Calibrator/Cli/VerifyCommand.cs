using System.CommandLine;
using System.Text;
using Calibrate.Calibrator.Cli.Support;
using Calibrate.Engine;
using Calibrate.Engine.Published;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Verification;

namespace Calibrate.Calibrator.Cli;

/// <summary>A figure that is known not to reproduce is listed with its cause. Any other miss fails the command.</summary>
internal static class VerifyCommand
{
    public static Command Create(Terminal terminal)
    {
        CommandBuilder command = new CommandBuilder("verify", "Recompute the published figures, and show which reproduce and which do not", terminal).Field("data");
        Option<string?> markdown = command.Option("--markdown", "Also write the tables to this file, as Markdown", "FILE");
        Option<bool> brief =
            new("--brief") { Description = "In the tables, count the figures of each source and list only the misses" };
        command.Command.Add(brief);
        return command.Answering((parsed, context) =>
        {
            context.Report(new RunProgress("Recomputing the published figures"));
            PublishedFigure[] figures =
                [.. Concurrently.Map(Verification.Sources, source => source(context.Benchmarks, context.Cancellation).ToArray(), context.Cancellation).SelectMany(all => all)];
            VerificationReport report = new(figures, parsed.GetValue(brief));
            if (parsed.GetValue(markdown) is string path)
            {
                OutputFolder.Write(path, Encoding.UTF8.GetBytes(report.Markdown()));
            }

            string[] unexplained =
                [.. figures.Where(figure => figure is { IsReproduced: false, Note: null }).Select(figure => $"{figure.Source}: {figure.Quantity}")];
            var rows = figures.Select(figure => new
            {
                figure.Source,
                figure.Quantity,
                figure.Published,
                figure.Ours,
                figure.Tolerance,
                verdict = figure.IsReproduced ? "reproduced" : "not-reproduced",
                note = figure.IsReproduced ? null : figure.Note,
            });
            var json = new { reproduced = figures.Count(figure => figure.IsReproduced), total = figures.Length, figures = rows };
            return new Answer(json, report.Blocks)
            {
                Failure = unexplained.Length == 0 ? null : $"these figures should reproduce and do not: {string.Join("; ", unexplained)}.",
            };
        });
    }
}
