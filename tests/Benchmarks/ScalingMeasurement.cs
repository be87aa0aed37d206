using Calibrate.Benchmarks.Peers;
using Calibrate.Engine;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Worker.Pipeline;
using Calibrate.Worker.Pipeline.Calibration;
using Calibrate.Worker.Pipeline.Specification;

namespace Calibrate.Benchmarks;

/// <summary>What ten times the models, years or periods costs, in time and in memory allocated.</summary>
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
        (double Seconds, double Megabytes) Cost(Func<double[]> work)
        {
            double seconds = PeerRun.Timed("", work, TimeSpan.FromSeconds(4)).Seconds;
            long before = GC.GetTotalAllocatedBytes(precise: true);
            work();
            return (seconds, (GC.GetTotalAllocatedBytes(precise: true) - before) / 1e6);
        }

        var (small, large) = (Cost(workFor(1)), Cost(workFor(10)));
        output.WriteLine($"Ten times the {what}: {large.Seconds / small.Seconds:F1} times the time ({1000 * small.Seconds:G3} to {1000 * large.Seconds:F2} ms); "
            + $"allocated {small.Megabytes:F2} and {large.Megabytes:F2} MB");
    }

    private static Func<double[]> Models(int count)
    {
        var context = RunContext.Load(new RunSpecification { Uncertainty = new() { Enabled = false } });
        FitResult carbon = CarbonFit.Run(new CarbonFitSettings());
        Candidate[] candidates = [.. Enumerable.Range(0, count).Select(seed => new Candidate($"{seed}", CalibrationRole.Member, Noisy(150, seed), null))];
        return () => Concurrently.Map(candidates, candidate => Assessment.Of(candidate, carbon, context).Scc!.Value, default);
    }

    private static Func<double[]> Fit(int years)
    {
        FitProblem problem = TemperatureFit.Problem(Noisy(years, seed: 0), new() { Years = years });
        return () => problem.Solve().Solution.Point;
    }

    private static Func<double[]> Solve(double stepYears)
    {
        var question = PolicyCase.Of(
            Presets.Get("cdice"), EconomyCatalogue.Annual, PolicyRule.Optimal, new Overrides(new Dictionary<string, double> { ["step"] = stepYears }));
        return () => [PolicySolver.Solve(question).Scc!.Value];
    }

    // cdice's abrupt-4xCO2 run, with weather.
    private static TemperatureTarget Noisy(int years, int seed)
    {
        Random weather = new(seed);
        (double[] warming, double[] flux) = (new double[years], new double[years]);
        ConcentrationRun.Abrupt4xCo2.AnnualMeans(Presets.Get("cdice").BindTemperature<Real>(), 2, Real.View(warming), Real.View(flux));
        YearSeries Series(double[] values, double range) => YearSeries.Consecutive(1, values).Map(value => value + range * (weather.NextDouble() - 0.5));
        return new TemperatureTarget("made-up", "", new ModelRun("made-up", "", Experiments.Abrupt4xCo2, Series(warming, 0.35), Series(flux, 1)), null, null);
    }
}
