using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Fitting;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Runs.Verification;
using Calibrate.Worker.Tests.Ingest;

namespace Calibrate.Worker.Tests.Checks;

/// <summary>The real runs of three generations, and CMIP7's own files and experiments.</summary>
public class GenerationTests
{
    private static readonly string[] Cmip6 =
        ["cmip6", "constrained/cmip6/1pctCO2_tas.csv", "constrained/cmip6/historical_ssp_tas.csv", "constrained/scenarios"];

    [Fact]
    public void No_sound_run_trips_the_first_two_questions()
    {
        var context = Fitted.Context(Given.Shared(["cmip5", "cmip7/real", .. Cmip6]));
        Assert.Equal(
            ["CAMS-CSM1-0 abrupt-4xCO2 r2i1p1f1"],
            context.Prepared.Checked.Where(run => run.Checks.Any(check => !check.Passed)).Select(run => $"{run.Label}"));

        FitResult[] fits = HalfFits.OfTemperature(context, null).Fits;
        Assert.Equal(16 + 54 + 6, fits.Length);
        Assert.Empty(fits.SelectMany(fit => fit.Faults()));
        Assert.All(fits, fit => Assert.Equal(4, fit.Checks.Count));
    }

    [Fact]
    public void Their_own_generation_accepts_all_CMIP7_models_and_all_CMIP6_runs_but_one()
    {
        CalibrationRunResult result = Fitted.Run(Given.Shared("cmip6", "cmip7/real"));
        Assert.Equal(1 + 54 + 6, result.Calibrations.Count);
        Assert.All(result.Calibrations, one => Assert.Equal("CMIP6", one.TestedAgainst));
        Assert.Equal(["E3SM-1-0"], result.Calibrations.Where(one => one.Scc is null).Select(one => one.Name));
    }

    [Fact]
    public void CMIP5_on_request_rejects_two_CMIP7_models_as_it_always_did() =>
        Assert.Equal(2, Fitted.Run(Given.Shared("cmip7/real"), """ "tests": {"ensemble": "cmip5"}, """).Calibrations.Count(one => !one.Accepted));

    [Fact]
    public void The_built_in_CMIP6_tables_are_what_the_data_give() =>
        Assert.All(BenchmarkTables.From(Fitted.Context(Given.Shared(Cmip6))), table =>
            Assert.Equal(new StreamReader(BuiltIn.Open(table.Key)).ReadToEnd(), table.Value));

    [Fact]
    public void The_built_in_history_is_what_the_data_give()
    {
        DataSet data = Given.Shared("constrained/observations", "constrained/forcing");
        (string name, string text) = Assert.Single(BenchmarkTables.From(Fitted.Context(data)));
        Assert.Equal(new StreamReader(BuiltIn.Open(name)).ReadToEnd(), text);
    }

    [Fact]
    public void Several_starts_find_the_better_optimum_unasked()
    {
        DataSet data = Given.Shared("cmip6/abrupt-4xCO2/CIESM_abrupt-4xCO2_r1i1p1f1_anomalies.txt");
        Near.Absolute(276, Fitted.Only(data, """{ "temperature": { "model": "three-layer", "free": ["efficacy"] } }""").Cost, 1);
    }

    [Theory]
    [InlineData("tmaxavg")]
    [InlineData("tminavg")]
    [InlineData("30S-90S")]
    [InlineData("ata")]
    [InlineData("cmip6-namesake")]
    public void No_look_alike_changes_a_CMIP7_fit(string folder) =>
        Near.AsPrinted("3.531", Fitted.Only(Given.Shared("cmip7/abrupt", $"cmip7/lookalikes/{folder}")).Derived["ecs"]);

    [Fact]
    public void A_daily_maximum_does_not_stand_in_for_the_mean() =>
        Assert.Contains("branding 'tmaxavg", Fitted.Refusal(Given.Shared("cmip7/lookalikes/tmaxavg", "cmip7/rtmt")));

    [Fact]
    public void Scenarios_follow_the_parents_that_they_state()
    {
        DataSet data = Given.Shared("cmip7/scenarios");
        AnnualSeries Scenario(string label) => data.Series.Single(series => $"{series.Experiment} {series.Member}" == label);
        Near.Absolute(286.5, Scenario("esm-scen7-h r1i1p1f1").Values[0], 1e-3);
        Assert.Contains("Spliced to EXAMPLE-1 historical r2i1p1f2.", Scenario("scen7-h r2i1p1f1").Steps);
    }

