using System.Diagnostics;

namespace Calibrate.Calibrator.Tests.Support;

internal static class Python
{
    /// <summary>Runs a script in the first Python on the PATH that has pandas. The test is skipped where none has.</summary>
    public static async Task<CommandResult> WithPandas(string workingFolder, string script)
    {
        Task<CommandResult> Run(string python, params string[] arguments) => CommandResult.OfProcess(
            new ProcessStartInfo(python, arguments)
            {
                WorkingDirectory = workingFolder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            });

        IEnumerable<string> pythons = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "python3")).Where(File.Exists);
        foreach (string python in pythons)
        {
            if ((await Run(python, "-c", "import pandas")).ExitCode == 0)
            {
                return await Run(python, script);
            }
        }

        Assert.Skip("Needs python3 with pandas on the PATH.");
        throw new UnreachableException();
    }
}
