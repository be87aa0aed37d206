using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Search;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Tests.Climate;

namespace Calibrate.Engine.Tests.Fitting;

public class TemperatureFitTests
{
    private static readonly string[] Names = ["F4x", "lambda", "C", "C0", "gamma"];

    [Fact]
    public void The_sixteen_CMIP5_optima_are_reached()
    {
        var optima = SharedData.Rows("reference/two-layer-least-squares.csv");
        FitResult[] fits = [.. optima.Select(row => TemperatureFit.Run(Cmip5(row["model"]), new()))];

        Assert.Equal(16, fits.Length);
        Assert.All(optima.Zip(fits), pair =>
        {
            (Dictionary<string, string> optimum, FitResult fit) = pair;
            Assert.True(fit.Converged);
            Near.Relative(double.Parse(optimum["cost"]), fit.Cost, 1e-3, fit.Target);
            Assert.All(Names, name => Near.Relative(double.Parse(optimum[name]), fit.ValueOf(name), 1e-3, name));
            Near.Relative(fit.Published.Values.Single()["ecs"], fit.Derived["ecs"], 0.031, "published ECS");
        });
        Near.AsPrinted("0.152", fits.Average(fit => fit.Errors.Single(error => !error.Fitted).Rmse), "1pctCO2, which the fit never sees");
    }

    [Fact]
    public void The_ensemble_mean_gives_the_recomputed_optimum()
    {
        FitResult fit = TemperatureFit.Run(TemperatureTarget.Cmip5Mean, new());
        Near.AsPrinted("6.673, 1.0334, 6.621, 85.47, 0.7468", Names.Select(fit.ValueOf));
        Near.AsPrinted("3.229, 0.091", [fit.Derived["ecs"], fit.Rmse]);
        Assert.Empty(fit.Warnings);
    }

    [Fact]
    public void A_fit_recovers_known_parameters_although_years_are_missing() => ClimateTests.TwoLayerValues.ForAll(20, truth =>
    {
        (double[] warming, double[] flux) = (new double[150], new double[150]);
        ConcentrationRun.Abrupt4xCo2.AnnualMeans(
            TwoLayer.Model.Bind(Real.ReadOnlyView(truth), 1, Stepping.Exact), 2, Real.View(warming), Real.View(flux));
        int[] kept = [.. Enumerable.Range(1, 150).Where(year => year is not (2 or (> 40 and < 60)))];
        YearSeries Keep(double[] values) => new(kept, [.. kept.Select(year => values[year - 1])]);

        FitResult fit =
            TemperatureFit.Run(new("synthetic", "", new("synthetic", "", Experiments.Abrupt4xCo2, Keep(warming), Keep(flux)), null, null), new());
        Assert.True(fit.Converged);
        Assert.All(Names.Zip(truth), pair => Near.Relative(pair.Second, fit.ValueOf(pair.First), 1e-6, pair.First));
    });

    [Fact]
    public void The_Jacobian_agrees_with_finite_differences() => ClimateTests.TwoLayerValues.ForAll(10, values =>
    {
        TemperatureFitSettings joint = new()
        {
            Weights = new Dictionary<string, double>
            { ["abrupt-4xCO2"] = 1, ["scenarios"] = 2 },
            Prior = new Dictionary<string, string>
            { ["ecs"] = "lognormal(3, 0.2)" },
        };
        FitProblem problem = TemperatureFit.Problem(TemperatureTarget.Cmip5Mean, joint);
        Objective objective = Objective.Of(problem.Experiments, problem.Space.Priors);
        Jacobians.AgreeWithDifferences(
            objective with { RobustThreshold = 2, Noise = [.. objective.Noise.Select(noise => noise with { Correlation = 0.6 })] }, values);
    });

    [Fact]
    public void A_run_that_is_too_short_or_lacks_flux_says_so()
    {
        TemperatureTarget mean = TemperatureTarget.Cmip5Mean;
        Assert.Contains(
            "9 years", TemperatureFit.Obstacle(mean with { Abrupt = mean.Abrupt with { WarmingK = mean.Abrupt.WarmingK.Between(1, 9) } }, new()));
        Assert.Contains(
            "begins in year 201",
            TemperatureFit.Obstacle(mean with { Abrupt = mean.Abrupt with { WarmingK = YearSeries.Consecutive(201, mean.Abrupt.WarmingK.Values) } }, new()));
        Assert.Contains("No net flux", TemperatureFit.Obstacle(mean with { Abrupt = mean.Abrupt with { NetFluxWPerM2 = null } }, new()));
        Assert.Contains("7 free parameters need 28", TemperatureFit.Obstacle(mean, new() { Model = "three-layer", Years = 25 }));
    }

    private static TemperatureTarget Cmip5(string model)
    {
        ModelRun Run(string experiment)
        {
            YearSeries Column(string name) => YearSeries.Consecutive(1, SharedData.Column($"cmip5/anomalies/{model}_{experiment}_r1i1p1.csv", name));
            return new(model, "r1i1p1", experiment, Column("tas"), Column("rtnt"));
        }

        return new(model, "model output", Run("abrupt4xCO2") with { Experiment = Experiments.Abrupt4xCo2 }, Run("1pctCO2"), model);
    }
}
