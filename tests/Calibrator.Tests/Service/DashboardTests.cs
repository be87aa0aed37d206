using System.Text.Json;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Calibrator.Tests.Support;
using Calibrate.Engine;
using Calibrate.Worker;
using Calibrate.Worker.Runs;
using Microsoft.Playwright;

namespace Calibrate.Calibrator.Tests.Service;

public sealed class DashboardTests(SharedService service) : IClassFixture<SharedService>, IAsyncLifetime
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    private readonly List<string> complaints = [];
    private Browser? browser;
    private IPage page = null!;

    [Fact]
    public async Task An_analyst_drops_a_file_submits_a_fit_watches_it_and_reads_the_report()
    {
        await Open("/data");
        (string name, string text) = MadeUpModel.File("Dropped", 3.3);
        IJSHandle dataTransfer = await page.EvaluateHandleAsync(
            "([name, text]) => { const drag = new DataTransfer(); drag.items.add(new File([text], name)); return drag; }", new[] { name, text });
        await page.DispatchEventAsync(".drop", "drop", new { dataTransfer });
        await page.GetByRole(AriaRole.Img, new() { Name = "Dropped abrupt-4xCO2 r1i1p1 tas" }).WaitForAsync();
        await page.GetByText("Run on this data").ClickAsync();

        // A mistake is shown beside its field, and nothing typed is lost.
        await page.GetByLabel("A title for the report").FillAsync("My fit");
        await page.GetByText("Temperature fit", new() { Exact = true }).ClickAsync();
        ILocator years = page.GetByLabel("Years of abrupt-4xCO2 to fit");
        await years.FillAsync("2");
        await years.PressAsync("Enter");
        Assert.Contains("Allowed: a whole number from", await page.Locator(".field:has([aria-invalid=true]) .error").InnerTextAsync());
        complaints.Clear(); // The browser logs the refusal's status.

        await years.FillAsync("120");
        await years.PressAsync("Enter");
        await page.GetByRole(AriaRole.Progressbar).WaitForAsync();
        await page.GetByText("Open the report").ClickAsync();
        await page.WaitForURLAsync("**/report");
        Assert.Equal("My fit", await page.TitleAsync());
        Assert.StartsWith("Dropped is accepted", await page.Locator(".verdict").InnerTextAsync());

        JsonElement run = (await service.Api.Get("/api/runs")).At("items.0");
        Assert.Equal(120, run.Number("specification.temperature.years"));
        Near.Relative(3.3, run.Number("calibrations.0.ecs"), 1e-3);
        JsonElement result = await service.Api.Get($"/api/runs/{run.Number("id")}/files/result.json");
        Assert.StartsWith($"{result.Number("today.scc"):F2}", await page.Locator(".figure").InnerTextAsync());
        Assert.Empty(complaints);
    }

    [Fact]
    public async Task Each_kind_s_form_left_alone_asks_for_the_defaults_or_says_what_it_needs()
    {
        foreach (string kind in RunKinds.Names)
        {
            await Open($"/runs/new?kind={kind}");
            RunSpecification defaults = new() { Kind = kind };
            if (Record.Exception(() => RunKinds.All.Get(kind, "kind").Prepare(RunContext.Load(defaults))) is InputException needed)
            {
                await page.GetByText("Start the run").ClickAsync();
                Assert.Contains(needed.Cause, await page.Locator(".field .error").InnerTextAsync());
            }
            else
            {
                Assert.Equal(Canonical(defaults), Canonical((await StartAndCancel()).Deserialize<RunSpecification>(Json.Compact)!));
            }
        }
    }

    [Fact]
    public async Task Ticks_count_in_the_order_made()
    {
        await Open("/runs/new");
        await page.Locator("[name=climates][value=cdice]").CheckAsync();
        await page.Locator("[name=climates][value=dice-2016]").CheckAsync();
        Assert.Equal(["cdice", "dice-2016"], (await StartAndCancel()).Items("climates").Select(name => name.GetString()));
    }

    [Fact]
    public async Task A_copy_of_a_run_asks_for_the_same()
    {
        string set = await service.Api.Upload(MadeUpModel.File("Copied", 3));
        long id = await service.Api.Submit($$"""
            "name": "Odd", "data": ["{{set}}"], "climates": [], "economies": ["dice-2016r", "annual"], "policies": ["given", "none"], "simplify": {"enabled": false},
            "policy": {"carbonPrice": {"2020": 40, "2050": 120.5} }, "priceAnyway": {"Copied": "a = b"}, "set": {"damage": 0.003, "ecs": 3.5}, "ingest": {"member": "r2i1p1"}
            """);
        await service.Api.Post($"/api/runs/{id}/cancel");

        await Open($"/runs/new?copy={id}");
        Assert.True(await page.Locator("[name='set.ecs']").IsVisibleAsync());
        Assert.Equal((await service.Api.Get($"/api/runs/{id}")).At("specification").GetRawText(), (await StartAndCancel()).GetRawText());
    }

    [Fact]
    public async Task Names_stay_text_and_every_page_fits_a_narrow_screen()
    {
        string set = await service.Api.Upload(MadeUpModel.File($"={Markup}", 3));
        long id = await service.Api.Submit($""" {ApiClient.Quick}, "name": "{Markup}", "data": ["{set}"] """);
        JsonElement calibration = (await service.Api.Succeeded(id)).At("calibrations.0.id");
        await page.SetViewportSizeAsync(360, 740);
        await Open($"/calibrations/{calibration}");
        await page.GetByLabel("Reason").FillAsync(Markup);
        await page.GetByRole(AriaRole.Button, new() { Name = "Reject" }).ClickAsync();
        await page.GetByText("rejected by hand").WaitForAsync();
        await Open($"/schedules/edit?run={id}");
        await page.GetByLabel("Name", new() { Exact = true }).FillAsync(Markup);
        await page.Keyboard.PressAsync("Enter");
        await page.WaitForURLAsync("**/schedules");

        string[] paths =
        [
            "/", "/data", $"/data/{set}", "/runs", $"/runs/new?copy={id}", $"/runs/{id}", $"/api/runs/{id}/report", $"/calibrations/{calibration}",
            $"/runs/compare?before={id}&after={id}", "/schedules", "/schedules/edit/2",
        ];
        foreach (string path in paths)
        {
            await Open(path);
            Assert.Contains("&lt;img src=x", await page.ContentAsync());
            Assert.Equal(0, await page.Locator("img").CountAsync());
            Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"), $"{path} scrolls sideways.");
        }

        await Open("/hangfire");
        Assert.Empty(complaints);
    }

    public async ValueTask InitializeAsync()
    {
        browser = await Browser.Open();
        page = await browser.NewPage();
        page.SetDefaultTimeout((float)Wait.Patience.TotalMilliseconds);
        page.PageError += (_, error) => complaints.Add(error);
        page.Console += (_, message) => complaints.AddRange(message.Type == "error" ? [$"{page.Url}: {message.Text}"] : []);
    }

    public ValueTask DisposeAsync() => browser?.DisposeAsync() ?? ValueTask.CompletedTask;

    private static string Canonical(RunSpecification specification) => JsonSerializer.Serialize(specification, Json.Compact);

    private async Task Open(string path) => Assert.True((await page.GotoAsync(service.Process.Url + path))!.Ok, path);

    private async Task<JsonElement> StartAndCancel()
    {
        await page.GetByText("Start the run").ClickAsync();
        await page.Locator("#run, [role=alert]").WaitForAsync();
        Assert.Empty(await page.GetByRole(AriaRole.Alert).AllInnerTextsAsync());
        string path = $"/api{new Uri(page.Url).AbsolutePath}";
        await service.Api.Post($"{path}/cancel");

        // The page loads itself again when its run ends, which would abort the next navigation.
        await page.Locator("#run:not(.live)").WaitForAsync();
        return (await service.Api.Get(path)).At("specification");
    }
}
