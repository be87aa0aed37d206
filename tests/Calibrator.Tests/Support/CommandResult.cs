using System.Diagnostics;
using System.Text.Json;
using Calibrate.Calibrator.Cli;

namespace Calibrate.Calibrator.Tests.Support;

/// <summary>What a command printed, and how it ended.</summary>
internal sealed record CommandResult(int ExitCode, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    /// <summary>Runs the command line in this process, which is quick.</summary>
    public static async Task<CommandResult> Of(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        int code = await CommandLine.RunAsync(arguments, new Terminal(output, error, _ => { }));
        return new CommandResult(code, output.ToString(), error.ToString());
    }

    /// <summary>The JSON of a command that must succeed.</summary>
    public static async Task<JsonElement> JsonOf(params string[] arguments)
    {
        CommandResult result = await Of([.. arguments, "--json"]);
        Assert.True(result.ExitCode == 0, result.Error);
        return result.Json;
    }

    /// <summary>Bad input ends with exit code 2 and nothing on standard output.</summary>
    public static async Task<string> RefusalOf(params string[] arguments)
    {
        CommandResult result = await Of(arguments);
        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        return result.Error;
    }

    /// <summary>How to start the real program.</summary>
    public static ProcessStartInfo Program(string workingFolder, params string[] arguments) =>
        new(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [typeof(CommandLine).Assembly.Location, .. arguments])
        {
            WorkingDirectory = workingFolder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = System.Text.Encoding.UTF8,
        };

    public static async Task<CommandResult> OfProcess(ProcessStartInfo start)
    {
        using Process process = Process.Start(start)!;
        string[] printed = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new CommandResult(process.ExitCode, printed[0], printed[1]);
    }
}
