using System.CommandLine;
using System.Text.Json;
using Calibrate.Worker;

namespace Calibrate.Calibrator.Cli.Support;

internal static class AnswerPrinter
{
    /// <summary>Adds --json, and sets what the command does.</summary>
    public static Command Answering(
        this Command command, Terminal terminal, Func<ParseResult, CancellationToken, Task<Answer>> work)
    {
        Option<bool> json = new("--json") { Description = "Print one JSON object" };
        command.Add(json);
        command.SetAction(async (parsed, cancellation) =>
        {
            Answer answer = await work(parsed, cancellation);
            if (parsed.GetValue(json))
            {
                terminal.Output.WriteLine(JsonSerializer.Serialize(answer.Json, Json.Compact));
            }
            else
            {
                TerminalReport.Write(terminal, answer.Blocks());
            }

            return answer.Failure is string failure ? throw new IOException(failure) : (int)answer.Code;
        });
        return command;
    }
}
