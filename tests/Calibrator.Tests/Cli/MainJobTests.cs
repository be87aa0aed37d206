using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Calibrate.Calibrator.Tests.Support;
using Microsoft.Playwright;

namespace Calibrate.Calibrator.Tests.Cli;

/// <summary>The default run, once, as a real process in an empty folder under a German locale.</summary>
public sealed class DefaultRun : IAsyncLifetime
{
    internal ScratchFolder Folder { get; } = new();

    internal CommandResult Result { get; private set; } = new(-1, "", "");

    public async ValueTask InitializeAsync()
    {
        ProcessStartInfo start = CommandResult.Program(Folder.Root, "run", "--json");
        start.Environment["LC_ALL"] = "de_DE.UTF-8";
        Result = await CommandResult.OfProcess(start);
    }

    public ValueTask DisposeAsync()
    {
        Folder.Dispose();
        return ValueTask.CompletedTask;
    }
}

public class MainJobTests(DefaultRun run) : IClassFixture<DefaultRun>
{
    [Fact]
    public void Progress_goes_to_standard_error_and_the_result_to_standard_output()
    {
        Assert.True(run.Result.ExitCode == 0, run.Result.Error);
        Assert.Contains("(5/5)", run.Result.Error);
        Assert.Equal(File.ReadAllText(Written("result.json")), run.Result.Output.TrimEnd());
    }

    [Fact]
    public void Only_accepted_calibrations_are_priced_and_simplified()
    {
        JsonElement[] all = run.Result.Json.Items("calibrations");
        Assert.Equal(
            [("CMIP5-mean", true), ("cdice", true), ("cdice-hadgem2-es", true), ("cdice-giss-e2-r", true), ("dice-2016", false)],
            all.Select(one => (one.Text("name")!, one.At("accepted").GetBoolean())));
        Assert.All(all[..4], one => Assert.Equal((6, 7), (one.Items("policies").Count(solve => solve.At("converged").GetBoolean()), one.Items("simplifications.equations").Length)));
        Near.Relative(24.38, all[1].Number("sccStock"), 1e-3);
        Assert.Equal(JsonValueKind.Null, all[4].At("scc").ValueKind);
        Assert.Empty(all[4].Items("policies"));
    }

    [Fact]
    public async Task The_calibration_file_and_the_tables_hold_the_same_SCC()
    {
        double scc = run.Result.Json.Number("calibrations.0.scc");
        Assert.Equal(scc, (await CommandResult.JsonOf("scc", Written("calibrations/CMIP5-mean.json"))).Number("paths.scc.0"));
        Assert.All(["calibrations.csv", "policies.csv", "paths.csv"], table => Assert.Contains($",{scc:R},", File.ReadLines(Written(table)).ElementAt(1)));
    }

    [Fact]
    public async Task The_report_stands_alone_answers_on_its_first_screen_and_prints()
    {
        await using Browser browser = await Browser.Open();
        IPage page = await browser.NewPage(hasScripts: false);
        List<string> requests = [];
        page.Request += (_, request) => requests.Add(request.Url);
        await page.GotoAsync(new Uri(Written("report.html")).AbsoluteUri);

        Assert.Single(requests);
        string? headline = await page.Locator(".headline").TextContentAsync();
        Assert.Contains("is accepted", headline);
        Assert.Contains($"{run.Result.Json.Number("today.scc"):F2} USD/tCO2 emitted in 2025, in dollars of 2025", headline);
        await Assertions.Expect(page.GetByText("give a 90 % range")).ToBeInViewportAsync(new() { Ratio = 1 });
        await Assertions.Expect(page.Locator(".opening > .notice.bad")).ToBeInViewportAsync();
        Assert.Equal(3, await page.Locator(".plot:visible").CountAsync());
        Assert.Equal(0, await page.Locator("script").CountAsync());
        Assert.True(await page.Locator("figure > svg").CountAsync() >= 30);
        Assert.Equal(0, await page.Locator("figure > svg:not(:has(text))").CountAsync());

        // A link unfolds what it leads to, and the contents stay in view.
        await page.GetByRole(AriaRole.Link, new() { Name = "All verdicts and warnings" }).ClickAsync();
        string classic = $"{run.Result.Json.Number("calibrations.0.scc"):F2} USD/tCO2 emitted in 2015, in dollars of 2010";
        Assert.Contains("time preference 1.5 %", await page.Locator("#section-1").GetByText(classic).InnerTextAsync());
        await page.Locator("#section-1").GetByRole(AriaRole.Link, new() { Name = "dice-2016" }).First.ClickAsync();
        await Assertions.Expect(page.GetByText("Why it is rejected")).ToBeInViewportAsync();
        await Assertions.Expect(page.Locator(".contents")).ToBeInViewportAsync();

        // The printable width of A4.
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        await page.SetViewportSizeAsync(688, 1000);
        Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= 688"), "A table is wider than the paper.");
        await Assertions.Expect(page.Locator(".plot:not(:visible)")).ToHaveCountAsync(0);
        await page.EvaluateAsync("document.querySelectorAll('section').forEach(section => section.remove())");
        Assert.Equal(2, Encoding.Latin1.GetString(await page.PdfAsync()).Split("/Type /Page\n").Length - 1);
    }

    [Fact]
    public async Task Axe_finds_nothing_in_the_unfolded_report_and_a_phone_shows_the_SCC_column()
    {
        await using Browser browser = await Browser.Open();
        IPage page = await browser.NewPage();
        await page.SetViewportSizeAsync(360, 740);
        await page.GotoAsync(new Uri(Written("report.html")).AbsoluteUri);
        await page.EvaluateAsync("document.querySelectorAll('section > details').forEach(part => part.open = true)");

        Assert.Equal("", string.Join('\n', await Browser.Barriers(page)));
        Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= 360"), "It scrolls sideways.");
        LocatorBoundingBoxResult scc = (await page.Locator(".opening td.number").First.BoundingBoxAsync())!;
        Assert.InRange(scc.X + scc.Width, 0, 360);
    }

    [Fact]
    public async Task The_pandas_example_reads_the_results()
    {
        string example = Path.Combine(SharedData.RepositoryRoot, "examples", "into_pandas.py");
        CommandResult printed = await Python.WithPandas(run.Folder.Root, example);

        Assert.True(printed.ExitCode == 0, printed.Error);
        Assert.StartsWith(
            $"{run.Result.Json.Number("today.scc"):F2} USD/tCO2 emitted in 2025, in dollars of 2025", printed.Output);
        Assert.Matches(
            $@"\ncdice +True +3.25 +{run.Result.Json.Number("calibrations.1.scc"):F2} +2015 +2010\s", printed.Output);
        Assert.Matches(@"\n2100 +\d\.\d\d", printed.Output);
    }

    private string Written(string file) => run.Folder.PathOf($"calibrate-out/{file}");
}
