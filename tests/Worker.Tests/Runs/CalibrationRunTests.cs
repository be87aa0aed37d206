using System.Text.Json;
using Calibrate.Engine.Uncertainty;
using Calibrate.Worker.Reports.Rendering;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Calibration;

namespace Calibrate.Worker.Tests.Runs;

public class CalibrationRunTests
{
    private const string Quick = """ "economies": ["dice-2016r"], "policies": ["optimal"], "simplify": {"enabled": false} """;
    private const string Certain = """ "uncertainty": {"enabled": false} """;

    [Fact]
    public void A_rejected_calibration_is_priced_only_by_an_override_which_is_shown()
    {
        Assert.Null(Result(Run($$"""{ {{Quick}}, {{Certain}}, "climates": ["dice-2016r"] }""")).Calibrations[1].Scc);

        RunOutput output = Run($$"""{ {{Quick}}, {{Certain}}, "climates": ["dice-2016r"], "priceAnyway": {"DICE-2016r": "for the referee"} }""");
        CalibrationResult overridden = Result(output).Calibrations[1];
        Assert.False(overridden.Accepted);
        Near.Relative(30.6967, overridden.Scc!.Value, 2e-4);
        Assert.Contains("priced by override: for the referee", HtmlReport.RenderBlocks(output.Report.Summary, "x"));
        Assert.Contains(output.Tables["paths"].Rows, row => row[1].Text == "for the referee");
    }

    [Fact]
    public void One_override_can_price_every_rejected_calibration()
    {
        RunOutput output = Run($$"""{ {{Quick}}, {{Certain}}, "climates": ["dice-2016", "dice-2016-bf"], "priceAnyway": {"All": "to compare"} }""");
        Assert.Equal([(true, null), (true, "to compare"), (true, "to compare")], Result(output).Calibrations.Select(one => (one.Scc > 0, one.Override)));
    }

    [Fact]
    public void A_solve_that_fails_gives_no_SCC_and_fails_the_run()
    {
        RunOutput output = Run($$"""{ {{Quick}}, "climates": [], "set": {"maxTemperature": 0.5} }""");
        CalibrationResult main = Assert.Single(Result(output).Calibrations);
        Assert.Null(main.Scc);
        Assert.Contains("cannot be met", output.Failure);
        Assert.Contains(main.Warnings, warning => warning.StartsWith("No SCC", StringComparison.Ordinal));
        Assert.Contains("out of reach", HtmlReport.Render(output.Report));
    }

    [Fact]
    public void A_result_reads_back_from_its_JSON_unchanged()
    {
        string written = JsonSerializer.Serialize<object>(Run("""{ "economies": ["dice-2016r"], "climates": ["dice-2016"] }""").Result, Json.Compact);
        Assert.Equal(written, JsonSerializer.Serialize(JsonSerializer.Deserialize<CalibrationRunResult>(written, Json.Compact), Json.Compact));
    }

    [Fact]
    public void Each_CMIP5_model_is_fitted_and_priced_beside_their_mean()
    {
        RunSpecification specification = RunSpecification.Parse($$"""{ {{Quick}}, "climates": [] }""", "spec") with { Data = [SharedData.PathOf("cmip5")] };
        CalibrationRunResult result = Result(RunKinds.Run(RunContext.Load(specification)));
        IReadOnlyList<CalibrationResult> all = result.Calibrations;

        Assert.Equal(["ensemble-mean", .. SharedData.Rows("reference/two-layer-least-squares.csv").Select(row => row["model"]).Order()], [all[0]
            .Name, .. all.Skip(1).Select(one => one.Name).Order()]);
        Near.AsPrinted("3.229", all[0].Ecs);
        Assert.All(all, one => Assert.True(one is { Accepted: true, Scc: > 0, Calibration.Inputs.Count: > 0 }, one.Name));
        Assert.Equal("HadGEM2-ES", all.MaxBy(one => one.Scc)!.Name);

        SccDistribution distribution = result.Uncertainty!.Distribution!;
        Assert.Equal((10_000, 16, 16), (distribution.Draws, distribution.Models.Count, distribution.CarbonCycles));
        Assert.All(result.Uncertainty.Posteriors, posterior => Assert.True(posterior.Converged, posterior.Target));
        Assert.True(distribution.Shares is { BetweenModel: > 0.5 and < 1, WithinModel: > 0, CarbonCycle: > 0 });
        Assert.All(distribution.Models, model => Near.Relative(all.Single(one => one.Name == model.Model).Scc!.Value, model.Mean, 0.06, model.Model));
        Assert.Equal([all.MinBy(one => one.Scc)!.Name, "HadGEM2-ES"], [result.Representatives[0].Name, result.Representatives[2].Name]);
    }

    [Fact]
    public void A_distribution_is_withheld_or_qualified_where_it_would_mislead()
    {
        UncertaintyResult With(string set) =>
            Result(Run($$"""{ {{Quick}}, "climates": [], "uncertainty": {"draws": 50}, "set": { {{set}} } }""")).Uncertainty!;

        UncertaintyResult byHand = With("\"ecs\": 3");
        Assert.Null(byHand.Distribution);
        Assert.Contains("set by hand", Assert.Single(byHand.Notes));
        Assert.Contains("limit that binds", Assert.Single(With("\"maxTemperature\": 3").Warnings));
    }

    [Fact]
    public void The_best_emulators_are_chosen_ranked_and_priced()
    {
        RunOutput output = Run(
            $$"""{ {{Quick}}, "climates": [], "uncertainty": {"draws": 50}, "temperature": {"model": "best"}, "carbon": {"model": "state-dependent", "rank": true} }""");
        CalibrationResult main = Result(output).Calibrations[0];
        Assert.Equal(("three-layer", "state-dependent", true), (main.Calibration.Temperature.Model, main.Calibration.Carbon.Model, main.Scc > 0));
        Assert.Equal(2, Result(output).Uncertainty!.Posteriors.Count);
        Assert.Contains("Emulators fitted to RCP concentrations", HtmlReport.Render(output.Report));
    }

    private static RunOutput Run(string specification) => RunKinds.Run(RunContext.Load(RunSpecification.Parse(specification, "spec")));

    private static CalibrationRunResult Result(RunOutput output) => Assert.IsType<CalibrationRunResult>(output.Result);
}
