using System.Text.Json;
using Calibrate.Calibrator.Tests.Support;

namespace Calibrate.Calibrator.Tests.Cli;

public class PolicyCommandTests
{
    [Fact]
    public async Task A_sweep_tables_and_charts_every_combination()
    {
        using ScratchFolder folder = new();
        JsonElement sweep = await CommandResult.JsonOf(
            "sweep", "--climates", "dice-2016r", "--vary", "timePreference=0.01:0.02:0.005", "--vary", "policy=optimal,baseline", "--out", folder.Root);

        double Scc(double timePreference, string policy) =>
            sweep.Items("points").Single(point => point.Number("settings.timePreference") == timePreference && point.Text("policy") == policy).Number("scc");
        Near.Relative(30.6967, Scc(0.015, "optimal"), 2e-4);
        Near.Relative(31.2310, Scc(0.015, "baseline"), 2e-4);
        Assert.True(Scc(0.01, "optimal") > 40 && Scc(0.02, "optimal") < 25);
        Assert.Equal(7, File.ReadAllLines(folder.PathOf("sweep.csv")).Length);
        Assert.Contains("<svg", File.ReadAllText(folder.PathOf("report.html")));
    }

    [Fact]
    public async Task A_sweep_keeps_the_points_that_solve_and_explains_the_rest()
    {
        JsonElement sweep = await CommandResult.JsonOf("sweep", "--climates", "dice-2016r", "--vary", "maxTemperature=2,3");
        Assert.Contains("cannot be met", sweep.Text("points.0.failure"));
        Near.Absolute(3, sweep.Number("points.1.peakWarming"), 1e-6);
    }

    [Fact]
    public async Task A_simplified_climate_can_be_checked_priced_and_exported()
    {
        using ScratchFolder folder = new();
        JsonElement result = await CommandResult.JsonOf("simplify", "dice-2013r", "--out", folder.Root);
        Assert.Equal(7, result.Items("models").Length);
        foreach (JsonElement model in result.Items("models"))
        {
            string file = folder.PathOf($"calibrations/dice-2013r-{model.Text("name")}.json");
            Near.Relative(model.Number("policies.0.scc"), (await CommandResult.JsonOf("scc", file)).Number("scc"), 1e-9);
            Assert.Equal(4, (await CommandResult.Of("check", file, "--json")).Json.Items("tests").Length);
            Assert.Equal("own", (await CommandResult.JsonOf("export", file)).Text("form"));
        }
    }

    [Fact]
    public async Task A_price_path_is_evaluated_and_its_paths_are_written()
    {
        using ScratchFolder folder = new();
        JsonElement solve = await CommandResult.JsonOf("scc", "dice-2016r", "--carbon-price", "2015=50", "--out", folder.PathOf("paths.csv"));
        Assert.Equal("given", solve.Text("policy"));
        Near.Relative(Math.Pow(50.0 / 550, 1 / 1.6), solve.Number("paths.abatement.0"), 1e-12);
        Assert.Equal(101, File.ReadAllLines(folder.PathOf("paths.csv")).Length);
    }

    [Theory]
    [InlineData("year,carbonPrice\n2015,50.5\n2020,\n2025,60.5\n")]
    [InlineData("\uFEFFOur plan\r\n\r\nCarbon price;Year\r\n50,5;2015\r\n60,5;2025\r\n")]
    public async Task A_price_path_is_read_from_a_spreadsheets_table(string text)
    {
        using ScratchFolder folder = new();
        Near.Relative(55.5, (await CommandResult.JsonOf("scc", "dice-2016r", "--series", folder.Write("plan.csv", text))).Number("paths.carbonPrice.1"), 1e-12);
    }

    [Theory]
    [InlineData("year,tax\n2015,5\n", "'tax' is not known")]
    [InlineData("2015,5\n", "no row of headings")]
    [InlineData("year,carbonPrice\n", "with values below it")]
    [InlineData("year,abatement\n2015,20\n", "row 2: 20 will not do")]
    [InlineData("year,carbonPrice\n2015,5\n2015,6\n", "repeats the year")]
    [InlineData("year,carbonPrice\n2015,5,5\n", "under no heading")]
    [InlineData("year,carbonPrice\n2015,five\n", "not a number")]
    public async Task A_bad_table_names_its_fault(string text, string cause)
    {
        using ScratchFolder folder = new();
        Assert.Contains(cause, await CommandResult.RefusalOf("scc", "dice-2016r", "--series", folder.Write("plan.csv", text)));
    }

    [Fact]
    public async Task An_export_is_printed_as_it_is_written()
    {
        using ScratchFolder folder = new();
        JsonElement all = await CommandResult.JsonOf("export", "cdice", "--step", "2", "--out", folder.Root);
        Assert.Equal(6, all.Items("files").Count(file => File.Exists(file.GetString())));
        Assert.Equal(File.ReadAllText(folder.PathOf("cdice.gms")), (await CommandResult.Of("export", "cdice", "--step", "2", "--format", "gams")).Output);
    }

    [Theory]
    [InlineData("year,carbonPrice,abatement\nyr,USD/tCO2,-\n2020,55.5,\n")]
    [InlineData("Year,,carbon price ($/tC)\n2020,,203.463\n")]
    public async Task A_series_may_state_its_unit_and_have_an_empty_column(string text)
    {
        using ScratchFolder own = new();
        Near.Relative(
            55.5,
            (await CommandResult.JsonOf("scc", "dice-2016r", "--series", own.Write("plan.csv", text)))
                .Number("paths.carbonPrice.1"),
            1e-9);
    }

    [Theory]
    [InlineData("scc cdice --policy given", "carbonPrice or abatement")]
    [InlineData("scc cdice --policy optimal --carbon-price 2020=5", "only under the policy 'given'")]
    [InlineData("scc cdice --non-co2 series", "is empty")]
    [InlineData("scc cdice --set tippingExponent=5", "no effect")]
    [InlineData("sweep --vary colour=1,2", "'colour' is not known")]
    [InlineData("sweep --vary ecs=5:2:1", "FROM:TO:STEP")]
    [InlineData("sweep --vary ecs=2,300", "out of range")]
    [InlineData("sweep --vary damages=cubic", "weitzman")]
    [InlineData("sweep --vary ecs=2,3 --set ecs=3", "twice")]
    [InlineData("sweep --vary ecs=1:6:0.1 --vary damage=0:0.01:0.0001", "solves")]
    [InlineData("export cdice --step five", "a number")]
    [InlineData("export cdice --format xlsx", "--out")]
    [InlineData("export cdice --out values.csv", "mimi, fair")]
    public async Task Bad_input_names_its_cause(string line, string cause) =>
        Assert.Contains(cause, await CommandResult.RefusalOf(line.Split(' ')));
}
