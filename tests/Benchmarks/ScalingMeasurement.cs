using Calibrate.Benchmarks.Peers;
using Calibrate.Engine;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Policy;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Calibration;

namespace Calibrate.Benchmarks;

/// <summary>What ten times the models, years or periods costs.</summary>
internal sealed class ScalingMeasurement : IMeasurement
{
    public string Name => "scaling";

    public Task RunAsync(TextWriter output)
    {
        Compare(output, "models assessed (4 and 40)", factor => Models(4 * factor));
        Compare(output, "years fitted (150 and 1500)", factor => Fit(150 * factor));
        Compare(output, "periods solved (steps of 1 and 0.1 yr)", factor => Solve(1.0 / factor));
        return Task.CompletedTask;
    }

    private static void Compare(TextWriter output, string what, Func<int, Func<double[]>> workFor)
    {
        double Milliseconds(int factor) => 1000 * PeerRun.Timed("", workFor(factor), TimeSpan.FromSeconds(4)).Seconds;

        (double small, double large) = (Milliseconds(1), Milliseconds(10));
        output.WriteLine($"Ten times the {what}: {large / small:F1} times the time ({small:G3} to {large:F2} ms)");
    }

    private static Func<double[]> Models(int count)
    {
        var context = RunContext.Load(new RunSpecification { Uncertainty = new() { Enabled = false } });
        FitResult carbon = CarbonFit.Run(new CarbonFitSettings());
        Candidate[] candidates = [.. Enumerable.Range(0, count).Select(seed => new Candidate($"{seed}", CalibrationRole.Member, Workloads.NoisyRun(150, seed), null))];
        return () => Concurrently.Map(candidates, candidate => Assessment.Of(candidate, carbon, context).Scc!.Value, default);
    }

    private static Func<double[]> Fit(int years)
    {
        FitProblem problem = TemperatureFit.Problem(Workloads.NoisyRun(years, seed: 0), new() { Years = years });
        return () => problem.Solve().Solution.Point;
    }

    private static Func<double[]> Solve(double stepYears)
    {
        PolicyCase question = Workloads.AnnualOptimum(stepYears);
        return () => [PolicySolver.Solve(question).Scc!.Value];
    }
}
