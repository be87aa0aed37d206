using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Search;
using Calibrate.Engine.Fitting.Targets;

namespace Calibrate.Engine.Tests.Fitting;

public class CarbonFitTests
{
    // The largest error over 500 years, 0.03249, is from SciPy's least_squares on the same problem.
    [Theory]
    [InlineData(500, "0.0487, 0.0080, 524.0, 994.6", "0.00833", "0.03249", "0.051")]
    [InlineData(250, "0.0603, 0.0188, 389.4, 801.3", "0.00384", "0.0081", "0.103")]
    public void The_Joos_mean_gives_the_recomputed_optimum(int years, string parameters, string rmse, string largest, string largestOutside)
    {
        FitResult fit = CarbonFit.Run(new CarbonFitSettings { Years = years });
        Assert.True(fit.Converged);
        Near.AsPrinted(parameters, fit.Parameters.Values.Select(estimate => estimate.Value));
        Near.AsPrinted($"{rmse}, {largest}, {largestOutside}",
            [fit.Rmse, fit.MaxError, fit.Errors.Single(error => error is { Fitted: false, Experiment: Experiments.Pulse }).MaxError]);
        Assert.Contains("not model output", fit.TargetKind);
    }

    [Theory]
    [InlineData("dice-2016", "0.188, 0.219")]
    [InlineData("cdice", "0.0198, 0.048")]
    [InlineData("cdice-2023", "0.0131, 0.0210")]
    public void Presets_miss_the_Joos_mean_by_the_recomputed_errors(string preset, string rmseAndLargest)
    {
        double[] target = BuiltIn.Joos.Get("MMM", "").AirborneFraction(250).Values;
        double[] errors = [.. PulseRun.Simulate(Presets.Get(preset), 249).AirborneFraction.Values.Zip(target, (a, b) => a - b)];
        Near.AsPrinted(rmseAndLargest, [Math.Sqrt(errors.Average(error => error * error)), errors.Max(Math.Abs)]);
    }

    [Fact]
    public void A_fit_recovers_a_known_cycle()
    {
        ClimateModel truth = Presets.Get("dice-2016");
        truth = truth with { Carbon = truth.Carbon with { Values = truth.Carbon.Values.With("Meq", 607) } };
        FitResult fit = CarbonFit.Run(new CarbonTarget("synthetic", "", PulseRun.Simulate(truth, 999).AirborneFraction), new());
        Assert.All(fit.Parameters, estimate => Near.Relative(truth.Carbon.Values[estimate.Key], estimate.Value.Value, 1e-6, estimate.Key));
    }

    [Fact]
    public void Every_Joos_model_can_be_fitted() => Assert.All(BuiltIn.Joos.Names, target =>
    {
        FitResult fit = CarbonFit.Run(new CarbonFitSettings { Target = target });
        Assert.True(fit.Converged, $"{target}: {fit.Stop}");
    });

    [Fact]
    public void The_Jacobian_agrees_with_finite_differences() =>
        Jacobians.AgreeWithDifferences(
            Objective.Of(CarbonFit.Problem(CarbonTarget.Of(BuiltIn.Joos.Get("MMM", "")), new()).Experiments, []), [0.05, 0.008, 607, 500, 1000]);

    [Fact]
    public void A_fit_that_did_not_converge_is_never_accepted()
    {
        FitResult temperature = TemperatureFit.Run(TemperatureTarget.Cmip5Mean, new());
        FitResult carbon = CarbonFit.Run(new CarbonFitSettings());
        FourTests tests = new(BuiltIn.Benchmarks, new());
        Acceptance Judge(FitResult fit) => tests.Run(FittedClimate.Of("fitted", temperature, fit, BuiltIn.Benchmarks.HistoricalEmissionsGtCPerYear));

        Assert.True(Judge(carbon).Accepted);
        Assert.Contains("did not converge", Assert.Single(Judge(carbon with { Converged = false }).Reasons));
    }
}
