using System.Text.Json;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Stochastic.Bellman;
using Calibrate.Engine.Stochastic.Results;
using MathNet.Numerics.Statistics;

namespace Calibrate.Engine.Tests.Stochastic;

/// <summary>No stochastic solution is published, so these are identities.</summary>
public class RiskTests
{
    [Fact]
    public void The_premium_vanishes_with_the_variance_of_the_shocks()
    {
        static StochasticResult Scaled(double scale) => Setup.Of(
            Setup.Small with { DamageShock = scale, TemperatureShock = 0.1 * scale, GrowthShock = 0.02 * scale, RiskAversion = 10, Paths = 10 },
            ("step", 5)).Answer();

        Near.Relative(4, Scaled(0.2).RiskPremium!.Value / Scaled(0.1).RiskPremium!.Value, 0.02);
        Near.Relative(Setup.Of(Setup.Small, ("step", 5)).Answer().Scc!.Value, Scaled(1e-4).Scc!.Value, 2e-5);
    }

    // Expected utility is the mean of discounted utility; Epstein–Zin preferences are that only where risk aversion is η.
    [Theory]
    [InlineData(2, 2, true)]
    [InlineData(1, 1, true)]
    [InlineData(2, 10, false)]
    public void The_value_is_the_mean_simulated_welfare_where_risk_aversion_is_eta(double eta, double riskAversion, bool agrees)
    {
        const int Paths = 4000;
        ValueFunction value = Setup.Of(
            Setup.Risky with { RiskAversion = riskAversion, CarbonNodes = 8, TimeNodes = 14 },
            ("step", 5), ("inequalityAversion", eta), ("timePreference", 0.03)).Solve();
        NormalisedModel model = value.Problem.Model;

        double[] welfare = new double[Paths];
        foreach ((int period, Visit[] visits) in Simulation.Run(value, Paths, seed: 7, new()).Take(100).Index())
        {
            welfare = [.. welfare.Zip(visits, (sum, visit) => sum + model.Problem.Growth.Welfare<Real>(period, visit.Consumption).Value)];
        }

        double standardErrors = (model.Welfare(value.Today.Value.Value) - welfare.Mean()) / (welfare.StandardDeviation() / Math.Sqrt(Paths));
        Assert.True(agrees ? Math.Abs(standardErrors) < 3 : standardErrors < -10, $"{standardErrors} standard errors");
    }

    [Fact]
    public void Without_shocks_risk_aversion_changes_nothing() => Assert.Equal(
        Setup.Of(Setup.Small, ("step", 5)).Answer().Scc,
        Setup.Of(Setup.Small with { RiskAversion = 20 }, ("step", 5)).Answer().Scc);

    [Fact]
    public void A_seed_gives_the_same_numbers_on_any_count_of_threads()
    {
        static string Run(int seed, int threads) =>
            JsonSerializer.Serialize(Setup.Of(Setup.Risky with { Seed = seed, Paths = 50, ShockNodes = 3 }, ("step", 5))
                .Answer(new() { Threads = threads }));

        Assert.Equal(Run(seed: 3, threads: 1), Run(seed: 3, threads: 5));
        Assert.NotEqual(Run(seed: 3, threads: 1), Run(seed: 4, threads: 1));
    }

    [Fact]
    public void Plain_scalar_iteration_reaches_the_same_solution()
    {
        var setup = Setup.Of(Setup.Risky, ("step", 5));
        ValueFunction plain = new BellmanSolver { HowardYears = 0 }.Solve<Real>(setup.Problem).Value;
        Near.Relative(plain.Today.SccUsdPerTCo2.Value, setup.Solve().Today.SccUsdPerTCo2.Value, 1e-4);
    }

    [Fact]
    public void Paths_that_leave_a_narrow_box_are_counted()
    {
        StochasticResult result = Setup.Of(Setup.Risky with { TemperatureRange = [0, 3], Paths = 200, ShockNodes = 3 }, ("step", 5)).Answer();

        // Warming spreads evenly about its median, so about as many states lie above 3 K as medians do.
        Near.Absolute(result.Fans!["temperature"].P50.Average(median => median > 3 ? 1 : 0), result.Accuracy!.OutsideShare, 0.06);
        Assert.Contains(result.Warnings, warning => warning.Contains("leave the box"));
    }

    [Fact]
    public void A_diverging_iteration_stops_early_with_no_price()
    {
        StochasticResult result = Setup.Of(Setup.Small with { DamageShock = 3, TemperatureShock = 0.5, RiskAversion = 30 }, ("step", 5)).Answer();

        Assert.Contains("diverged", result.Failure);
        Assert.InRange(result.Grid!.Iterations, 1, 10);
        Assert.Null(result.Scc);
        Assert.Empty(result.Paths["scc"]);
    }

    [Fact]
    public void Cancelling_stops_the_iteration()
    {
        using CancellationTokenSource source = new();
        List<int> reported = [];
        BellmanSolver solver = new()
        {
            Cancellation = source.Token,
            Report = (iteration, _) =>
            {
                reported.Add(iteration);
                source.Cancel();
            },
        };

        Assert.ThrowsAny<OperationCanceledException>(() => solver.Solve<Lanes>(Setup.Of(Setup.Small, ("step", 5)).Problem));
        Assert.Equal([1], reported);
    }
}
