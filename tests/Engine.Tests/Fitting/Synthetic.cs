using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Engine.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Calibrate.Engine.Tests.Fitting;

/// <summary>Runs of a known two-layer model, with seeded noise.</summary>
internal static class Synthetic
{
    public static Dictionary<string, double> Truth { get; } = new()
    {
        ["F4x"] = 7,
        ["lambda"] = 1.1,
        ["C"] = 7.5,
        ["C0"] = 100,
        ["gamma"] = 0.7,
        ["efficacy"] = 1,
    };

    /// <param name="size">Of the noise, where 1 is 0.1 K and 0.3 W/m². Net flux has half the correlation of warming.</param>
    public static TemperatureTarget Target(int seed, double size = 1, double correlation = 0, double efficacy = 1)
    {
        MersenneTwister random = new(seed);
        YearSeries Noisy(double[] values, double deviation, double rho)
        {
            double noise = Normal.Sample(random, 0, 1);
            return YearSeries.Consecutive(1, Array.ConvertAll(values, value =>
                value + size * deviation * (noise = rho * noise + Normal.Sample(random, 0, Math.Sqrt(1 - rho * rho)))));
        }

        ModelRun Run(string experiment, ConcentrationRun run, int years)
        {
            (double[] warming, double[] flux) = (new double[years], new double[years]);
            run.AnnualMeans(
                TwoLayer.Model.Bind(Real.ReadOnlyView([.. Truth.Values.SkipLast(1), efficacy]), 1, Stepping.Exact), 2, Real.View(warming), Real.View(flux));
            return new("synthetic", "", experiment, Noisy(warming, 0.1, correlation), Noisy(flux, 0.3, correlation / 2));
        }

        return new("synthetic", "",
            Run(Experiments.Abrupt4xCo2, ConcentrationRun.Abrupt4xCo2, 150), Run(Experiments.OnePercentCo2, ConcentrationRun.OnePercentCo2, 140), null);
    }

    /// <summary>Every parameter held at the truth, but these.</summary>
    public static Dictionary<string, double> AllBut(params string[] free) => Truth.ExceptBy(free, pair => pair.Key).ToDictionary();

    public static Dictionary<string, TValue> Map<TValue>(string name, TValue value) => new() { [name] = value };
}
