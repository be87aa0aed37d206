using System.Formats.Tar;
using Calibrate.Testing;

namespace Calibrate.Benchmarks;

/// <summary>The default run beside that of the first release, in turns, so that both meet the same machine.</summary>
internal sealed class ReleaseMeasurement : IMeasurement
{
    private const string Release = "2b63015";
    private const int Runs = 5;

    public string Name => "release";

    public async Task RunAsync(TextWriter output)
    {
        using ScratchFolder folder = new();
        await ProcessCost.Of("git", "archive", "--prefix=source/", "--output", folder.PathOf("source.tar"), Release);
        await TarFile.ExtractToDirectoryAsync(folder.PathOf("source.tar"), folder.Root, overwriteFiles: false);
        string released = await CompiledTool.Publish(folder.PathOf("source"), folder.PathOf("tool"));

        string[] arguments = ["run", "--out", folder.PathOf("out")];
        List<(ProcessCost Then, ProcessCost Now)> pairs = [];
        for (int run = 0; run < Runs; run++)
        {
            pairs.Add((await ProcessCost.Of("dotnet", [released, .. arguments]), await CompiledTool.Run(arguments)));
        }

        (ProcessCost then, ProcessCost now) = pairs.OrderBy(pair => pair.Now.Seconds / pair.Then.Seconds).ElementAt(Runs / 2);
        output.WriteLine($"release: {then}; now: {now}; {now.Seconds / then.Seconds:F2} times as long");
    }
}
