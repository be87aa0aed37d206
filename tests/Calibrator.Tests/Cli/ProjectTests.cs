using System.Text.Json;
using Calibrate.Calibrator.Tests.Support;

namespace Calibrate.Calibrator.Tests.Cli;

public sealed class ProjectTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("cdice", "concentration", 4.30)]
    [InlineData("cdice", "emissions", 4.19)]
    [InlineData("dice-2016", "emissions", 4.86)]
    public async Task The_RCP_files_give_the_warming_recomputed_for_Folinis_climates(string climate, string driver, double warmingK)
    {
        JsonElement json = await CommandResult.JsonOf(
            "project", climate, "--data", SharedData.PathOf("rcp"), "--scenarios", "RCP8.5", "--drivers", driver, "--base-period", "1861-1880");
        Near.Absolute(warmingK, Assert.Single(json.Items("paths")).Items("warming")[^20..].Average(value => value.GetDouble()), 0.01);
    }

    [Fact]
    public async Task A_steady_forcing_of_one_doubling_warms_by_the_climate_sensitivity()
    {
        string scenario = folder.Write("steady.csv", "year,forcing\n1750,0\n1800,0\n1850,0\n1900,0\n1950,3.45\n2500,3.45\n");

        // A shallow deep ocean reaches equilibrium in time.
        JsonElement json = await CommandResult.JsonOf("project", "cdice", "--data", scenario, "--last-year", "2500", "--set", "c4=0.1");
        Near.Absolute(3.25, json.Items("paths.0.warming")[^1].GetDouble(), 1e-4);
    }

    [Fact]
    public async Task A_late_scenario_gets_a_history_and_observations_share_its_base_period()
    {
        JsonElement json = await CommandResult.JsonOf("project", "cdice", "--data", Data(), "--out", folder.PathOf("out"));

        Assert.Equal((1850, 2060), (json.Number("paths.0.years.0"), json.Items("paths.0.years")[^1].GetDouble()));
        Assert.InRange(json.Number("paths.0.concentration.150"), 360, 400);
        Assert.Contains("Before 2020, the built-in history", json.Text("warnings.0"));
        Near.Absolute(1.25, json.Items("observations").Single(one => one.Text("unit") == "K").Items("values")[^1].GetDouble(), 1e-12);
        Assert.All(["Mine (observed)", "NOAA (observed)"], line => Assert.Contains(line, File.ReadAllText(folder.PathOf("out/report.html"))));
        Assert.Equal(1 + 211, File.ReadLines(folder.PathOf("out/projections.csv")).Count());
    }

    [Fact]
    public async Task A_calibration_run_shows_the_scenarios_and_observations_among_its_data()
    {
        JsonElement json = await CommandResult.JsonOf(
            "run", "--data", Data(), "--climates", "dice-2016", "--economies", "annual", "--policies", "none", "--out", folder.Root);

        Assert.Equal("net-zero", json.Text("projection.paths.0.scenario"));
        Assert.All(["Your scenarios", "Mine (observed)", "dice-2016 (rejected)"], words => Assert.Contains(words, File.ReadAllText(folder.PathOf("report.html"))));
        Assert.Contains(File.ReadLines(folder.PathOf("projections.csv")), line => line.StartsWith("CMIP5-mean,net-zero,emissions,2060,", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--scenarios", "ssp9", "Allowed: net-zero, rcp26")]
    [InlineData("--base-period", "1700-1750", "projection.basePeriod")]
    [InlineData("--drivers", "forcing", "no scenario could be run")]
    public async Task What_cannot_be_projected_is_bad_input(string option, string value, string cause) =>
        Assert.Contains(cause, await CommandResult.RefusalOf("project", "cdice", "--data", Data(), option, value));

    private string Data()
    {
        folder.Write("data/net-zero.csv", "year,emissions (GtCO2/yr)\n2020,40\n2060,0\n");
        folder.Write("data/Mine_observed.csv", "year,temperature anomaly\n1850,-0.5\n1900,0\n2020,1\n");
        folder.Write("data/co2_annmean_gl.txt", "2019 410 0.1\n2020 412 0.1\n");
        return folder.PathOf("data");
    }
}
