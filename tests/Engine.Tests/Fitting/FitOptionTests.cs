using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Targets;
using static Calibrate.Engine.Tests.Fitting.Synthetic;

namespace Calibrate.Engine.Tests.Fitting;

public class FitOptionTests
{
    [Fact]
    public void A_freed_parameter_is_recovered_and_a_fixed_one_stays()
    {
        FitResult fit = TemperatureFit.Run(Target(1, size: 0, efficacy: 1.3), new() { Free = ["EFFICACY"], Fix = Map("c", 7.5) });
        Assert.Equal(["F4x", "lambda", "C0", "gamma", "efficacy"], fit.Parameters.Keys);
        Near.AsPrinted("7.00000, 1.10000, 7.50000, 100.000, 0.70000, 1.30000", Truth.Keys.Select(fit.ValueOf));
    }

    [Fact]
    public void With_every_parameter_fixed_a_fit_only_compares()
    {
        FitResult fit = TemperatureFit.Run(Target(1), new() { Fix = Truth });
        Assert.Equal((true, 0), (fit.Converged, fit.Parameters.Count));
        Near.Absolute(0.1, fit.Rmse, 0.02);
    }

    [Fact]
    public void An_emulator_with_its_own_ECS_can_hold_it() =>
        Assert.Equal(3, TemperatureFit.Run(Target(1), new() { Model = "lagged", Fix = Map("ecs", 3.0), Posterior = true }).Derived["ecs"]);

    [Fact]
    public void A_bound_holds_and_is_warned_of()
    {
        FitResult fit = TemperatureFit.Run(Target(1), new() { Max = Map("C0", 80.0) });
        Assert.Equal((true, 80), (fit.Converged, fit.ValueOf("C0")));
        Assert.Contains("C0 rests on the edge of its range, 1 to 80", Assert.Single(fit.Warnings));
    }

    [Fact]
    public void A_tight_prior_on_ECS_is_obeyed() =>
        Near.Absolute(4, TemperatureFit.Run(Target(1), new() { Prior = Map("ecs", "normal(4, 0.001)") }).Derived["ecs"], 0.005);

    [Fact]
    public void A_joint_fit_is_the_weighted_regression_where_the_model_is_linear()
    {
        // Both runs are proportional to F4x, so its estimate is Σ w g y/Σ w g².
        (TemperatureTarget data, TemperatureTarget exact) = (Target(2), Target(2, size: 0));
        (double Weight, YearSeries Y, YearSeries G)[] terms =
        [
            (1 / 0.01, data.Abrupt.WarmingK, exact.Abrupt.WarmingK),
            (1 / 0.09, data.Abrupt.NetFluxWPerM2!, exact.Abrupt.NetFluxWPerM2!),
            (5 / 0.01, data.OnePercent!.WarmingK, exact.OnePercent!.WarmingK),
        ];
        double expected = 7 * terms.Sum(term => term.Weight * term.Y.Values.Zip(term.G.Values, (y, g) => y * g).Sum())
            / terms.Sum(term => term.Weight * term.G.Values.Sum(g => g * g));

        FitResult fit = TemperatureFit.Run(
            data, new() { Fix = AllBut("F4x"), Weights = new Dictionary<string, double> { ["abrupt-4xCO2"] = 1, ["1pctco2"] = 5 } });
        Near.Relative(expected, fit.ValueOf("F4x"), 1e-8);
        Assert.All(fit.Errors, error => Assert.True(error.Fitted));
    }

    [Fact]
    public void Every_experiment_left_out_is_compared() => Assert.Equal(
        [("abrupt-4xCO2", true), ("1pctCO2", false), ("scenarios", false)],
        TemperatureFit.Run(TemperatureTarget.Cmip5Mean, new()).Errors.Select(error => (error.Experiment, error.Fitted)).Distinct());

    [Fact]
    public void The_robust_loss_shrugs_off_outliers()
    {
        TemperatureTarget target = Target(3);
        double Ecs(Loss loss) => TemperatureFit.Run(target, new() { Loss = loss }).Derived["ecs"];

        double clean = Ecs(Loss.Squares);
        Array.ForEach([139, 143, 147], index => target.Abrupt.WarmingK.Values[index] += 4);
        Assert.True(Ecs(Loss.Squares) > clean + 0.1);
        Near.Absolute(clean, Ecs(Loss.Robust), 0.03);
    }

