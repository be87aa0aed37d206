using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Sampling;
using Calibrate.Engine.Fitting.Search;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Engine.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;
using static Calibrate.Engine.Tests.Fitting.Synthetic;

namespace Calibrate.Engine.Tests.Fitting;

public class IntervalTests(ITestOutputHelper output)
{
    [Fact]
    public void Under_autocorrelated_noise_only_AR1_intervals_cover_the_truth_nine_times_in_ten()
    {
        FitResult[] Fits(NoiseModel noise) =>
            Concurrently.Map([.. Enumerable.Range(1, 400)], seed => TemperatureFit.Run(Target(seed, correlation: 0.6), new() { Noise = noise }), default);

        double Coverage(FitResult[] fits, string name, Func<Estimate, double, bool> covers) =>
            fits.Average(fit => covers(fit.Parameters[name], Truth[name]) ? 1.0 : 0);
        static bool ByProfile(Estimate estimate, double truth) => estimate.Interval!.Low <= truth && truth <= estimate.Interval.High;
        static bool ByError(Estimate estimate, double truth) => Math.Abs(estimate.Value - truth) <= 1.645 * estimate.StandardError;

        (FitResult[] whitened, FitResult[] white) = (Fits(NoiseModel.Ar1), Fits(NoiseModel.White));
        Assert.All(whitened[0].Parameters.Keys, name =>
        {
            output.WriteLine($"{name}: {Coverage(whitened, name, ByProfile):P1}; as white noise {Coverage(white, name, ByProfile):P1}");
            Assert.InRange(Coverage(whitened, name, ByProfile), 0.85, 0.95);
            Assert.InRange(Coverage(whitened, name, ByError), 0.85, 0.95);
            Assert.True(Coverage(white, name, ByProfile) < 0.85);
        });
        Assert.InRange(
            whitened.Average(fit => Math.Abs(fit.Derived["ecs"] - 3.5 / 1.1) <= 1.645 * fit.DerivedStandardErrors["ecs"] ? 1.0 : 0), 0.85, 0.95);
        Near.Absolute(0.6, whitened.Average(fit => fit.SeriesNoise[0].Autocorrelation), 0.03);
        Near.Absolute(
            Correlation.Pearson(whitened.Select(fit => fit.ValueOf("F4x")), whitened.Select(fit => fit.ValueOf("lambda"))),
            whitened.Average(fit => fit.Correlations[0][1]), 0.03);
    }

    [Fact]
    public void Whitening_across_gaps_inverts_the_covariance()
    {
        (int[] years, double[] errors) = ([1, 2, 3, 7, 8, 20], [0.3, -0.2, 0.5, 0.1, -0.4, 0.25]);
        Matrix<double> covariance = Matrix<double>.Build.Dense(6, 6, (i, j) => 0.04 * Math.Pow(0.7, Math.Abs(years[i] - years[j])));
        var vector = Vector<double>.Build.DenseOfArray(errors);
        SeriesNoise noise = new(0.2, 0.7);
        noise.Decorrelate(years, Real.View(errors));
        Near.Relative(vector * covariance.Solve(vector), errors.Sum(error => error * error) / 0.04, 1e-12);
        Near.Relative(Math.Log(covariance.Determinant()), noise.LogDeterminant(years), 1e-12);
    }

    [Fact]
    public void A_linear_parameter_has_Students_interval()
    {
        Estimate forcing = TemperatureFit.Run(Target(1), new() { Fix = AllBut("F4x"), Years = 20 }).Parameters["F4x"];

        // The 95th percentile of t with 39 degrees of freedom.
        Near.AsPrinted("1.68, 1.68", new[] { forcing.Value - forcing.Interval!.Low, forcing.Interval.High - forcing.Value }.Select(side =>
            side / forcing.StandardError!.Value));
    }

