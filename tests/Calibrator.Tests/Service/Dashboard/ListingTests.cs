using System.Text.Json;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Calibrator.Tests.Support;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Calibrate.Calibrator.Tests.Service.Dashboard;

public class ListingTests(Site site) : PageTest(site)
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    [Fact]
    public async Task Home_answers_four_things_on_one_screen_and_draws_a_small_move_small()
    {
        await MakeCurrent(await Fitted("Before", 3.200));
        await MakeCurrent(await Fitted("After", 3.201));
        await Open("/");

        foreach (string card in (string[])["#number", "#basis", "#change", "#waiting"])
        {
            await Expect(Page.Locator(card)).ToBeInViewportAsync(new() { Ratio = 1 });
        }

        await Expect(Page.Locator("#basis")).ToContainTextAsync("After_abrupt-4xCO2_r1i1p1.csv");
        await Expect(Page.Locator("#change")).ToContainTextAsync("The SCC rose from");
        await Expect(Page.Locator("#change")).ToContainTextAsync("1 added, 1 removed");
        ILocator chart = Page.Locator("#history .plot").First;
        Assert.Contains("0", await chart.Locator("[text-anchor=end] text").AllTextContentsAsync());
        double[] heights = await chart.Locator("g:has(> circle)").First.Locator("circle")
            .EvaluateAllAsync<double[]>("points => points.map(point => point.cy.baseVal.value)");
        Assert.InRange(heights[^2] - heights[^1], 0, 1);
    }

    [Fact]
    public async Task Runs_show_what_tells_them_apart_and_are_searched_sorted_and_compared()
    {
        JsonElement patient = await Fitted("Twin-A", 3, """ "name": "Patient twin", "set": {"timePreference": 0.005} """);
        JsonElement warm = await Fitted("Twin-B", 3.6, """ "name": "Warm twin" """);
        await Fitted("Twin-C", 2.7, """ "name": "Cool twin" """);
        ILocator titles = Page.Locator("td.name > a");

        await Open("/runs?q=timepreference+twin-a");
        await Expect(Page.Locator("td.name")).ToContainTextAsync("Twin-A_abrupt-4xCO2_r1i1p1.csv");
        await Expect(Page.Locator("td.name")).ToContainTextAsync("set.timePreference = 0.005");
        await Page.GetByLabel("Search the runs").FillAsync("twin");
        await Page.Keyboard.PressAsync("Enter");
        await Expect(titles).ToHaveTextAsync(["Cool twin", "Warm twin", "Patient twin"]);
        await Page.GetByText("SCC (USD/tCO2)").ClickAsync();
        await Expect(titles).ToHaveTextAsync(["Patient twin", "Warm twin", "Cool twin"]);
        await Page.GetByText("SCC (USD/tCO2)").ClickAsync();
        await Expect(titles).ToHaveTextAsync(["Cool twin", "Warm twin", "Patient twin"]);

        await Page.GetByLabel($"Tick run {patient.At("id")}").CheckAsync();
        await Page.GetByLabel($"Tick run {warm.At("id")}").CheckAsync();
        await Page.GetByText("Compare the ticked runs").ClickAsync();
        await Expect(Page.Locator(".legend").First.Locator("li")).ToContainTextAsync(["Twin-A", "Twin-B"]);
        string? first = await Page.Locator(".places title").First.TextContentAsync();
        Assert.All([patient, warm], run => Assert.Contains($": {run.Number("calibrations.0.scc"):F2}", first));
    }

    [Fact]
    public async Task A_page_that_refreshes_itself_loses_no_click_and_no_tick()
    {
        const string Endless = """ "kind": "calibration", "uncertainty": {"draws": 100000000} """;
        long id = await Api.Submit(Endless);
        TaskCompletionSource ended = new();
        await Page.RouteAsync($"**/runs/{id}", async route =>
        {
            await (route.Request.ResourceType == "fetch" ? ended.Task : Task.CompletedTask);
            await route.ContinueAsync();
        });

        // The news that the run has ended arrives between the press and the release.
        await Open($"/runs/{id}");
        await Page.GetByText("Copy and change").HoverAsync();
        await Page.Mouse.DownAsync();
        await Api.Post($"/api/runs/{id}/cancel");
        await Page.RunAndWaitForRequestFinishedAsync(() => Task.Run(ended.SetResult));
        await Page.EvaluateAsync("new Promise(resume => setTimeout(resume, 300))");
        await Page.Mouse.UpAsync();
        await Page.WaitForURLAsync($"**/runs/new?copy={id}");

        id = await Api.Submit(Endless);
        await Open("/runs");
        await Page.EvaluateAsync("window.wasNeverLoadedAgain = true");
        await Page.GetByLabel($"Tick run {id}").CheckAsync();
        long later = await Api.Submit(Endless);
        await Page.Locator($"#run-{later}").WaitForAsync();
        await Task.WhenAll(Api.Post($"/api/runs/{later}/cancel"), Api.Post($"/api/runs/{id}/cancel"));
        await Expect(Page.Locator(".live")).ToHaveCountAsync(0);

        await Expect(Page.Locator($"#run-{id}")).ToContainTextAsync("cancelled");
        await Expect(Page.Locator("[name=run]:checked")).ToHaveValueAsync($"{id}");
        await Expect(Page.Locator("[name=run]:checked")).ToBeFocusedAsync();
        Assert.True(await Page.EvaluateAsync<bool>("window.wasNeverLoadedAgain"));
    }

    [Fact]
    public async Task A_data_set_opens_with_its_models_their_verdicts_and_one_chart_that_names_each()
    {
        (string name, string text) = MadeUpModel.File("Flipped", 3);
        string flipped = System.Text.RegularExpressions.Regex.Replace(text, @",([\d.]+)\n", ",-$1\n");
        await Open($"/data/{await Api.Upload([.. MadeUpModel.Ensemble(10), (name, flipped)])}");

        await Expect(Page.Locator("#models .badge")).ToHaveTextAsync(["left out", .. Enumerable.Repeat("sound", 10)]);
        await Expect(Page.Locator("#models tbody tr").First).ToContainTextAsync("abrupt-4xCO2 r1i1p1: 1–150 tas, rtnt");
        await Expect(Page.Locator("#models")).ToContainTextAsync("sign");
        await Expect(Page.Locator(".plot")).ToHaveCountAsync(1);
        Assert.Equal(10, (await Page.Locator(".member > title").AllTextContentsAsync()).Count(
            title => title.Contains("Model-0")));

        await Page.GetByRole(AriaRole.Link, new() { Name = "Model-03" }).ClickAsync();
        await Expect(Page.Locator("figcaption")).ToContainTextAsync(["Model-03 abrupt-4xCO2 r1i1p1 tas", "rtnt"]);
    }

    [Fact]
    public async Task On_every_page_names_stay_text_axe_finds_nothing_and_a_phone_shows_the_SCC()
    {
        JsonElement run = await Fitted($"={Markup}", 3, $$""" "name": "{{Markup}}", "ingest": {"model": "{{Markup}}"} """);
        (JsonElement id, JsonElement calibration) = (run.At("id"), run.At("calibrations.0.id"));
        await MakeCurrent(run);
        string schedule = $$"""{"name": "{{Markup}}", "enabled": false}""";
        JsonElement scheduleId = (await Api.Post("/api/schedules", schedule)).Json.At("id");
        string[] paths =
        [
            "/", "/explore?pin=climate%3Dcdice", "/data",
            $"/data/{run.Text("specification.data.0")}", "/runs", $"/runs/new?copy={id}",
            $"/runs/{id}", $"/runs/{id}/data", $"/calibrations/{calibration}",
            $"/runs/compare?before={id}&after={id}", "/schedules",
            $"/schedules/edit/{scheduleId}",
        ];

        List<string> barriers = [];
        await Page.SetViewportSizeAsync(360, 740);
        foreach (string path in paths)
        {
            await Open(path);
            barriers.AddRange((await Page.ContentAsync()).Contains("&lt;img src=x") ? [] : [$"{path} lacks the name"]);
            Assert.Equal(0, await Page.Locator("img").CountAsync());
            barriers.AddRange(await Browser.Barriers(Page));
            barriers.AddRange(await Page.EvaluateAsync<string[]>("""
                [document.documentElement, ...document.querySelectorAll(".runs, .big")]
                  .filter(part => part.scrollWidth > part.clientWidth).map(part => `${location}: ${part.className} scrolls sideways`)
                """));
        }

        Assert.True(barriers.Count == 0, string.Join('\n', barriers));
        await Page.EvaluateAsync("document.querySelector('main').append(document.createElement('input'))");
        Assert.Contains(": label,", Assert.Single(await Browser.Barriers(Page)));
        await Open($"/api/runs/{id}/report");
        Assert.Equal(0, await Page.Locator("img").CountAsync());
        await Open("/hangfire");
    }
}
