using System.Text.Json;
using Calibrate.Calibrator.Tests.Support;
using Calibrate.Engine.Climate;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Calibrator.Tests.Cli;

public sealed class CompareAndRobustTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Compare_needs_no_data_and_says_which_forcing_it_used()
    {
        JsonElement result = await CommandResult.JsonOf("compare", "--out", scratch.Root);
        Assert.Equal(["dice-2010", "dice-2013r", "fund", "page"], result.Items("climates").Select(climate => climate.Text("name")));
        Near.AsPrinted("44.609, 3.000", [result.Number("climates.2.equivalents.eFolding"), result.Number("climates.2.equivalents.fundCs")]);
        Near.AsPrinted("0.09800, 2.900", [result.Number("climates.1.equivalents.diceXi1"), result.Number("climates.1.equivalents.diceEcs")]);
        Assert.StartsWith("With the physics and time steps of page, dice-2010 is numerically unstable", result.Text("warnings.0"));
        Assert.Contains("five-year means", File.ReadAllText(scratch.PathOf("report.html")));
        Assert.Equal(1 + 4 * 4 * 6, File.ReadLines(scratch.PathOf("crossings.csv")).Count());
    }

    [Fact]
    public async Task The_same_seed_gives_the_same_ensembles()
    {
        async Task<string> Ensembles(string seed) =>
            (await CommandResult.JsonOf("compare", "--draws", "1000", "--seed", seed)).At("ensembles").GetRawText();

        Assert.Equal(await Ensembles("7"), await Ensembles("7"));
        Assert.NotEqual(await Ensembles("7"), await Ensembles("8"));
    }

    [Fact]
    public async Task Every_preset_can_be_compared_and_a_climate_has_no_spread_from_itself()
    {
        JsonElement all = await CommandResult.JsonOf(["compare", .. Presets.Names, "--draws", "1000"]);
        Assert.Equal(Presets.Names, all.Items("climates").Select(climate => climate.Text("name")));

        JsonElement twins = await CommandResult.JsonOf("compare", "cdice", "cdice", "--draws", "1000");
        Assert.Equal("cdice (2)", twins.Text("climates.1.name"));
        Assert.All(["ownForcing", "sameForcing", "sameParameters", "sameStructure"], step =>
            Near.Absolute(0, twins.Number($"harmonisations.0.spreads.0.{step}"), 1e-12));
    }

    [Fact]
    public async Task Robust_gives_the_papers_winners_and_labels_its_PAGE()
    {
        JsonElement result = await CommandResult.JsonOf("robust", "--out", scratch.Root);
        Assert.Equal("""{"maxMin":"DICE","maxMax":"DENIAL","hurwicz":"PAGE","minMaxRegret":"PAGE"}""", result.At("winners").GetRawText());
        Near.Absolute(0.043, result.Number("rankings.maxMin.margin"), 0.005);
        Near.Relative(76.3 * 12 / 44, result.Number("firstBest.0.carbonPrice"), 0.01);
        Assert.Contains("not true PAGE09", File.ReadAllText(scratch.PathOf("report.html")));
    }

    [Fact]
    public async Task A_missing_equilibrium_is_shown_as_missing_everywhere()
    {
        CommandResult printed = await CommandResult.Of("robust", "--modules", "page09", "denial", "--out", scratch.Root);
        JsonElement result = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(scratch.PathOf("result.json")));
        Assert.Contains("therefore not ranked: no policy", printed.Output);
        Assert.Equal(JsonValueKind.Null, result.At("regret.0.2").ValueKind);
        Assert.Contains(File.ReadLines(scratch.PathOf("outcomes.csv")), line =>
            line.StartsWith("PAGE09,no policy,,,,,No equilibrium", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_rejected_calibration_in_a_folder_is_left_out_unless_a_reason_is_given()
    {
        foreach (string preset in (string[])["cdice", "cdice-giss-e2-r", "dice-2016"])
        {
            scratch.Write($"calibrations/{preset}.json", CalibrationFile.Of(Presets.Get(preset)).ToBytes());
        }

        string[] command = ["robust", scratch.Root, "--economy", "dice-2016r"];
        JsonElement without = await CommandResult.JsonOf(command);
        Assert.Equal((2, "dice-2016"), (without.Items("climates").Length, without.Text("leftOut.0.name")));
        Assert.True(without.Number("leastRegret.worstRegret") < without.Number("leastRegret.bestCandidateRegret"));

        JsonElement with = await CommandResult.JsonOf([.. command, "--price-anyway", "dice-2016=the agency uses it"]);
        Assert.Equal("dice-2016", with.Text("winners.maxMin"));
        Assert.Contains("priced by override: the agency uses it", with.Text("warnings.0"));
    }

    [Fact]
    public async Task Robust_fits_and_ranks_every_CMIP5_model()
    {
        JsonElement result = await CommandResult.JsonOf("robust", "--data", SharedData.PathOf("cmip5"), "--economy", "dice-2016r");
        Assert.Equal(16, result.Items("climates").Length + result.Items("leftOut").Length);
        Assert.All(result.Items("regret").SelectMany(row => row.EnumerateArray()), regret => Assert.True(regret.GetDouble() >= -1e-8));
        Assert.True(result.At("leastRegret.converged").GetBoolean());
    }

    [Theory]
    [InlineData("compare --source nobody", "compare.source: 'nobody' is not known")]
    [InlineData("compare --set damage=0.01", "'damage' is not known")]
    [InlineData("compare --sed 3", "'--sed' is not known")]
    [InlineData("compare --set share1=0.5", "add up to 1.27")]
    [InlineData("robust cdice", "needs at least two")]
    [InlineData("robust --economy annual --reading printed", "belong to the growth economy")]
    [InlineData("robust --economy annual --modules fund", "only denial")]
    [InlineData("robust --economy annual --set maxTemperature=2", "cannot keep to a limit")]
    [InlineData("robust --damages weitzman", "belongs to the DICE economies")]
    [InlineData("robust --price-anyway nobody=why", "'nobody' is not known")]
    public async Task Bad_input_is_refused_with_its_cause(string command, string cause) =>
        Assert.Contains(cause, await CommandResult.RefusalOf(command.Split(' ')));
}
