using System.Diagnostics;
using Calibrate.Engine;
using Calibrate.Engine.Numerics.Control;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Tests.Policy;

namespace Calibrate.Benchmarks;

/// <summary>How the policy solver ends on seeded cases from its default start, first without limits and then with them.</summary>
internal sealed class SolverRobustness : IMeasurement
{
    private const int CaseCount = 1000;

    public string Name => "solver-robustness";

    public async Task RunAsync(TextWriter output)
    {
        foreach (bool withLimits in (bool[])[false, true])
        {
            long start = Stopwatch.GetTimestamp();
            var solves = Concurrently.Map([.. Enumerable.Range(0, CaseCount)], seed => Solve(seed, withLimits), default);
            await output.WriteLineAsync($"{CaseCount} cases {(withLimits ? "with" : "without")} limits in {Stopwatch.GetElapsedTime(start).TotalSeconds:F0} s");
            foreach (var group in solves.GroupBy(solve => solve.Stop).OrderBy(group => group.Key))
            {
                int[] iterations = [.. group.Select(solve => solve.Iterations).Order()];
                await output.WriteLineAsync($"  {group.Key}: {iterations.Length}" + (group.Key == ControlStop.Optimal
                    ? $"; iterations: median {iterations[iterations.Length / 2]}, most {iterations[^1]}; largest residual {group.Max(solve => solve.Residual):0.0e0}"
                    : ""));
            }

            foreach (var solve in solves.Where(solve => solve.Unexplained is not null))
            {
                await output.WriteLineAsync($"  {solve.Unexplained}");
            }
        }
    }

    private static (ControlStop Stop, int Iterations, double Residual, string? Unexplained) Solve(int seed, bool withLimits)
    {
        var drawn = SeededPolicyCase.Of(seed, withLimits);
        PolicyResult result = PolicySolver.Solve(drawn.Case);
        return (result.Stop, result.Iterations, result.OptimalityResidual, SeededPolicyCase.IsSettled(result) ? null : $"{drawn.Description}: {result.Failure}");
    }
}
