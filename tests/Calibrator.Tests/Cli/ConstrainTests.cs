using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Calibrator.Tests.Support;
using static Calibrate.Calibrator.Tests.Support.CommandResult;

namespace Calibrate.Calibrator.Tests.Cli;

/// <summary>One small ensemble, saved.</summary>
public sealed class SavedEnsemble : IAsyncLifetime
{
    internal static string[] Small { get; } = ["constrain", "--draws", "40000", "--members", "200"];

    internal ScratchFolder Folder { get; } = new();

    internal JsonElement Result { get; private set; }

    internal string File => Folder.PathOf("ensemble.json");

    public async ValueTask InitializeAsync() => Result = await JsonOf([.. Small, "--name", "mine", "--out", Folder.Root]);

    public ValueTask DisposeAsync()
    {
        Folder.Dispose();
        return ValueTask.CompletedTask;
    }
}

public class ConstrainTests(SavedEnsemble saved) : IClassFixture<SavedEnsemble>
{
    [Fact]
    public void The_result_has_the_fields_that_scripts_rely_on()
    {
        Assert.InRange(saved.Result.Number("effectiveSampleSize"), 1000, 2500);
        foreach (string path in "quantities.warming quantities.energy quantities.aerosol quantities.ecs quantities.tcr scenarios.ssp126".Split(' '))
        {
            Assert.InRange(
                saved.Result.Number($"{path}.p50"), saved.Result.Number($"{path}.p5"), saved.Result.Number($"{path}.p95"));
        }

        Near.Absolute(1.81, saved.Result.Number("scenarios.ssp245.p50"), 0.15);
    }

    [Fact]
    public async Task The_file_gives_back_the_runs_prices()
    {
        JsonElement scc = await JsonOf("scc", saved.File, "--economy", "dice-2023", "--price-year", "2025");
        Assert.Equal(("mine", 2025), (scc.Text("climate"), scc.Number("sccYear")));
        Assert.All(
            "mean p5 p50 p95".Split(' '),
            name => Near.Relative(saved.Result.Number($"scc.{name}"), scc.Number(name), 1e-9));
    }

    [Fact]
    public async Task A_projection_gives_percentiles_on_every_driver()
    {
        JsonElement json =
            await JsonOf("project", saved.File, "--scenarios", "ssp245", "rcp45", "--base-period", "1995-2014");
        JsonElement[] paths = json.Items("paths");
        Assert.Equal(
            ["emissions", "concentration", "emissions", "concentration", "forcing"],
            paths.Select(path => path.Text("driver")));
        double LongTerm(JsonElement path, string percentile) =>
            path.Items($"warmingPercentiles.{percentile}")[^20..].Average(one => one.GetDouble());

        Near.Absolute(1.24, LongTerm(paths[1], "p5"), 0.3);
        Near.Absolute(2.58, LongTerm(paths[1], "p95"), 0.3);

        // AR5 has 1.8 K over 1986–2005 for RCP4.5, which is 1.6 K over these years.
        Near.Absolute(1.6, LongTerm(paths[^1], "p50"), 0.3);
        Assert.Contains(json.Items("warnings"), warning => warning.GetString()!.Contains("rcp45 gives no forcing by agent"));
    }

    [Fact]
    public async Task The_modular_method_takes_it()
    {
        JsonElement json = await JsonOf("social-cost", saved.File, "--gas", "co2", "--year", "2020");
        Assert.Equal(200, json.Number("members"));
        Near.Relative(183.6, json.Number("values.0.usdPerTonne"), 0.15);
    }

    [Fact]
    public async Task FaIR_gets_a_row_for_each_member_with_its_sensitivity()
    {
        string[] lines = (await Of("export", saved.File)).Output.TrimEnd().Split('\n');
        string[] names = lines[0][lines[0].LastIndexOf('"')..].Split(',');
        double Value(string line, string name) => double.Parse(line.Split(',')[Array.IndexOf(names, name)]);
        double[] ecs =
        [
            .. lines.Skip(1).Select(
                line => 3.934 * Value(line, "forcing_scale[CO2]") / Value(line, "ocean_heat_transfer[0]")).Order(),
        ];

        Assert.Equal(200, ecs.Length);
        Near.Relative(saved.Result.Number("quantities.ecs.p50"), (ecs[99] + ecs[100]) / 2, 1e-3);
    }

