using System.Diagnostics;
using System.Text.Json;
using Calibrate.Calibrator.Tests.Support;
using static Calibrate.Calibrator.Tests.Support.CommandResult;

namespace Calibrate.Calibrator.Tests.Cli;

public sealed class EstimationCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Noise_and_loss_are_flags()
    {
        (JsonElement white, JsonElement ar1) = (await JsonOf("fit", "temperature"), await JsonOf("fit", "temperature", "--noise", "ar1"));
        Assert.True(ar1.Number("fits.0.parameters.C0.standardError") > 1.5 * white.Number("fits.0.parameters.C0.standardError"));
        Near.Relative(white.Number("fits.0.derived.ecs"), ar1.Number("fits.0.derived.ecs"), 0.02);
        Near.AsPrinted("0.00591", (await JsonOf("fit", "carbon", "--loss", "max", "--years", "250")).Number("fits.0.maxError"));
    }

    [Fact]
    public async Task New_emulators_pass_through_a_file_into_an_attribution()
    {
        (string first, string second) = (folder.PathOf("first.json"), folder.PathOf("second.json"));
        await JsonOf("fit", "temperature", "--model", "three-layer", "--free", "efficacy", "--out", first);
        await JsonOf("fit", "carbon", "--model", "state-dependent", "--with", first, "--out", second);

        JsonElement attribution = (await JsonOf("attribute", first, second, "--economies", "dice-2016r")).At("attribution");
        Assert.Equal(["initial state", "three-box to state-dependent"], attribution.Items("contributions").Select(one => one.Text("name")).Order());
        Near.Relative((await JsonOf("scc", second, "--economy", "dice-2016r")).Number("scc"), attribution.Number("after.scc"), 1e-9);
        Near.Relative(attribution.Number("sccChange"), attribution.Items("contributions").Sum(one => one.Number("sccChange")), 1e-9);
    }

    [Fact]
    public async Task Observations_are_compared_and_can_be_fitted()
    {
        string[] data =
        [
            "--data",
            SharedData.PathOf("samples/tables/HadCRUT.5.0.1.0.analysis.summary_series.global.annual.csv"),
            SharedData.PathOf("samples/tables/co2_annmean_gl.txt"),
        ];
        async Task<double> Rmse(bool fitted, params string[] command) =>
            (await JsonOf(["fit", .. command, .. data])).Items("fits.0.errors")
                .Single(error => error.Text("experiment") == "observations" && error.At("fitted").GetBoolean() == fitted).Number("rmse");

        Assert.True(await Rmse(true, "temperature", "--weights", "abrupt-4xCO2=1", "--weights", "observations=20") < await Rmse(false, "temperature"));
        Assert.True(await Rmse(true, "carbon", "--weights", "pulse=1", "--weights", "observations=20") < await Rmse(false, "carbon"));
    }

    [Fact]
    public async Task A_run_gives_the_same_numbers_on_one_core_and_on_four()
    {
        async Task<string> On(int cores)
        {
            ProcessStartInfo start = CommandResult.Program(
                folder.Root, "run", "--economies", "dice-2016r", "--policies", "optimal", "--climates", "cdice",
                "--simplify-enabled", "false", "--uncertainty-draws", "3000", "--json");
            start.Environment["DOTNET_PROCESSOR_COUNT"] = $"{cores}";
            return (await OfProcess(start)).Json.At("uncertainty").GetRawText();
        }

        string one = await On(1);
        Assert.Contains("\"draws\":3000", one);
        Assert.Equal(one, await On(4));
    }

    [Theory]
    [InlineData("fit temperature --fix gama=1", "temperature.fix: 'gama'", "gamma")]
    [InlineData("fit temperature --fix ecs=3", "temperature.fix: 'ecs'", "takes a prior")]
    [InlineData("fit temperature --fix C=0", "temperature.fix.C", "0.5 to 500")]
    [InlineData("fit temperature --fix C=7 --max C=9", "temperature.fix.C", "Choose one")]
    [InlineData("fit temperature --min C=9 --max C=7", "temperature.min.C", "not below")]
    [InlineData("fit temperature --prior C=7,1", "temperature.prior.C", "normal(MEAN, SD)")]
    [InlineData("fit temperature --prior C=normal(7,0)", "temperature.prior.C", "above 0")]
    [InlineData("fit temperature --weights pulse=1", "temperature.weights", "1pctCO2")]
    [InlineData("fit temperature --weights 1pctCO2=0", "temperature.weights", "nothing to fit")]
    [InlineData("fit temperature --weights observations=1", "observations", "no such data")]
    [InlineData("fit temperature --model three-layer --years 25", "25 years", "need 28")]
    [InlineData("fit temperature --model best --free gama", "'gama'", "gammaDeep")]
    [InlineData("fit carbon --loss max --noise ar1", "carbon.loss", "squares, robust")]
    [InlineData("attribute cdice cdice-2023 --set nothing=1", "'nothing'", "damage")]
    public async Task Bad_input_names_the_field_and_what_is_allowed(string command, string field, string allowed)
    {
        string message = await RefusalOf(command.Split(' '));
        Assert.All([field, allowed], words => Assert.Contains(words, message));
    }
}
