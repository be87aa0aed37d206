using System.Text.Json;
using Calibrate.Calibrator.Tests.Support;
using static Calibrate.Calibrator.Tests.Support.CommandResult;

namespace Calibrate.Calibrator.Tests.Cli;

/// <summary>What the main job leads with.</summary>
public class TodayTests(DefaultRun run) : IClassFixture<DefaultRun>
{
    // The US GDP deflator of 2025 over that of 2010.
    private const double Inflation = 128.986 / 89.632;

    private static readonly string[] Quick =
        [
            "run", "--uncertainty-enabled", "false", "--simplify-enabled", "false", "--climates", "cdice", "--policies",
            "optimal",
        ];

    private JsonElement Today => run.Result.Json.At("today");

    [Fact]
    public async Task It_is_what_the_commands_give_one_by_one()
    {
        string[] terms = ["--economy", "dice-2023", "--price-year", "2025"];
        JsonElement main = await JsonOf(["scc", run.Folder.PathOf("calibrate-out/calibrations/CMIP5-mean.json"), .. terms]);
        JsonElement ensemble = await JsonOf(["scc", "constrained", .. terms]);
        JsonElement modular =
            await JsonOf("social-cost", "constrained", "--gas", "co2", "--year", "2025", "--price-year", "2025");

        Assert.Equal((2025, 2025), (Today.Number("year"), Today.Number("priceYear")));
        Near.Relative(main.Number("scc"), Today.Number("scc"), 1e-9);
        Assert.All(
            "mean p5 p50 p95".Split(' '),
            name => Near.Relative(ensemble.Number(name), Today.Number($"constrained.{name}"), 1e-9));
        Near.Relative(modular.Number("values.0.usdPerTonne"), Today.Number("bridge.5.scc"), 1e-9);
    }

    [Fact]
    public void The_bridge_starts_from_the_classic_figure_and_adds_up()
    {
        JsonElement classic = run.Result.Json.At("calibrations.0");
        Assert.Equal(classic.Number("scc"), Today.Number("bridge.0.scc"));
        Near.Relative(Inflation * classic.Number("scc"), Today.Number("bridge.1.scc"), 1e-12);
        Near.Relative(Inflation * classic.Number("policies.0.paths.scc.10"), Today.Number("bridge.2.scc"), 1e-12);
        Near.Relative(Today.Number("bridge.5.scc"), Today.Items("bridge").Sum(step => step.Number("change")), 1e-12);
    }

    [Fact]
    public void The_gap_to_the_observations_is_measured_and_does_not_reject()
    {
        JsonElement against = run.Result.Json.At("againstObservations");
        Near.Absolute(422.79, against.Number("observedCo2"), 0.01);
        Near.Absolute(1.23, against.Number("observedWarming"), 0.01);
        Near.Absolute(471, against.Number("calibrations.0.co2"), 3);
        Near.Absolute(1.76, against.Number("calibrations.0.warmingByEmissions"), 0.05);
        Assert.True(run.Result.Json.At("calibrations.0.accepted").GetBoolean());
    }

    [Fact]
    public async Task Settings_stay_with_the_economy_that_they_were_made_for_and_that_is_said()
    {
        using ScratchFolder folder = new();
        string[] command = [.. Quick, "--out", folder.Root, "--set", "timePreference=0.01"];
        JsonElement classic = await JsonOf([.. command, "--economies", "dice-2016r"]);
        JsonElement own = await JsonOf([.. command, "--economies", "dice-2023"]);

        Near.Relative(Today.Number("scc"), classic.Number("today.scc"), 1e-9);
        Assert.Contains("not for today's or its range: timePreference = 0.01", classic.Text("today.warnings.0"));
        Near.Relative(128.986 / 103.979 * own.Number("calibrations.0.scc"), own.Number("today.scc"), 1e-9);
        Assert.Contains("take your settings", own.Text("today.warnings.0"));
    }

    [Fact]
    public async Task A_rejected_calibration_has_no_SCC_today()
    {
        using ScratchFolder folder = new();
        CommandResult result =
            await Of([.. Quick, "--out", folder.Root, "--economies", "dice-2016r", "--set", "ecs=9", "--json"]);
        Assert.Equal(JsonValueKind.Null, result.Json.At("today.scc").ValueKind);
        Assert.Empty(result.Json.Items("today.bridge"));
    }
}
