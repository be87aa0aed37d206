using System.Text.Json;
using Calibrate.Calibrator.Tests.Support;

namespace Calibrate.Calibrator.Tests.Cli;

public class StochasticCommandTests
{
    private static readonly string[] Quick = ["--set", "step=5", "--capital-nodes", "7", "--skip-finer-grid"];

    [Fact]
    public async Task The_default_is_the_papers_model_without_shocks_in_tonnes_of_co2()
    {
        JsonElement json = await CommandResult.JsonOf("stochastic", "--skip-finer-grid");

        Assert.True(json.At("converged").GetBoolean());
        Assert.Equal(2105, json.Number("paths.year.100"));
        Near.Relative(38.876 / 3.666, json.Number("paths.sccStock.0"), 0.01);
        Near.Relative(228.58 / 3.666, json.Number("paths.scc.100"), 0.01);
        Assert.All(["temperature", "atmosphere", "abatement"], name => Assert.Equal(201, json.Items($"paths.{name}").Length));
        Assert.Contains("four tests reject", json.Text("warnings.0"));
    }

    [Fact]
    public async Task An_accepted_climate_is_reduced_and_priced_like_the_full_one()
    {
        JsonElement full = await CommandResult.JsonOf("scc", "cdice", "--set", "step=5");
        JsonElement reduced = await CommandResult.JsonOf(["stochastic", "cdice", .. Quick]);

        Assert.True(reduced.At("accepted").GetBoolean());
        Assert.Empty(reduced.Items("warnings"));
        Near.Relative(full.Number("scc"), reduced.Number("scc"), 0.02);
        Near.Relative(full.Number("welfare"), reduced.Number("welfare"), 0.01);
    }

    [Fact]
    public async Task A_rejected_climate_is_priced_with_a_warning()
    {
        JsonElement json = await CommandResult.JsonOf(["stochastic", "dice-2016", .. Quick]);

        Assert.False(json.At("accepted").GetBoolean());
        Assert.Contains("rejected", json.Text("warnings.0"));
    }

    [Fact]
    public async Task A_specification_gives_a_report_with_fans_rules_and_tables()
    {
        using ScratchFolder folder = new();
        string specification = folder.Write("risk.json", """
            { "kind": "stochastic", "set": { "step": 5 },
              "stochastic": { "growthShock": 0.02, "riskAversion": 10, "capitalNodes": 7, "paths": 100, "skipFinerGrid": true } }
            """);

        JsonElement json = await CommandResult.JsonOf("run", specification, "--out", folder.PathOf("out"));

        Assert.True(json.Number("riskPremium") > 0);
        Assert.True(json.Number("fans.scc.p5.20") < json.Number("fans.scc.p95.20"));
        string report = File.ReadAllText(folder.PathOf("out/report.html"));
        Assert.All([$"{json.Number("scc"):F2}", "Risk premium", "5 to 95 %", "Abatement against temperature", "Euler residual"],
            text => Assert.Contains(text, report));
        Assert.Contains($"scc,USD/tCO2,2005,{json.Number("paths.scc.0")},", File.ReadAllText(folder.PathOf("out/paths.csv")));
        Assert.Contains("2055,carbon,", File.ReadAllText(folder.PathOf("out/control-rules.csv")));
    }

    [Fact]
    public async Task A_divergence_fails_with_a_report_that_says_so()
    {
        using ScratchFolder folder = new();
        CommandResult result = await CommandResult.Of(
            ["stochastic", .. Quick, "--damage-shock", "3", "--temperature-shock", "0.5", "--risk-aversion", "30", "--json", "--out", folder.Root]);

        Assert.Equal(1, result.ExitCode);
        Assert.False(result.Json.At("converged").GetBoolean());
        Assert.Contains("diverged", File.ReadAllText(folder.PathOf("report.html")));
    }

    [Theory]
    [InlineData("--growth-shock 0.1 --risk-aversion 10", "does not contract")]
    [InlineData("--capital-nodes 60 --carbon-nodes 40", "too large")]
    [InlineData("--time-rate 0.002", "Raise timeRate")]
    [InlineData("--carbon-range 900 2000", "starting value of 808.9")]
    [InlineData("--temperature-range 4", "two numbers")]
    [InlineData("--economy dice-2016r", "four-state, annual")]
    [InlineData("--set maxTemperature=2", "cannot be imposed")]
    [InlineData("--set b12=0.05", "'b12' is not known")]
    public async Task What_cannot_be_solved_is_refused_with_the_cause(string options, string cause) =>
        Assert.Contains(cause, await CommandResult.RefusalOf(["stochastic", .. options.Split(' ')]));
}
