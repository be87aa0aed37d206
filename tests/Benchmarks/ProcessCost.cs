using System.Diagnostics;

namespace Calibrate.Benchmarks;

/// <summary>The wall time and peak resident memory of a whole process.</summary>
internal sealed record ProcessCost(double Seconds, double PeakMegabytes, string Output)
{
    public static async Task<ProcessCost> Of(string program, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Task<string[]> printed = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());

        // The system keeps the high-water mark only while the process lives.
        long peakBytes = 0;
        while (!process.WaitForExit(5))
        {
            try
            {
                process.Refresh();
                peakBytes = Math.Max(peakBytes, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                break;
            }
        }

        await process.WaitForExitAsync();
        double seconds = clock.Elapsed.TotalSeconds;
        string[] streams = await printed;
        return process.ExitCode == 0
            ? new ProcessCost(seconds, peakBytes / 1e6, streams[0])
            : throw new InvalidOperationException($"{program} failed: {string.Concat(streams)}");
    }

    /// <summary>The run of median time, with the highest peak of any.</summary>
    public static async Task<ProcessCost> Median(int runs, Func<Task<ProcessCost>> run)
    {
        List<ProcessCost> costs = [];
        for (int i = 0; i < runs; i++)
        {
            costs.Add(await run());
        }

        return costs.OrderBy(cost => cost.Seconds).ElementAt(runs / 2) with { PeakMegabytes = costs.Max(cost => cost.PeakMegabytes) };
    }

    public override string ToString() => $"{Seconds:F2} s, {PeakMegabytes:F0} MB";
}
