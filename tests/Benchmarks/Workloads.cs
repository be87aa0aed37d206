using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Sampling;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Engine.Uncertainty;

namespace Calibrate.Benchmarks;

/// <summary>The problems that several measurements share, at any size.</summary>
internal static class Workloads
{
    /// <summary>cdice's abrupt-4xCO2 run, with weather.</summary>
    public static TemperatureTarget NoisyRun(int years, int seed)
    {
        Random weather = new(seed);
        (double[] warming, double[] flux) = (new double[years], new double[years]);
        ConcentrationRun.Abrupt4xCo2.AnnualMeans(Presets.Get("cdice").BindTemperature<Real>(), 2, Real.View(warming), Real.View(flux));
        YearSeries Series(double[] values, double range) => YearSeries.Consecutive(1, values).Map(value => value + range * (weather.NextDouble() - 0.5));
        return new TemperatureTarget("made-up", "", new ModelRun("made-up", "", Experiments.Abrupt4xCo2, Series(warming, 0.35), Series(flux, 1)), null, null);
    }

    public static PolicyCase AnnualOptimum(double stepYears) =>
        PolicyCase.Of(Presets.Get("cdice"), EconomyCatalogue.Annual, PolicyRule.Optimal, new Overrides(Step(stepYears)));

    /// <summary>Draws from the default fit's posterior in the annual economy: with or without lanes, on some number of threads.</summary>
    public static Func<bool, int, SccSampler> Sampler(double stepYears)
    {
        YearSeries emissions = BuiltIn.Benchmarks.HistoricalEmissionsGtCPerYear;
        FitProblem problem = TemperatureFit.Problem(TemperatureTarget.Cmip5Mean, new());
        var climate = FittedClimate.Of("fitted", problem.Estimate(), CarbonFit.Run(new CarbonFitSettings()), emissions);
        var posterior = Posterior.Sample(problem.Target, problem.Model, problem.Solve(), problem.Settings, default);
        ClimatePopulation population = new([new(problem.Target, posterior.Draws, posterior.Summary.EffectiveDraws)], [climate.Carbon.Values.Span.ToArray()]);
        CentralSolution central = new(climate, new Pricing(EconomyCatalogue.Annual, PolicyRule.Optimal, new(), Step(stepYears)), default);
        return (usesLanes, threads) => new SccSampler(central, population, emissions, seed: 1) { UsesLanes = usesLanes, Threads = threads };
    }

    private static Dictionary<string, double> Step(double stepYears) => new() { ["step"] = stepYears };
}
