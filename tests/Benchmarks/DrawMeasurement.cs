using System.Diagnostics;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Uncertainty;

namespace Calibrate.Benchmarks;

/// <summary>The SCC of 10,000 draws at a fixed policy in the annual economy: what lanes and threads gain, and how it grows.</summary>
internal sealed class DrawMeasurement : IMeasurement
{
    private const int Draws = 10_000;
    private const int Runs = 3;

    public string Name => "draws";

    public Task RunAsync(TextWriter output)
    {
        Func<bool, int, SccSampler> samplerWith = Workloads.Sampler(stepYears: 1);

        double Seconds(bool usesLanes, int threads, int draws = Draws) => Enumerable.Range(0, Runs).Min(_ =>
        {
            long start = Stopwatch.GetTimestamp();
            samplerWith(usesLanes, threads).Run(draws, DrawPolicy.Fixed);
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        });

        (double scalar, double lanes, double threaded) = (Seconds(false, 1), Seconds(true, 1), Seconds(true, 2));
        output.WriteLine($"scalar, one thread: {scalar:F2} s");
        output.WriteLine($"{WideLanes.Count} lanes, one thread: {lanes:F2} s ({scalar / lanes:F2}× from vectors)");
        output.WriteLine($"{WideLanes.Count} lanes, two threads: {threaded:F2} s ({lanes / threaded:F2}× from threads)");
        output.WriteLine($"ten times the draws: {Seconds(true, 2, 10 * Draws) / threaded:F1} times the time");
        return Task.CompletedTask;
    }
}
