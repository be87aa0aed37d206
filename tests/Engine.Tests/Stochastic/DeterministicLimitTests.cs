using Calibrate.Engine.Policy;
using Calibrate.Engine.Stochastic;
using Calibrate.Engine.Stochastic.Results;

namespace Calibrate.Engine.Tests.Stochastic;

/// <summary>Without shocks, dynamic programming against optimal control.</summary>
public class DeterministicLimitTests
{
    [Fact]
    public void The_papers_grid_box_and_time_rate_meet_the_direct_solution()
    {
        var setup = Setup.Of(
            new() { CapitalRange = [0.5, 15], CarbonRange = [550, 2000], TemperatureRange = [0, 4], TimeRate = 0.02, SkipFinerGrid = true });

        StochasticResult result = setup.Answer();

        Follows(result, setup.Direct.Paths, 2105, 0.01, "scc", "sccStock");
        Follows(result, setup.Direct.Paths, 2205, 0.02, "scc", "sccStock");
        Follows(result, setup.Direct.Paths, 2205, 0.01, "abatement", "atmosphere", "temperature");
        Near.Relative(-41.4186, result.NormalisedValue!.Value, 1e-4);
        Near.Relative(setup.Direct.Welfare!.Value, result.Welfare!.Value, 1e-4);
        Assert.Equal(0, result.RiskPremium);
    }

    [Fact]
    public void A_finer_grid_meets_it_ten_times_more_closely()
    {
        var setup = Setup.Of(Setup.Small with { CarbonNodes = 10, TimeNodes = 30, TemperatureNodes = 8 });
        Follows(setup.Answer(), setup.Direct.Paths, 2105, 0.001, "scc", "sccStock");
    }

    [Theory]
    [InlineData(0.5, 2, 0.015)]
    [InlineData(10, 2, 0.015)]
    [InlineData(5, 1, 0.015)]
    [InlineData(5, 0.67, 0.015)]
    [InlineData(5, 2, 0.001)]
    public void So_do_other_steps_and_preferences(double step, double inequalityAversion, double timePreference)
    {
        var setup = Setup.Of(Setup.Small, ("step", step), ("inequalityAversion", inequalityAversion), ("timePreference", timePreference));
        Follows(setup.Answer(), setup.Direct.Paths, 2105, 0.01, "scc", "sccStock");
    }

    [Fact]
    public void A_coarse_grid_shows_in_every_check()
    {
        StochasticSettings coarse = new() { CapitalNodes = 4, CarbonNodes = 4, TimeNodes = 4, TemperatureNodes = 4 };
        StochasticResult poor = Setup.Of(coarse, ("step", 5)).Answer();
        Accuracy good = Setup.Of(Setup.Small with { CarbonNodes = 10, TimeNodes = 20, TemperatureNodes = 8, SkipFinerGrid = false }, ("step", 5))
            .Answer().Accuracy!;

        Func<Accuracy, double>[] checks =
        [
            all => Math.Abs(all.DirectError), all => Math.Abs(all.Finer!.SccChange),
            all => all.OnPaths.BellmanMean, all => all.OnPaths.EulerMean, all => all.InBox.BellmanMean, all => all.InBox.EulerMean,
        ];
        Assert.All(checks, check => Assert.InRange(check(good), double.Epsilon, check(poor.Accuracy!) / 10));
        Assert.Contains(poor.Warnings, warning => warning.Contains("misses the direct solution"));
    }

    private static void Follows(StochasticResult result, PolicyPaths direct, int lastYear, double tolerance, params string[] names)
    {
        Assert.True(result.Converged, result.Failure);
        Assert.Equal(2205, result.Paths["year"][^1]);
        Assert.All(names, name => Assert.All(Enumerable.Range(0, direct.Year.Count(year => year <= lastYear)), n => Near.Relative(
            Quantity.All.Single(quantity => quantity.Name == name).Direct(direct)[n], result.Paths[name][n], tolerance, $"{name} in {direct.Year[n]}")));
    }
}
