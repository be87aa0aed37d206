using System.Diagnostics;
using Calibrate.Testing;

namespace Calibrate.Benchmarks.Peers;

/// <summary>One set-up of a peer: its best time, and the numbers that it found.</summary>
internal sealed record PeerRun(string SetUp, double Seconds, double[] Values)
{
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(2);

    /// <summary>Builds a C++ harness for this processor, and runs it.</summary>
    public static async Task<PeerRun[]> OfCpp(string source, string[] libraries, params string[] arguments)
    {
        using ScratchFolder folder = new();
        string program = folder.PathOf("peer");
        await ProcessCost.Of("g++", ["-O3", "-march=native", "-DNDEBUG", "-std=c++17", "-I/usr/include/eigen3", Harness(source), "-o", program, .. libraries]);
        return Parse(await ProcessCost.Of(program, arguments));
    }

    /// <summary>Debian's own Python, which is the one that its SciPy package serves.</summary>
    public static async Task<PeerRun[]> OfPython(string script, params string[] arguments) =>
        Parse(await ProcessCost.Of("/usr/bin/python3", [Harness(script), .. arguments]));

    /// <summary>Times managed code as the harnesses time theirs: the best of many runs, once it is compiled.</summary>
    public static PeerRun Timed(string setUp, Func<double[]> work, TimeSpan? duration = null)
    {
        (double best, double[] values) = (double.PositiveInfinity, []);
        for (var total = Stopwatch.StartNew(); total.Elapsed < (duration ?? WarmUp);)
        {
            long start = Stopwatch.GetTimestamp();
            values = work();
            best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return new PeerRun(setUp, best, values);
    }

    /// <summary>Sets the fastest of a peer's set-ups that is accurate enough beside our own run.</summary>
    public string Against(string peer, IEnumerable<PeerRun> setUps, Func<PeerRun, bool> isAccurate) =>
        setUps.Where(isAccurate).MinBy(run => run.Seconds) is PeerRun best
            ? $"{peer} ({best.SetUp}): {1000 * best.Seconds:F2} ms; Calibrate is {best.Seconds / Seconds:F1} times as fast"
            : $"{peer}: no set-up reached the accuracy";

    private static string Harness(string name) => Path.Combine(AppContext.BaseDirectory, "Peers", name);

    private static PeerRun[] Parse(ProcessCost process) =>
    [
        .. process.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' '))
            .Select(words => new PeerRun(words[0], double.Parse(words[1]), [.. words.Skip(2).Select(double.Parse)])),
    ];
}
