using System.Text.Json;
using System.Text.RegularExpressions;
using Calibrate.Calibrator.Tests.Support;
using static Calibrate.Calibrator.Tests.Support.CommandResult;

namespace Calibrate.Calibrator.Tests.Cli;

/// <summary>Every number of a result is either money, and moves with the deflator, or is not, and stays.</summary>
public partial class PriceYearTests
{
    // The US GDP deflator of 2020 over that of the economy's own year.
    private const double From2010 = 105.377 / 89.632;
    private const double From2005 = 105.377 / 81.556;

    [Theory]
    [InlineData("run --economies dice-2016r --policies optimal --climates cdice --uncertainty-draws 100 --constrain-members 100", From2010)]
    [InlineData("sweep --climates cdice --economy dice-2016r --vary timePreference=0.01,0.02", From2010)]
    [InlineData("attribute cdice cdice-giss-e2-r --economies dice-2016r", From2010)]
    [InlineData("simplify dice-2016r", From2010)]
    [InlineData("robust cdice cdice-giss-e2-r --economy dice-2016r", From2010)]
    [InlineData("stochastic --skip-finer-grid --damage-shock 0.5 --paths 20", From2005)]
    public async Task All_money_is_converted_and_nothing_else(string command, double factor)
    {
        using ScratchFolder folder = new();
        string[] words =
        [
            .. command.Split(' '),
            .. command.StartsWith("run", StringComparison.Ordinal) ? ["--out", folder.Root] : (string[])[],
        ];
        var own = Numbers(await JsonOf(words), "").ToDictionary();
        var shown = Numbers(await JsonOf([.. words, "--price-year", "2020"]), "")
            .Where(one => !NotCompared().IsMatch(one.Path)).ToArray();

        bool IsRight(string path, double value)
        {
            double expected = path.EndsWith("priceYear", StringComparison.Ordinal)
                ? 2020
                : own[path] * (Money().IsMatch(path) ? factor : 1);
            return Math.Abs(value - expected) <= 1e-9 * Math.Abs(expected);
        }

        Assert.Contains(shown, one => Money().IsMatch(one.Path));
        Assert.Empty(
            shown.Where(one => !IsRight(one.Path, one.Value)).Select(one => Indices().Replace(one.Path, "")).Distinct());
    }

    [Theory]
    [InlineData("run --price-year 1990", "2005 to 2025")]
    [InlineData("robust --price-year 2020", "states no dollar year")]
    public async Task A_year_that_cannot_be_had_is_refused(string command, string allowed) =>
        Assert.Contains(allowed, await RefusalOf(command.Split(' ')));

    private static IEnumerable<(string Path, double Value)> Numbers(JsonElement json, string path) => json.ValueKind switch
    {
        JsonValueKind.Object => json.EnumerateObject().SelectMany(field => Numbers(field.Value, $"{path}.{field.Name}")),
        JsonValueKind.Array => json.EnumerateArray().SelectMany((item, index) => Numbers(item, $"{path}[{index}]")),
        JsonValueKind.Number => [(path, json.GetDouble())],
        _ => [],
    };

    [GeneratedRegex(@"(?<!elasticities.*)\.(scc|sccStock|sccAsGams|(full|deterministic)Scc|(peakC|c)arbonPrice|(?<=paths\.)capital|grossOutput|consumption"
        + @"|riskPremium|trillionUsdPerWelfare|(?<!finer\.)sccChange|shadowPrice|price|value(?<=distribution.*)|monteCarloError|standardDeviation(?<=distribution.*)"
        + @"|mean(?<=distribution.*)|withinDeviation)(\.p\d+)?(\[\d+\])?$")]
    private static partial Regex Money();

    // Today's figures start from dollars of their own.
    [GeneratedRegex(@"^\.(provenance|today)")]
    private static partial Regex NotCompared();

    [GeneratedRegex(@"\[\d+\]")]
    private static partial Regex Indices();
}
