using System.Text.Json;
using Calibrate.Calibrator.Tests.Support;

namespace Calibrate.Calibrator.Tests.Cli;

public class Dice2023CommandTests
{
    [Fact]
    public async Task The_headline_names_its_year_and_its_dollars()
    {
        // GAMS's 59.067 in dollars of 2019, times the deflator's 128.986/103.979.
        CommandResult result = await CommandResult.Of("scc", "dice-2023", "--price-year", "2025");
        Assert.Contains("73.27 USD/tCO2 emitted in 2025, in dollars of 2025", result.Output);
        Assert.Contains("2020 is not computed", result.Output.ReplaceLineEndings(" "));
        Assert.Contains("from 2005 to 2025", await CommandResult.RefusalOf("scc", "dice-2023", "--price-year", "2026"));
    }

    [Theory]
    [InlineData("--scenario baseline", 77.679)]
    [InlineData("--policy baseline", 77.679)]
    [InlineData("--scenario paris", 71.519)]
    [InlineData("--set damage=0.01", 145.917)]
    [InlineData("--set maxTemperature=2", 89.033)]
    public async Task Scenarios_are_asked_for_by_name_or_by_their_settings(string options, double gams) =>
        Near.Relative(gams, (await CommandResult.JsonOf(["scc", "dice-2023", .. options.Split(' ')])).Number("scc"), 1e-4);

    [Fact]
    public async Task One_and_a_half_degrees_fails_and_says_why()
    {
        CommandResult result = await CommandResult.Of("scc", "dice-2023", "--scenario", "limit-1.5c", "--json");
        Assert.Equal((1, "limit-unreachable"), (result.ExitCode, result.Json.Text("stop")));
        Assert.Contains("cannot be met", result.Error);
    }

    [Fact]
    public async Task Its_climate_is_simplified_in_its_own_economy()
    {
        JsonElement result = await CommandResult.JsonOf("simplify", "dice-2023");
        Near.Relative(77.679, result.Number("fullScc"), 1e-4);
        Assert.Equal("temperature", Assert.Single(result.Items("exactReductions")).Text("name"));
        Assert.Contains(result.Items("models"), model => model.Text("name") == "traeger");
    }
}
