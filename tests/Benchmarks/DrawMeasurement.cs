using System.Diagnostics;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Sampling;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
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
        YearSeries emissions = BuiltIn.Benchmarks.HistoricalEmissionsGtCPerYear;
        FitProblem problem = TemperatureFit.Problem(TemperatureTarget.Cmip5Mean, new());
        var climate = FittedClimate.Of("fitted", problem.Estimate(), CarbonFit.Run(new CarbonFitSettings()), emissions);
        var posterior = Posterior.Sample(problem.Target, problem.Model, problem.Solve(), problem.Settings, default);
        ClimatePopulation population =
            new([new(problem.Target, posterior.Draws, posterior.Summary.EffectiveDraws)], [climate.Carbon.Values.Span.ToArray()]);
        CentralSolution central =
            new(climate, new Pricing(EconomyCatalogue.Annual, PolicyRule.Optimal, new(), new Dictionary<string, double>()), default);

        double Seconds(bool usesLanes, int threads, int draws = Draws) => Enumerable.Range(0, Runs).Min(_ =>
        {
            long start = Stopwatch.GetTimestamp();
            new SccSampler(central, population, emissions, seed: 1) { UsesLanes = usesLanes, Threads = threads }.Run(draws, DrawPolicy.Fixed);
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