    [Fact]
    public void Draws_of_a_linear_parameter_under_a_normal_prior_have_the_conjugate_posterior()
    {
        (TemperatureTarget data, TemperatureTarget exact) = (Target(6), Target(6, size: 0));
        double[] Scaled(TemperatureTarget target) =>
            [.. target.Abrupt.WarmingK.Values.Select(value => value / 0.1), .. target.Abrupt.NetFluxWPerM2!.Values.Select(value => value / 0.3)];

        FitResult fit =
            TemperatureFit.Run(data, new() { Fix = AllBut("F4x"), Prior = Map("F4x", "normal(6.97, 0.01)"), Posterior = true, Samples = 5000 });
        (double[] y, double[] g) = (Scaled(data), [.. Scaled(exact).Select(value => value / 7)]);
        double variance = y.Zip(g, (a, b) => Math.Pow(a - fit.ValueOf("F4x") * b, 2)).Sum() / 299;
        double precision = g.Sum(value => value * value) / variance + 1e4;
        (double mean, double deviation) = ((y.Zip(g, (a, b) => a * b).Sum() / variance + 6.97e4) / precision, 1 / Math.Sqrt(precision));

        Marginal drawn = fit.Posterior!.Parameters["F4x"];
        Assert.True(fit.Posterior.Converged);
        Near.Absolute(mean, fit.ValueOf("F4x"), 1e-3 * deviation);
        Near.Absolute(mean, drawn.Mean, 4 * deviation / Math.Sqrt(drawn.EffectiveDraws));
        Near.Relative(deviation, drawn.StandardDeviation, 0.03);
        Near.Absolute(mean + 1.645 * deviation, drawn.Interval.High, 0.08 * deviation);
    }

    [Fact]
    public void A_chain_samples_a_skewed_bounded_density_from_a_poor_approximation()
    {
        // x is Gamma(3, 1), and y given x is normal about x with unit variance: Var y = 4.
        static double LogDensity(double[] p) => p[0] > 0 ? 2 * Math.Log(p[0]) - p[0] - 0.5 * Math.Pow(p[1] - p[0], 2) : double.NegativeInfinity;

        double[][] draws = new MetropolisChain(LogDensity, [2, 2], 0.05 * Matrix<double>.Build.DenseIdentity(2), new RandomStream(1, 1))
            .Sample(50_000, 1, default);
        Near.Absolute(3, draws.Average(draw => draw[0]), 0.05);
        Near.Relative(4, draws.Select(draw => draw[1]).Variance(), 0.04);
        Near.Relative(Gamma.InvCDF(3, 1, 0.95), draws.Select(draw => draw[0]).Quantile(0.95), 0.02);
    }

    [Fact]
    public void Diagnostics_know_an_AR1_chains_worth_and_flag_chains_that_disagree()
    {
        static double[] Chain(int seed, double shift)
        {
            (MersenneTwister random, double value) = (new(seed), 0);
            return [.. Enumerable.Range(0, 10_000).Select(_ => shift + (value = 0.8 * value + Normal.Sample(random, 0, 0.6)))];
        }

        var mixed = ChainDiagnostics.Of([Chain(1, 0), Chain(2, 0), Chain(3, 0), Chain(4, 0)]);
        Assert.True(mixed.Converged);
        Near.Relative(40_000 * (1 - 0.8) / (1 + 0.8), mixed.EffectiveDraws, 0.15);

        var apart = ChainDiagnostics.Of([Chain(1, 0), Chain(2, 0), Chain(3, 0), Chain(4, 1)]);
        Assert.False(apart.Converged);
        Near.Absolute(Math.Sqrt(1 + 1.5 / 7), apart.RHat, 0.02);
    }

    [Fact]
    public void Chains_too_short_to_trust_are_flagged() =>
        Assert.Contains("did not converge: R-hat", Assert.Single(TemperatureFit.Run(Target(1), new() { Posterior = true, Samples = 50 }).Warnings));
}
