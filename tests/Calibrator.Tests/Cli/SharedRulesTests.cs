using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Calibrator.Tests.Support;
using Calibrate.Engine.Climate;
using Calibrate.Worker.Runs.Climates;
using static Calibrate.Calibrator.Tests.Support.CommandResult;

namespace Calibrate.Calibrator.Tests.Cli;

/// <summary>What one kind of run does with climates, data and files, the others do too.</summary>
public sealed class SharedRulesTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("sweep --vary damage=0.002,0.003")]
    [InlineData("attribute cdice cdice-2023")]
    [InlineData("project cdice")]
    [InlineData("compare --draws 1000")]
    [InlineData("robust --economy dice-2016r")]
    [InlineData("simplify s-dice")]
    [InlineData("stochastic --set step=5 --skip-finer-grid")]
    public async Task Every_result_begins_with_its_version(string command) =>
        Assert.StartsWith("""{"version":1,""", (await JsonOf(command.Split(' '))).GetRawText());

    [Fact]
    public async Task A_calibration_file_is_recorded_by_its_hash_and_its_code_page_is_never_silent()
    {
        string text = Encoding.UTF8.GetString(CalibrationFile.Of(Presets.Get("cdice") with { Name = "NAME" }).ToBytes());
        byte[] bytes = Encoding.Latin1.GetBytes(text.Replace("NAME", "Zürich"));
        CommandResult result = await Of("project", folder.Write("mine.json", bytes), "--json");

        Assert.Single(result.Error.Split('\n'), line => line.Contains("mine.json") && line.Contains("windows-1252"));
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(bytes)), result.Json.Text("provenance.inputs.0.sha256"));
        Assert.Contains("Zürich", result.Output);
    }

    [Theory]
    [InlineData("scc {0} --economy dice-2016r")]
    [InlineData("check {0}")]
    [InlineData("timescales {0}")]
    [InlineData("project {0}")]
    [InlineData("export {0}")]
    [InlineData("attribute cdice {0}")]
    [InlineData("sweep --climates {0} --vary damage=0.002,0.003")]
    [InlineData("compare cdice {0} --draws 1000")]
    [InlineData("robust cdice {0} --economy dice-2016r --price-anyway all=short")]
    public async Task A_fits_warning_goes_wherever_its_file_goes(string command)
    {
        string path = folder.PathOf("short.json");
        await JsonOf("fit", "temperature", "--years", "25", "--out", path);
        Assert.Contains("C0 is not determined", (await Of([.. command.Split(' ').Select(word => string.Format(word, path))])).Output);
    }

    [Fact]
    public async Task A_half_that_is_fitted_again_loses_its_warning_and_the_other_keeps_its_own()
    {
        string path = folder.PathOf("short.json");
        await JsonOf("fit", "temperature", "--years", "25", "--out", path);
        async Task<JsonElement[]> After(string half) => (await JsonOf("fit", half, "--with", path)).Items("fits.0.calibration.temperature.fitWarnings");

        Assert.Empty(await After("temperature"));
        Assert.NotEmpty(await After("carbon"));
    }

    [Fact]
    public async Task Climates_of_one_name_are_numbered() =>
        Assert.Contains("cdice (2)", (await Of("sweep", "--climates", "cdice", "cdice", "--vary", "damage=0.002,0.003")).Output);

    [Fact]
    public async Task One_override_admits_every_rejected_climate_to_a_robust_choice()
    {
        JsonElement result = await JsonOf("robust", "cdice", "dice-2016", "dice-2016-bf", "--economy", "dice-2016r", "--price-anyway", "all=to compare");
        Assert.Equal((3, 0), (result.Items("climates").Length, result.Items("leftOut").Length));
    }

    [Fact]
    public async Task The_best_emulator_is_chosen_once_for_all_runs()
    {
        // Alone, a run with a single timescale is best matched by one layer.
        IEnumerable<string> rows = Enumerable.Range(1, 150).Select(year =>
        {
            double left = 20 * (Math.Exp(-(year - 1) / 20.0) - Math.Exp(-year / 20.0));
            return $"{year},{6 * (1 - left) + 0.02 * Math.Sin(2 * year)},{7 * left + 0.05 * Math.Cos(3 * year)}\n";
        });
        string slab = folder.Write("Slab_abrupt-4xCO2_r1i1p1.csv", $"year,tas,rtnt\n{string.Concat(rows)}");
        WriteRun("Deep", years: 150);

        Assert.Equal("one-layer", (await JsonOf("fit", "temperature", "--model", "best", "--data", slab)).Text("fits.0.emulator"));
        JsonElement[] fits = (await JsonOf("fit", "temperature", "--model", "best", "--data", folder.Root)).Items("fits");
        Assert.Equal(2, fits.Length);
        Assert.NotEqual("one-layer", Assert.Single(fits.Select(fit => fit.Text("emulator")).Distinct()));
    }

    [Theory]
    [InlineData("compare --temperature-rank", "temperature.rank")]
    [InlineData("robust --economy annual --carbon-posterior", "carbon.posterior")]
    public async Task What_a_kind_would_not_show_is_refused(string command, string field) =>
        Assert.Contains($"{field}: would not be shown", await RefusalOf(command.Split(' ')));

    [Fact]
    public async Task Without_an_ensemble_mean_the_longest_run_leads_and_says_so()
    {
        WriteRun("Alpha", years: 40);
        WriteRun("Beta", years: 100);
        string specification = folder.Write("out/spec.json", $"{{{ApiClient.Quick}}}");
        JsonElement result = await JsonOf(["run", specification, "--data", .. Directory.GetFiles(folder.Root), "--out", folder.PathOf("out")]);

        Assert.Equal(["Beta", "Alpha"], result.Items("calibrations").Select(one => one.Text("name")));
        Assert.Contains("that of Beta alone", result.Text("warnings.0"));
    }

    private void WriteRun(string model, int years)
    {
        (string name, string text) = MadeUpModel.File(model, 3);
        folder.Write(name, string.Join('\n', text.Split('\n').Take(1 + years)));
    }
}
