using System.Text;
using System.Text.Json;
using Calibrate.Calibrator.Tests.Support;

namespace Calibrate.Calibrator.Tests.Cli;

public sealed class InspectTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Inspect_gives_each_series_and_warns_of_a_bad_file_in_the_folder()
    {
        folder.Write("Toy_historical_r1i1p1.csv", "year,tas (degC)\n2000,14\n2001,15\n");
        folder.Write("broken.nc", "CDF\u0001");
        JsonElement json = await CommandResult.JsonOf("inspect", folder.Root, "--data-model", "Mine");

        Assert.Equal(
            ["Mine", "historical", "r1i1p1", "tas", "K"],
            new[] { "model", "experiment", "member", "variable", "unit" }.Select(field => json.Text($"series.0.{field}")));
        Assert.Equal((2001, 288.15), (json.Number("series.0.years.1"), json.Number("series.0.values.1")));
        Assert.Contains("broken.nc was not read: is truncated", json.Text("warnings.0"));
        Assert.Contains("Converted from degC to K", (await CommandResult.Of("inspect", folder.Root, "--steps")).Output);
    }

    [Fact]
    public async Task Skipping_the_hashes_changes_no_value()
    {
        string path = folder.Write("Toy_historical_r1i1p1.csv", "year,tas\n2000,288\n");
        (JsonElement hashed, JsonElement skipped) = (await CommandResult.JsonOf("inspect", path), await CommandResult.JsonOf("inspect", path, "--skip-hashes"));

        Assert.Equal((64, 0), (hashed.Text("files.0.sha256")!.Length, skipped.Text("files.0.sha256")!.Length));
        Assert.Equal([288, 288], [hashed.Number("series.0.values.0"), skipped.Number("series.0.values.0")]);
    }

    [Fact]
    public async Task A_bad_file_named_directly_is_bad_input() =>
        Assert.Contains("a.csv: row 2, column 2", await CommandResult.RefusalOf("inspect", folder.Write("a.csv", "year,tas\n1,warm\n")));

    [Fact]
    public async Task An_absolute_abrupt_run_needs_its_control()
    {
        string grids = SharedData.PathOf("samples/gridded-4xCO2");
        Assert.Contains(
            "Add the piControl files of ACCESS-ESM1-5", await CommandResult.RefusalOf(["fit", "temperature", "--data", .. Directory.GetFiles(grids, "*abrupt*")]));
        Assert.Single((await CommandResult.JsonOf("fit", "temperature", "--data", grids)).Items("fits"));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("windows-1252")]
    public async Task A_specification_saved_another_way_gives_the_same_run(string encodingName)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(encodingName) ?? Encoding.GetEncoding(encodingName);
        const string Text = "{\r\n\"Kind\": \"projection\",\r\n\r\n\"NAME\": \"Météo\", \"projection\": {\"lastYear\": 2000}}";
        string path = folder.Write("spec.json", [.. encoding.Preamble, .. encoding.GetBytes(Text)]);
        JsonElement json = await CommandResult.JsonOf("run", path, "--out", folder.PathOf("out"));

        Assert.Equal("Météo", json.Text("provenance.specification.name"));
        Assert.Equal(2000, json.Items("paths.0.years")[^1].GetInt32());
    }

    [Fact]
    public async Task Every_CMIP6_run_is_fitted_or_listed_and_its_ECS_is_near_the_published_one()
    {
        string specification = folder.Write("spec.json", """{ "economies": ["annual"], "policies": ["none"], "simplify": { "enabled": false } }""");
        JsonElement json = await CommandResult.JsonOf("run", specification, "--data", SharedData.PathOf("cmip6"), "--out", folder.PathOf("out"));
        Dictionary<string, JsonElement> fitted = json.Items("calibrations").Where(one => one.Text("role") == "member").ToDictionary(one => one.Text("name")!);

        Assert.Equal(80, fitted.Count + json.Items("skipped").Length);
        Assert.All(json.Items("skipped"), run => Assert.Contains("years", run.Text("reason")));
        Assert.All(SharedData.Rows("reference/cmip6-ecs.csv"), row =>
        {
            JsonElement run = fitted.TryGetValue($"{row["model"]} {row["member"]}", out JsonElement member) ? member : fitted[row["model"]];
            Near.Relative(double.Parse(row["ecs_published"]), run.Number("temperatureFit.derived.ecs"), 0.06, row["model"]);
        });
    }
}
