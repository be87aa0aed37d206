using System.Text.Json;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Calibrator.Tests.Support;
using Calibrate.Engine;
using Calibrate.Worker;
using Calibrate.Worker.Runs;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Calibrate.Calibrator.Tests.Service.Dashboard;

public class FormTests(Site site) : PageTest(site)
{
    private ILocator Error => Page.Locator(".field:has([aria-invalid=true]) .error");

    [Fact]
    public async Task An_analyst_drops_a_file_submits_a_fit_watches_it_and_reads_the_report()
    {
        await Open("/data");
        (string name, string text) = MadeUpModel.File("Dropped", 3.3);
        IJSHandle dataTransfer = await Page.EvaluateHandleAsync(
            "([name, text]) => { const drag = new DataTransfer(); drag.items.add(new File([text], name)); return drag; }",
            new[] { name, text });
        await Page.DispatchEventAsync(".drop", "drop", new { dataTransfer });
        await Page.GetByText("Run on this data").ClickAsync();

        // A mistake is shown beside its field, and nothing typed is lost.
        await Page.GetByLabel("A title for the report").FillAsync("My fit");
        await Page.GetByText("All other settings").ClickAsync();
        await Page.GetByText("Temperature fit", new() { Exact = true }).ClickAsync();
        ILocator years = Page.Locator("[name='temperature.years']");
        await years.FillAsync("2");
        await years.PressAsync("Enter");
        await Expect(Error).ToContainTextAsync("Allowed: a whole number from");
        await years.FillAsync("120");
        await years.PressAsync("Enter");

        await Page.GetByText("Open the report").ClickAsync();
        await Page.WaitForURLAsync("**/report");
        await Expect(Page).ToHaveTitleAsync("My fit");
        Assert.StartsWith("Dropped is accepted", await Page.Locator(".verdict").InnerTextAsync());

        JsonElement run = (await Api.Get("/api/runs")).At("items.0");
        Assert.Equal(120, run.Number("specification.temperature.years"));
        Near.Relative(3.3, run.Number("calibrations.0.ecs"), 1e-3);
        JsonElement result = await Api.Get($"/api/runs/{run.Number("id")}/files/result.json");
        Assert.StartsWith($"{result.Number("today.scc"):F2}", await Page.Locator(".figure").InnerTextAsync());
    }

    [Fact]
    public async Task Each_kind_s_form_is_short_shows_what_is_in_force_and_starts_from_the_current_calibration()
    {
        JsonElement run = await Fitted("Leading", 3.1);
        await MakeCurrent(run);
        string current = run.Text("calibrations.0.climate")!;
        foreach (IRunKind kind in RunKinds.All.Entries)
        {
            await Open($"/runs/new?kind={kind.Name}");
            Assert.InRange(await Page.Locator(".field:visible").CountAsync(), 2, 7);
            Assert.Empty(await Page.EvaluateAsync<string[]>(
                "[...document.querySelectorAll('.field :is(input, textarea)')]"
                    + ".filter(one => !one.value && !one.placeholder).map(one => one.id)"));

            RunSpecification asked = (await Start()).Deserialize<RunSpecification>(Json.Compact)!;
            Assert.Equal(JsonSerializer.Serialize(kind.FirstDraft(current), Json.Compact), JsonSerializer.Serialize(
                asked, Json.Compact));
            Assert.Equal(kind.Name is not ("calibration" or "constrain"), asked.Climates?.Contains(current) == true);
            Assert.Equal(kind.Name == "stochastic", asked.Stochastic.HasShocks());
        }
    }

    [Theory]
    [InlineData("1.5", 0.015)]
    [InlineData("1%", 0.01)]
    [InlineData(" 0.1 % ", 0.001)]
    public async Task A_rate_is_entered_as_per_cent(string typed, double fraction)
    {
        await Open("/runs/new");
        await Page.GetByLabel("Pure rate of time preference").FillAsync(typed);
        Assert.Equal(fraction, (await Start()).Number("set.timePreference"));
    }

    [Fact]
    public async Task The_value_in_force_follows_the_economy_and_a_refusal_is_in_per_cent()
    {
        await Open("/runs/new");
        ILocator rate = Page.Locator("[name='set.timePreference']");
        await Expect(rate).ToHaveAttributeAsync("placeholder", "1.5");
        await Page.SelectOptionAsync("[name=economy]", "dice-2023");
        await Expect(rate).ToHaveAttributeAsync("placeholder", "0.1");
        await Page.SelectOptionAsync("[name='policy.damages']", "howard-sterner");
        await Expect(Page.Locator("[name='set.damage']")).ToHaveAttributeAsync("placeholder", "0.007438");

        await rate.FillAsync("15");
        await rate.PressAsync("Enter");
        await Expect(Error).ToContainTextAsync("from 0 to 10 % a year");
        await rate.FillAsync("");
        await Expect(rate).ToHaveAttributeAsync("placeholder", "0.1");
        Assert.Equal(["dice-2023", "dice-2016r"], (await Start()).Items("economies").Select(name => name.GetString()));
    }