    [Fact]
    public void Other_steps_are_compared_and_on_request_fitted()
    {
        DataSet data = Given.Shared("cmip7/abrupt", "cmip7/other-steps");
        bool[] Used(FitResult fit) =>
            [.. Experiments.OtherSteps.Select(step => fit.Errors.Single(error => error.Experiment == step).Fitted)];
        Assert.Equal([false, false], Used(Fitted.Only(data)));
        Assert.Equal([true, false], Used(Fitted.Only(data, """{ "temperature": { "weights": { "abrupt-4xCO2": 1, "abrupt-2xCO2": 1 } } }""")));
    }

    [Fact]
    public void Flat10_gives_the_known_metrics_and_lists_what_it_does_not_use()
    {
        CalibrationRunResult result = Fitted.Run(Given.Shared("cmip7/abrupt", "cmip7/flat10"));
        Flat10 model = Assert.Single(result.Flat10).OfModel;
        Assert.All(
            new[] { (1.8, model.Tcre), (-0.05, model.Zec50), (-0.09, model.Zec90), (-0.006, model.Tnz), (-0.003, model.Tr1000), (0, model.Tr0) },
            pair => Near.Absolute(pair.Item1, pair.Item2!.Value, 5e-4));
        Assert.Equal(["co2", "co2mass"], Assert.Single(result.Unused).Variables);
    }

    [Fact]
    public void A_run_that_fails_stays_out_of_the_mean()
    {
        (string, object)[] sound = [ToyRun.Of(1).AsTable("A_abrupt-4xCO2.csv"), ToyRun.Of(2).AsTable("B_abrupt-4xCO2.csv")];
        CalibrationRunResult result =
            Fitted.Run(Given.Folder([.. sound, ToyRun.Of(3).Flux((value, _) => -value).AsTable("C_abrupt-4xCO2.csv")]));
        Assert.Equal(Fitted.Run(Given.Folder(sound)).Calibrations[0].Ecs, result.Calibrations[0].Ecs);
        Assert.Contains(
            result.Warnings, warning => warning.StartsWith("C abrupt-4xCO2 is left out", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("C", 100, "Misfit")]
    [InlineData("F4x", 15, "Forcing")]
    public void A_fit_that_does_not_describe_its_data_is_rejected_and_its_file_remembers(
        string held, double value, string failing)
    {
        CalibrationResult fit = Fitted.Run(Given.Folder(ToyRun.Of(1).AsTable()), $$""" "temperature": {"fix": {"{{held}}": {{value}} } }, """).Calibrations[0];
        Assert.Contains(fit.FitChecks, check => $"{check.Name}" == failing && !check.Passed);
        Assert.Null(fit.Scc);
        Assert.NotEmpty(fit.Calibration.ToClimate().FitFaults);
    }

    [Fact]
    public void A_forced_run_is_no_control()
    {
        (string, object)[] files = ToyRun.Of(1).AsCmip();
        files[2].Item2 =
            ToyRun.Cmip("tas", "piControl", 1850, Enumerable.Range(0, 150).Select(year => ToyRun.ControlK + 0.02 * year));
        Assert.Contains("a control is steady", Fitted.Refusal(Given.Folder(files)));
    }

    [Fact]
    public void A_scenario_with_another_zero_than_its_history_is_left_out()
    {
        double[] Line(int years, double start) => [.. Enumerable.Range(0, years).Select(year => start + 0.005 * year)];
        var prepared = PreparedData.From(
            Given.Folder(
                ("A_historical.csv", ToyRun.Table("year,tas", 1850, Line(165, 0))),
                ("A_ssp245.csv", ToyRun.Table("year,tas", 2015, Line(86, 0)))),
            new());
        Assert.Contains("where the scenario joins its history, in 2015", Assert.Single(prepared.Skipped).Reason);
    }

    [Fact]
    public void A_run_and_a_control_with_no_net_flux_in_common_are_not_mixed()
    {
        (string, object)[] files = ToyRun.Of(1).AsCmip();
        files[3] = ToyRun.Control("rtnt")[1];
        Assert.Contains("must define it alike", Fitted.Refusal(Given.Folder(files)));
    }
}
