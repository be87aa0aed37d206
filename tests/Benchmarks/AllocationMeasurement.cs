using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Search;
using Calibrate.Engine.Numerics.Control;
using Calibrate.Engine.Numerics.LeastSquares;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Uncertainty;

namespace Calibrate.Benchmarks;

/// <summary>Bytes allocated by one pass of an outer loop. If the loop within allocates nothing, ten times its length adds none.</summary>
internal sealed class AllocationMeasurement : IMeasurement
{
    public string Name => "allocation";

    public Task RunAsync(TextWriter output)
    {
        output.WriteLine($"A fit's residuals and Jacobian, over 150 and 1500 years: {PerJacobian(150):F0} and {PerJacobian(1500):F0} bytes");
        output.WriteLine($"An iteration of the policy solver, at steps of 1 and 0.1 yr: {PerIteration(1):F0} and {PerIteration(0.1):F0} bytes");
        output.WriteLine($"A draw at a fixed policy, at steps of 5 and 0.5 yr: {PerDraw(5):F0} and {PerDraw(0.5):F0} bytes");
        return Task.CompletedTask;
    }

    private static double PerJacobian(int years)
    {
        FitProblem problem = TemperatureFit.Problem(Workloads.NoisyRun(years, seed: 0), new() { Years = years });
        DifferentiatedResiduals residuals = problem.Space.Differentiate(Objective.Of(problem.Experiments, []));
        double[] point = problem.Solve().Solution.Point;
        using Linearisation linear = new(residuals.ResidualCount, point.Length);
        return PerPass(10, passes => Enumerable.Range(0, passes).ToList().ForEach(_ => residuals.Linearise(point, linear)));
    }

    private static double PerIteration(double stepYears)
    {
        PolicyProblem problem = new(Workloads.AnnualOptimum(stepYears));
        return PerPass(2, iterations =>
        {
            if (ControlSolver.Maximise(problem, [(_, _) => 0.5], iterationLimit: iterations).Stop != ControlStop.IterationLimit)
            {
                throw new InvalidOperationException("The solver stopped before its iterations were used.");
            }
        });
    }

    private static double PerDraw(double stepYears)
    {
        SccSampler sampler = Workloads.Sampler(stepYears)(true, 1);
        return PerPass(2048, draws => sampler.Run(draws, DrawPolicy.Fixed));
    }

    // Twice the passes less once the passes leaves out what is set up once.
    private static double PerPass(int passes, Action<int> work)
    {
        long Bytes(int count)
        {
            long before = GC.GetTotalAllocatedBytes(precise: true);
            work(count);
            return GC.GetTotalAllocatedBytes(precise: true) - before;
        }

        work(2 * passes);
        return (double)(Bytes(2 * passes) - Bytes(passes)) / passes;
    }
}
