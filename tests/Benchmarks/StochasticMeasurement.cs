using System.Diagnostics;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Stochastic;
using Calibrate.Engine.Stochastic.Bellman;

namespace Calibrate.Benchmarks;

/// <summary>The Bellman solver on the paper's grid against plain value iteration: the same equations, start and tolerance.</summary>
internal sealed class StochasticMeasurement : IMeasurement
{
    private const int Runs = 3;

    public string Name => "stochastic";

    public Task RunAsync(TextWriter output)
    {
        StochasticSettings settings = new();
        PolicyCase question = StochasticCase.Of(TraegerClimate.Paper, settings, Overrides.None).Deterministic;
        (NormalisedModel model, PolicyPaths direct) = (new(question), PolicySolver.Solve(question).Paths);
        BellmanProblem problem = new(model, direct, StateBox.Around(direct, model, settings), settings);

        BellmanSolver howard = new() { Threads = 1 };
        (string Name, Func<BellmanSolution> Solve)[] methods =
        [
            ("plain value iteration, scalar, one thread", () => (howard with { HowardYears = 0 }).Solve<Real>(problem)),
            ("with Howard's sweeps, extrapolated", () => howard.Solve<Real>(problem)),
            ($"and {Lanes.Count} lanes", () => howard.Solve<Lanes>(problem)),
            ($"and {Environment.ProcessorCount} threads", () => new BellmanSolver().Solve<Lanes>(problem)),
        ];
        double? plainSeconds = null;
        foreach ((string name, Func<BellmanSolution> solve) in methods)
        {
            (double seconds, double cpuSeconds, BellmanSolution solution) =
                Enumerable.Range(0, Runs).Select(_ => Time(solve)).OrderBy(run => run.Seconds).ElementAt(Runs / 2);
            plainSeconds ??= seconds;
            output.WriteLine($"{name}: {seconds:F3} s ({cpuSeconds:F3} s of CPU), {plainSeconds / seconds:F1} times as fast; "
                + $"{solution.Stop} in {solution.Iterations} iterations, SCC {solution.Value.Today.SccUsdPerTCo2.Value:F4}");
        }

        return Task.CompletedTask;
    }

    private static (double Seconds, double CpuSeconds, BellmanSolution Solution) Time(Func<BellmanSolution> solve)
    {
        (TimeSpan cpu, Stopwatch clock) = (Environment.CpuUsage.TotalTime, Stopwatch.StartNew());
        BellmanSolution solution = solve();
        return (clock.Elapsed.TotalSeconds, (Environment.CpuUsage.TotalTime - cpu).TotalSeconds, solution);
    }
}