    [Theory]
    [InlineData("check FILE", "is an ensemble")]
    [InlineData("sweep --climates constrained", "is an ensemble")]
    [InlineData("export FILE --format gams", "Allowed: --format fair")]
    [InlineData("project FILE --set ecs=4", "cannot change an ensemble")]
    [InlineData("scc FILE --set ecs=4", "timePreference")]
    [InlineData("scc cdice --members 50", "is for an ensemble")]
    [InlineData("constrain --target ecs=3", "constrain.target.ecs")]
    [InlineData("constrain --last-year 2030", "up to 2024")]
    public async Task What_cannot_be_done_is_refused(string command, string cause) =>
        Assert.Contains(cause, await RefusalOf([.. command.Split(' ').Select(word => word == "FILE" ? saved.File : word)]));

    [Theory]
    [InlineData("version", "2", "Upgrade Calibrate")]
    [InlineData("members.lambda", "[1]", "members.lambda: has 1 values")]
    [InlineData("members.rT", null, "members.rT: is missing")]
    [InlineData("history.co2", """{ "years": [1750, 1800], "values": [278] }""", "history.co2")]
    [InlineData("history.co2", """{ "years": [1750, 1800], "values": [278, 280] }""", "history")]
    public async Task A_damaged_file_is_refused_by_its_field(string path, string? value, string cause)
    {
        JsonNode json = JsonNode.Parse(File.ReadAllText(saved.File))!;
        string[] steps = path.Split('.');
        JsonObject parent = (steps.Length == 1 ? json : json[steps[0]]!).AsObject();
        parent.Remove(steps[^1]);
        if (value is not null)
        {
            parent[steps[^1]] = JsonNode.Parse(value);
        }

        using ScratchFolder folder = new();
        Assert.Contains(cause, await RefusalOf("project", folder.Write("edited.json", json.ToJsonString())));
    }

    [Fact]
    public async Task The_CMIP7_models_join_the_prior_and_the_shift_is_shown()
    {
        JsonElement json = await JsonOf([.. SavedEnsemble.Small, "--data", SharedData.PathOf("cmip7/real")]);
        Assert.Equal(6, json.Items("prior.joined").Length + json.Items("prior.dropped").Length);
        Assert.Equal(saved.Result.Number("prior.models") + json.Items("prior.joined").Length, json.Number("prior.models"));
        Assert.Equal(saved.Result.Number("quantities.ecs.prior.p50"), json.Number("prior.shifts.0.builtIn.p50"));
        Assert.NotEqual(json.Number("prior.shifts.0.builtIn.p50"), json.Number("prior.shifts.0.withData.p50"));
    }

    [Fact]
    public async Task A_later_edition_of_the_history_moves_the_last_year()
    {
        using ScratchFolder folder = new();
        string[] names =
        [
            "observations/IGCC_GMST.csv", "observations/ghg_concentrations.csv", "observations/gcp_2024.csv",
            "forcing/ERF_best_aggregates.csv",
        ];
        foreach (string name in names)
        {
            string[] lines = File.ReadAllLines(SharedData.PathOf($"constrained/{name}"));
            string last = lines.Last(line => line.StartsWith("2024", StringComparison.Ordinal));
            string next = string.Join(
                ',',
                last.Split(',').Select(
                    cell => cell.Split('.')[0] is "2024" or "2025" ? $"{double.Parse(cell) + 1}" : cell));
            folder.Write(name, string.Join('\n', [.. lines[..(Array.IndexOf(lines, last) + 1)], next, ""]));
        }

        JsonElement json = await JsonOf([.. SavedEnsemble.Small, "--data", folder.Root]);
        Assert.Equal((2025, "Warming, 2006–2025"), (json.Number("lastYear"), json.Text("quantities.warming.title")));
    }

    [Fact]
    public async Task IGCCs_annual_files_give_the_references_warming()
    {
        JsonElement json = await JsonOf(
            "constrain", "--data", SharedData.PathOf("constrained/observations"), SharedData.PathOf("constrained/forcing"));
        Assert.DoesNotContain(json.Items("notes"), note => note.GetString()!.Contains("built in"));
        Near.Absolute(1.84, json.Number("scenarios.ssp245.p50"), 0.08);
        Near.Absolute(2.74, json.Number("scenarios.ssp245.p95"), 0.15);
    }

    [Fact]
    public async Task Published_forcing_is_said_to_be_on_another_scale_and_can_be_scaled()
    {
        string[] command = ["project", "cdice", "--scenarios", "rcp45", "--drivers", "forcing"];
        (JsonElement mixed, JsonElement scaled) = (await JsonOf(command), await JsonOf([.. command, "--scale-forcing"]));
        Assert.Contains("--scale-forcing", mixed.Text("warnings.0"));
        Near.Relative(
            3.45 / 3.71,
            scaled.Items("paths.0.warming")[^1].GetDouble() / mixed.Items("paths.0.warming")[^1].GetDouble(), 1e-9);
    }
}
