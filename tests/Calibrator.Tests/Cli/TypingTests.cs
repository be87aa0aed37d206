using System.Text.Json;
using System.Text.RegularExpressions;
using Calibrate.Calibrator.Tests.Support;

namespace Calibrate.Calibrator.Tests.Cli;

/// <summary>Per cent, years and help on the command line.</summary>
public partial class TypingTests
{
    [Theory]
    [InlineData("1.5%", 0.015)]
    [InlineData("0.1 %", 0.001)]
    [InlineData("1.1%", 0.011)]
    [InlineData("0.1", 0.1)]
    public async Task A_rate_is_a_fraction_unless_it_ends_in_per_cent(string typed, double fraction) =>
        Assert.Equal(fraction, (await CommandResult.JsonOf("scc", "dice-2016r", "--set", $"timePreference={typed}"))
            .Number("timePreference"));

    [Fact]
    public async Task Per_cent_works_in_lists_and_ranges()
    {
        JsonElement sweep =
            await CommandResult.JsonOf("sweep", "--climates", "dice-2016r", "--vary", "timePreference=1%:2%:0.5%");
        JsonElement costs = await CommandResult.JsonOf(
            "social-cost", "cdice", "--gas", "co2", "--year", "2030", "--rate", "1.5%", "0.025");

        Assert.Equal([0.01, 0.015, 0.02], sweep.Items("points").Select(point => point.Number("settings.timePreference")));
        Assert.Equal([0.015, 0.025], costs.Items("values").Select(value => value.Number("rate")));
    }

    [Theory]
    [InlineData("scc cdice --set timePreference=1.5", "For per cent, write 1.5%.")]
    [InlineData("social-cost cdice --rate 2", "For per cent, write 2%.")]
    [InlineData("scc cdice --set timePreference=%", "will not do")]
    [InlineData("scc cdice --set timePreference=1,5%", "will not do")]
    [InlineData("check cdice --warming-margin 30%", "will not do")]
    [InlineData("scc dice-2023 --year 2020", "before 2025")]
    public async Task What_cannot_be_meant_is_refused(string arguments, string cause) =>
        Assert.Contains(cause, await CommandResult.RefusalOf(arguments.Split(' ')));

    [Fact]
    public async Task A_year_between_two_periods_is_interpolated_and_says_so()
    {
        // DICE-2016R's GAMS output has 36.72 for 2020 and 43.53 for 2025.
        JsonElement at = await CommandResult.JsonOf("scc", "dice-2016r", "--year", "2020");
        JsonElement between = await CommandResult.JsonOf("scc", "dice-2016r", "--year", "2021");

        Near.Relative(36.72, at.Number("scc"), 2e-4);
        Near.Relative(0.8 * 36.72 + 0.2 * 43.53, between.Number("scc"), 2e-4);
        Assert.Equal(2021, between.Number("sccYear"));
        Assert.DoesNotContain("interpolated", at.At("warnings").GetRawText());
        Assert.Contains("interpolated between those of 2020 and 2025", between.At("warnings").GetRawText());
    }

    [Fact]
    public async Task Help_lists_the_usual_options_first_and_every_other_under_a_heading()
    {
        string help = (await CommandResult.Of("run", "--help")).Output;
        string[] usual = OptionsIn(help.Split("\n\n").First(part => part.Contains("\n  --")));
        string allowed = (await CommandResult.RefusalOf("run", "--no-such-option")).Split("Allowed:")[1];

        Assert.InRange(usual.Length, 5, 15);
        Assert.Superset(new HashSet<string> { "--data", "--set", "--out", "--json" }, usual.ToHashSet());
        Assert.Equal(allowed.Split([',', ' ', '.', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Append("--help").Order(), OptionsIn(help).Order());
    }

    private static string[] OptionsIn(string help) =>
        [.. OptionLine().Matches(help).Select(match => match.Groups[1].Value)];

    [GeneratedRegex(@"^  (--[\w-]+)", RegexOptions.Multiline)]
    private static partial Regex OptionLine();
}
