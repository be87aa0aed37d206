using Calibrate.Testing;

namespace Calibrate.Benchmarks;

/// <summary>What a user waits for: whole commands, start-up included.</summary>
internal sealed class CommandMeasurement : IMeasurement
{
    private const int Runs = 5;

    private static readonly string[] Commands =
    [
        "scc cdice",
        "run",
        "run --uncertainty-draws 100000",
        "simplify dice-2016r",
        "compare",
        "robust",
        "stochastic",
        "stochastic --skip-finer-grid",
        "stochastic --damage-shock 1 --temperature-shock 0.1 --growth-shock 0.02 --risk-aversion 10",
    ];

    public string Name => "commands";

    public async Task RunAsync(TextWriter output)
    {
        using ScratchFolder folder = new();
        foreach (string command in Commands)
        {
            string[] words = command.Split(' ');
            string[] arguments = words[0] == "run" ? [.. words, "--out", folder.Root] : words;
            output.WriteLine($"{command}: {await ProcessCost.Median(Runs, () => CompiledTool.Run(arguments))}");
        }
    }
}