    [Fact]
    public async Task Calibrations_are_searched_and_count_in_the_order_chosen()
    {
        string stored = (await Fitted("Needle", 2.9)).Text("calibrations.0.climate")!;
        await Open("/runs/new?kind=sweep&climate=");
        await Pick("climates", "warm 2021");
        await Pick("climates", "NEEDLE");

        // Words that were typed and never chosen do not vanish.
        await Page.Locator("#field-climates").FillAsync("fund");
        Assert.False(await Page.EvaluateAsync<bool>("document.querySelector('form[method=post]').checkValidity()"));
        await Page.Locator("#field-climates").FillAsync("");
        await Page.Keyboard.PressAsync("Tab");
        Assert.Equal(["cdice-hadgem2-es", stored], (await Start()).Items("climates").Select(name => name.GetString()));
    }

    [Fact]
    public async Task Start_is_a_few_tabs_away()
    {
        await Open("/runs/new");
        foreach (string key in (string[])["Tab", "Enter", .. Enumerable.Repeat("Tab", 10)])
        {
            await Page.Keyboard.PressAsync(key);
        }

        await Expect(Page.GetByText("Start the run")).ToBeFocusedAsync(new() { Timeout = 10_000 });
    }

    [Fact]
    public async Task A_copy_of_a_run_and_a_schedule_made_from_it_ask_for_the_same()
    {
        string set = await Api.Upload(MadeUpModel.File("Copied", 3));
        long id = await Api.Submit($$"""
            "name": "Odd", "data": ["{{set}}"], "climates": [], "economies": ["dice-2016r", "annual"],
            "policies": ["given", "none"], "simplify": {"enabled": false}, "ingest": {"member": "r2i1p1"},
            "policy": {"carbonPrice": {"2020": 40, "2050": 120.5} }, "priceAnyway": {"Copied": "a = b"},
            "set": {"timePreference": 0.011, "damage": 0.003, "ecs": 3.5}
            """);
        await Api.Post($"/api/runs/{id}/cancel");
        string asked = (await Api.Get($"/api/runs/{id}")).At("specification").GetRawText();

        await Open($"/runs/new?copy={id}");
        await Expect(Page.Locator("[name='set.ecs']")).ToBeVisibleAsync();
        await Expect(Page.Locator("[name='set.timePreference']")).ToHaveValueAsync("1.1");
        Assert.Equal(asked, (await Start()).GetRawText());

        await Open($"/schedules/edit?run={id}");
        await Page.GetByLabel("Name", new() { Exact = true }).FillAsync("Daily");
        await Page.GetByLabel("When to scan", new() { Exact = true }).FillAsync("every day");
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Error).ToContainTextAsync("'every day' will not do");
        await Page.GetByLabel("When to scan, in words")
            .SelectOptionAsync(new SelectOptionValue { Label = "every day at 06:00 UTC" });
        await Page.GetByLabel("Hold a run whose SCC").FillAsync("7.5");
        await Page.Keyboard.PressAsync("Enter");
        await Page.WaitForURLAsync("**/schedules");

        JsonElement saved = (await Api.Get("/api/schedules")).Items("items").Single(one => one.Text("name") == "Daily");
        Assert.Equal(("0 6 * * *", 0.075, asked),
            (saved.Text("cron"), saved.Number("maxSccChange"), saved.At("specification").GetRawText()));
    }

    [Fact]
    public async Task An_export_s_error_stands_by_its_field()
    {
        await Open($"/calibrations/{(await Fitted("Exported", 3)).At("calibrations.0.id")}");
        await Page.GetByLabel("Time step in years").FillAsync("500");
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Page.Locator("#field-step-whole .error")).ToContainTextAsync("Allowed");

        await Page.GetByLabel("Time step in years").FillAsync("5");
        IDownload file = await Page.RunAndWaitForDownloadAsync(() => Page.Keyboard.PressAsync("Enter"));
        Assert.Equal("Exported.gms", file.SuggestedFilename);
    }

    private async Task<JsonElement> Start()
    {
        await Page.GetByText("Start the run").ClickAsync();
        return await Started();
    }
}