    [Fact]
    public void The_largest_error_over_250_years_is_the_recomputed_least()
    {
        FitResult fit = CarbonFit.Run(new CarbonFitSettings { Loss = Loss.Max, Years = 250 });
        Assert.True(fit.Converged);
        Near.AsPrinted("0.00591, 0.0615, 0.0193, 382.0, 821.9", fit.Parameters.Values.Select(estimate => estimate.Value).Prepend(fit.MaxError));
        Assert.All(fit.Parameters.Values, estimate => Assert.Null(estimate.StandardError));
    }

    [Fact]
    public void Every_Joos_model_takes_the_largest_error_loss() => Assert.All(BuiltIn.Joos.Entries.Select(CarbonTarget.Of), target =>
    {
        FitResult fit = CarbonFit.Problem(target, new() { Loss = Loss.Max, Years = 250 }).Estimate();
        Assert.True(fit.Converged, $"{target.Name}: {fit.Stop}");

        // No cycle can mend the error in year 0, where a published curve's shares miss one.
        bool isUnbeatable = fit.MaxError <= Math.Abs(1 - target.AirborneFraction.Values[0]) + 1e-12;
        Assert.True(isUnbeatable || fit.MaxError < CarbonFit.Problem(target, new() { Years = 250 }).Estimate().MaxError, target.Name);
    });

    [Fact]
    public void The_state_dependent_cycle_follows_the_RCPs_where_three_boxes_do_not()
    {
        static double Largest(CarbonFitSettings settings) =>
            CarbonFit.Run(settings).Errors.Where(error => error.Experiment == "scenarios").Max(error => error.MaxError);

        Dictionary<string, double> published = new() { ["r0"] = 32.4, ["rC"] = 0.019, ["rT"] = 4.165 };
        Near.AsPrinted("7.4, 1.7", [Largest(new()), Largest(new() { Model = "state-dependent" })]);
        Assert.InRange(Largest(new() { Model = "state-dependent", Fix = published }), 1.7, 3);
    }

    [Fact]
    public void Many_starts_find_both_four_box_cycles_that_give_the_Joos_curve()
    {
        // The land can be either the fast sink or the slower one.
        FitResult fit = CarbonFit.Run(new CarbonFitSettings { Model = "four-box", Starts = 12 });
        Assert.Equal(2, fit.Optima.Count(optimum => optimum.Cost < 1e-20));
        Assert.Contains(fit.Warnings, warning => warning.Contains("distinct optima"));
        Assert.Equal(fit.Optima.Select(one => (one.Cost, one.Starts)), CarbonFit.Run(new CarbonFitSettings { Model = "four-box", Starts = 12 })
            .Optima.Select(one => (one.Cost, one.Starts)));
    }

    [Fact]
    public void The_emulator_that_made_the_data_ranks_first()
    {
        FitResult fit = TemperatureFit.Run(Target(4), new() { Model = "best" });
        Assert.Equal(("two-layer", "two-layer"), (fit.Emulator, fit.Ranking[0].Emulator));
        Assert.True(fit.Ranking.Single(one => one.Emulator == "one-layer").HeldOutError > fit.HeldOutError);

        // −2 ln L = Σ ln(2π σ²) + n at the best scale, and two for each of five parameters and that scale.
        double scale = fit.Cost / 300;
        Near.Relative(150 * Math.Log(2 * Math.PI * 0.01 * scale) + 150 * Math.Log(2 * Math.PI * 0.09 * scale) + 300 + 12, fit.Aic!.Value, 1e-10);
    }

    [Fact]
    public void A_short_run_does_not_determine_the_deep_ocean()
    {
        Assert.Contains(TemperatureFit.Run(Target(5), new() { Years = 20 }).Warnings, warning =>
            warning.StartsWith("C0 is not determined", StringComparison.Ordinal));
        Assert.Contains("however narrow", Assert.Single(TemperatureFit.Run(TemperatureTarget.Cmip5Mean, new() { Years = 20 }).Warnings));
        Assert.Empty(TemperatureFit.Run(Target(5), new()).Warnings);
    }

    [Fact]
    public void An_implausible_value_is_warned_of() =>
        Assert.Contains(TemperatureFit.Run(Target(5), new() { Min = Map("C0", 500.0) }).Warnings, warning =>
            warning.Contains("physically implausible: the whole ocean"));

    [Fact]
    public void Parameters_that_only_matter_as_ratios_have_no_standard_errors() =>
        Assert.Contains(CarbonFit.Run(new CarbonFitSettings { Free = ["Meq"] }).Warnings, warning => warning.Contains("do not determine all"));
}
