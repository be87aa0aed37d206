using System.Text.Json;
using Calibrate.Calibrator.Tests.Support;
using static Calibrate.Calibrator.Tests.Support.CommandResult;

namespace Calibrate.Calibrator.Tests.Cli;

/// <summary>The names and codes that scripts rely on.</summary>
public sealed class CommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Fits_chain_through_their_files_into_the_other_commands()
    {
        (string first, string second) = (folder.PathOf("temperature.json"), folder.PathOf("both.json"));
        JsonElement temperature = await JsonOf("fit", "temperature", "--model", "two-layer", "--years", "150", "--out", first);
        Assert.True(temperature.At("fits.0.converged").GetBoolean());
        Near.AsPrinted(
            "6.673, 3.229, 0.091", [temperature.Number("fits.0.parameters.F4x.value"), temperature.Number("fits.0.derived.ecs"), temperature.Number("fits.0.rmse")]);
        Assert.All(["cost", "maxError", "derived.tcr", "parameters.C0.standardError"], field => Assert.True(temperature.Number($"fits.0.{field}") > 0));
        Assert.Empty(temperature.Items("skipped"));

        JsonElement carbon = await JsonOf("fit", "carbon", "--target", "MMM", "--years", "250", "--with", first, "--out", second);
        Near.AsPrinted("0.00384", carbon.Number("fits.0.rmse"));
        Assert.Equal(temperature.Number("fits.0.parameters.C.value"), carbon.Number("fits.0.calibration.temperature.parameters.C"));

        Assert.Equal(4, (await JsonOf("check", second)).Items("tests").Length);
        Assert.Equal(3, (await JsonOf("timescales", second)).Items("carbon").Length);
        Assert.Equal(7, (await JsonOf("simplify", second, "--economy", "dice-2016r")).Items("equations").Length);
        Assert.Equal("annual", (await JsonOf("scc", second)).Text("economy"));
    }

    [Fact]
    public async Task What_a_fit_prints_serves_as_its_file()
    {
        string saved = folder.Write("printed.json", (await Of("fit", "carbon", "--json")).Output);
        Assert.True((await JsonOf("check", saved)).At("accepted").GetBoolean());
    }

    [Fact]
    public async Task A_rejection_is_exit_code_3()
    {
        CommandResult result = await Of("check", "dice-2016", "--json");
        Assert.Equal((3, false), (result.ExitCode, result.Json.At("accepted").GetBoolean()));
        Assert.Equal(
            ["abrupt-4xCO2 fail", "1pctCO2 pass", "pulse fail", "scenarios fail"],
            result.Json.Items("tests").Select(test => $"{test.Text("name")} {test.Text("verdict")}"));
    }

    [Fact]
    public async Task An_infinite_time_is_null()
    {
        JsonElement json = await JsonOf("timescales", "dice-2016r");
        Assert.Equal([JsonValueKind.Null, JsonValueKind.Null], [json.At("carbon.2.halfLife").ValueKind, json.At("carbon.2.eFolding").ValueKind]);
        Near.AsPrinted("0.8697, 38.4", [json.Number("temperature.0.eigenvalue"), json.Number("temperature.0.eFolding")]);
    }

    [Fact]
    public async Task A_GAMS_preset_defaults_to_its_own_economy_and_says_that_it_is_rejected()
    {
        JsonElement json = await JsonOf("scc", "dice-2016r");
        Near.AsPrinted("4517.31468", json.Number("welfare"));
        Assert.All(["year", "scc", "sccStock", "temperature", "atmosphere", "abatement"], path => Assert.Equal(100, json.Items($"paths.{path}").Length));
        Assert.False(json.At("accepted").GetBoolean());
        Assert.Contains("rejected", json.Text("warnings.0"));

        JsonElement simplified = await JsonOf("simplify", "dice-2016r");
        Near.AsPrinted("0.9942, 16.35, 1.66", [simplified.Number("equations.5.coefficients.0"), simplified.Number("equations.5.s"), simplified.Number("equations.5.maxDeviation")]);
    }

    [Fact]
    public async Task Set_reaches_the_climate_and_the_economy()
    {
        string[] giss = ["--set", "c1=0.213", "--set", "c3=1.16", "--set", "c4=0.00921", "--set", "f2x=3.65", "--set", "ecs=2.15"];
        Near.Relative(12.19, (await JsonOf(["scc", .. giss, "cdice", "--policy", "none"])).Number("paths.sccStock.0"), 1e-3);
        Assert.Equal(0, (await JsonOf("scc", "dice-2016r", "--set", "damage=0", "--policy", "none")).Number("paths.scc.0"));
    }

    [Fact]
    public async Task A_failed_solve_is_exit_code_1_with_no_SCC()
    {
        CommandResult result = await Of("scc", "dice-2016r", "--set", "maxTemperature=0.9", "--json");
        Assert.Equal((1, false, JsonValueKind.Null), (result.ExitCode, result.Json.At("converged").GetBoolean(), result.Json.At("scc").ValueKind));
        Assert.Contains("cannot be met", result.Error);
    }

    [Fact]
    public async Task A_fit_that_did_not_converge_is_rejected_and_not_priced()
    {
        string path = folder.PathOf("fit.json");
        await JsonOf("fit", "carbon", "--out", path);
        File.WriteAllText(path, File.ReadAllText(path).Replace("\"failedFits\": []", "\"failedFits\": [\"It did not converge.\"]"));
        Assert.Equal((3, 2), ((await Of("check", path)).ExitCode, (await Of("scc", path)).ExitCode));
    }

    [Fact]
    public async Task An_assumed_code_page_is_never_silent()
    {
        string table = folder.Write("run_abrupt-4xCO2.csv", System.Text.Encoding.Latin1.GetBytes("year,tas (°C)\n1,1.1\n2,1.7\n"));
        Assert.Contains((await JsonOf("inspect", table)).Items("warnings"), warning => warning.GetString()!.Contains("windows-1252"));
        Assert.DoesNotContain("windows-1252", (await Of("inspect", table, "--data-encoding", "latin1")).Output);

        string specification = folder.Write("spec.json", System.Text.Encoding.Latin1.GetBytes("""{"name": "Zürich", "economies": []}"""));
        Assert.Contains("windows-1252", (await Of("run", specification)).Error);
    }

    [Theory]
    [InlineData("check cdice", "cdice is accepted")]
    [InlineData("scc dice-2016r", "30.70 USD/tCO2")]
    [InlineData("timescales cdice", "0.891199")]
    [InlineData("simplify dice-2016r", "-2.8672")]
    [InlineData("fit carbon", "0.00833")]
    [InlineData("list", "timePreference")]
    [InlineData("run --help", "--carbon-years")]
    public async Task People_get_a_table(string command, string expected)
    {
        CommandResult result = await Of(command.Split(' '));
        Assert.Equal(0, result.ExitCode);
        Assert.Contains(expected, result.Output);
    }

    [Theory]
    [InlineData("prise", "'prise'", "scc")]
    [InlineData("scc", "scc", "CLIMATE")]
    [InlineData("scc cdic", "'cdic'", "cdice-2023")]
    [InlineData("scc cdice --ecomony annual", "'--ecomony'", "--economy")]
    [InlineData("scc cdice --economy rice", "economy", "dice-2016r")]
    [InlineData("scc cdice --policy best", "--policy", "optimal, baseline, none")]
    [InlineData("scc cdice --set ecs", "--set", "NAME=VALUE")]
    [InlineData("scc cdice --set ecs=3,1", "--set ecs", "a number")]
    [InlineData("scc cdice --set ecs=NaN", "--set ecs", "a number")]
    [InlineData("scc cdice --set ecs=-1", "ecs", "0.5 to 20 K")]
    [InlineData("scc cdice --set ecs=3 --set ECS=4", "--set ECS", "twice")]
    [InlineData("scc cdice --set timePreference=1.5", "timePreference", "0 to 0.1")]
    [InlineData("scc cdice --set timePreference=0", "timePreference", "does not converge")]
    [InlineData("check cdice --set damage=0.01", "'damage'", "b12")]
    [InlineData("timescales dice-2016r --set c1=0.213 --set c3=1.16 --set ecs=2.15", "unstable", "between −1 and 1")]
    [InlineData("fit temperature --model ten-layer", "--model", "two-layer")]
    [InlineData("fit carbon --years 3", "--years", "from 20 to 1000")]
    [InlineData("fit carbon --target nobody", "--target", "MMM")]
    [InlineData("run missing.json", "missing.json", "no such file")]
    [InlineData("run --jsno", "'--jsno'", "--json")]
    public async Task Bad_input_is_exit_code_2_and_one_message(string command, string field, string allowed)
    {
        string message = Assert.Single((await RefusalOf(command.Split(' '))).Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.Contains(field, message);
        Assert.Contains(allowed, message);
    }
}
