using System.Net;
using System.Text.Json;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Calibrator.Tests.Support;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Calibrate.Calibrator.Tests.Service.Dashboard;

public class ExploreTests(Site site) : PageTest(site)
{
    private ILocator Figures => Page.Locator(".case .big");

    [Fact]
    public async Task It_opens_on_the_home_page_s_number_and_each_way_out_gives_the_same()
    {
        JsonElement run = await Fitted("Explored", 3.4);
        await MakeCurrent(run);
        await Open("/");
        string today = await Page.Locator(".big").InnerTextAsync();
        await Page.GetByText("Explore it").ClickAsync();
        await Expect(Figures).ToHaveTextAsync(today);

        await Page.Locator("#field-timePreference").FillAsync("1%");
        await Page.Locator("#field-ecs").FillAsync("3");
        await Page.Locator("#field-priceYear").FillAsync("2020");
        await Page.SelectOptionAsync("#field-damages", "howard-sterner");
        await Page.GetByLabel("Year of emission, as a slider").PressAsync("ArrowRight");
        await Page.WaitForURLAsync(url => url.Contains("year=2030"));
        await Page.ReloadAsync();

        // The command, run as it stands on the file that it names.
        using ScratchFolder folder = new();
        string file = folder.Write(
            "saved.json", (await Api.Fetch((await Page.Locator("#terms a").First.GetAttributeAsync("href"))!)).Text);
        string[] words = (await Page.Locator("#command").InnerTextAsync()).Split(' ');
        Assert.Equal($"{run.Text("calibrations.0.climate")}.json", words[2]);
        JsonElement answer = await CommandResult.JsonOf([words[1], file, .. words[3..]]);
        Assert.Equal((0.01, 0.007438), (answer.Number("timePreference"), answer.Number("damage")));
        double scc = answer.Number("scc");
        await Expect(Figures).ToHaveTextAsync($"{scc:F2} USD/tCO2 emitted in 2030, in dollars of 2020");

        string csv = (await Api.Fetch((await Page.Locator("#csv").GetAttributeAsync("href"))!)).Text;
        Assert.Contains($",2020,2030,{scc:R},", csv);

        await Page.GetByText("Store as a run").ClickAsync();
        await Expect(Page.Locator(".figure")).ToContainTextAsync($"{scc:F2}");
        Assert.Equal(
            scc, (await Api.Get($"/api{new Uri(Page.Url).AbsolutePath}/files/result.json")).Number("prices.0.scc"));
        await Open("/runs");
        await Expect(Page.Locator("tbody .number").First).ToHaveTextAsync($"{scc:F2} in 2030, 2020 USD");
        await Expect(Page.Locator("td.name").First).ToContainTextAsync($"Explored (run {run.At("id")})");
    }

    [Fact]
    public async Task A_pinned_case_stays_while_the_other_moves_and_no_number_outlives_its_case()
    {
        // DICE-2016R's GAMS output has 30.70 for 2015.
        await Open("/explore?climate=dice-2016r&economy=dice-2016r&year=2015&priceYear=2010");
        await Expect(Figures).ToContainTextAsync("30.70");
        await Page.Locator("#pin").ClickAsync();
        await Page.Locator("#unpin").WaitForAsync();
        await Page.WaitForLoadStateAsync();
        await Pick("climate", "cool 2021");
        await Expect(Page.Locator(".case .label"))
            .ToContainTextAsync(["dice-2016r", "cdice-giss-e2-r", "dice-2016r, pinned"]);
        await Page.Locator(".chosen [value=cdice-giss-e2-r]").UncheckAsync();

        await Page.Locator("#field-maxTemperature").FillAsync("1");
        await Expect(Page.Locator(".cause")).ToContainTextAsync("1 K cannot be met");
        await Expect(Figures).ToContainTextAsync(["No SCC", "30.70"]);
        await Expect(Page.Locator(".legend").First).ToHaveTextAsync("dice-2016r, pinned");

        await Page.Locator("#field-maxTemperature").FillAsync("warm");
        await Expect(Page.Locator(".field .error")).ToContainTextAsync("will not do");
        await Expect(Figures).ToContainTextAsync(["No SCC", "30.70"]);

        await Page.GetByLabel("Reset Limit on warming").ClickAsync();
        await Expect(Figures).ToContainTextAsync(["30.70", "30.70"]);

        await Page.RouteAsync("**/explore?*", route => route.AbortAsync());
        await Page.Locator("#field-ecs").FillAsync("4");
        await Expect(Page.Locator("#prices")).ToContainTextAsync("did not answer");
        await Expect(Page.Locator(".big, .plot")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task An_answer_that_comes_late_is_not_left_standing()
    {
        await Open("/explore?climate=dice-2016r&economy=dice-2016r&year=2015&priceYear=2010");
        TaskCompletionSource released = new();
        await Page.RouteAsync("**/*ecs=5*", async route =>
        {
            await released.Task;
            await route.ContinueAsync();
        });
        await Page.Locator("#field-ecs").FillAsync("5");
        await Expect(Page.Locator("#prices")).ToHaveAttributeAsync("aria-busy", "true");
        await Page.Locator("#field-ecs").FillAsync("3.1");
        released.SetResult();

        await Page.WaitForURLAsync(url => url.Contains("ecs=3.1"));
        await Expect(Figures).ToContainTextAsync("30.70");
    }

    [Fact]
    public async Task A_chart_gives_its_values_to_the_pointer_and_to_the_keyboard()
    {
        await Open("/explore?climate=dice-2016r&economy=dice-2016r&priceYear=2010");
        await Page.Locator(".places > *").First.HoverAsync();
        await Expect(Page.Locator(".readout")).ToHaveTextAsync("year: 2015 dice-2016r: 30.70");
        await Page.Locator(".plot").First.PressAsync("ArrowRight");
        await Expect(Page.Locator(".readout")).ToHaveTextAsync("year: 2020 dice-2016r: 36.72");
    }

    [Fact]
    public async Task It_works_without_scripts()
    {
        await TurnScriptsOff();
        await Open("/explore?climate=dice-2016r&year=2015&priceYear=2010");
        await Expect(Page.Locator(".cause")).ToContainTextAsync("the first that the dice-2023 economy prices");
        await Page.SelectOptionAsync("#field-economy", "dice-2016r");
        await Page.GetByRole(AriaRole.Button, new() { Name = "Solve" }).ClickAsync();
        await Expect(Figures).ToContainTextAsync("30.70");
    }

    [Theory]
    [InlineData("""{"climate": "cdice"}""", "cdice")]
    [InlineData(
        """{"climate": "dice-2016r", "economy": "annual", "policy": "none", "set": {"timePreference": "1.1%"}}""",
        "dice-2016r --economy annual --policy none --set timePreference=0.011")]
    [InlineData("""{"climate": "dice-2023", "year": 2026, "priceYear": 2025}""", "dice-2023 --year 2026 --price-year 2025")]
    [InlineData("""{"climate": "cdice", "set": {"maxTemperature": 1}}""", "cdice --set maxTemperature=1")]
    public async Task The_API_answers_as_scc_does_and_stores_nothing(string body, string arguments)
    {
        double runs = (await Api.Get("/api/runs")).Number("total");
        Reply reply = await Api.Post("/api/price", body);

        Assert.Equal(HttpStatusCode.OK, reply.Status);
        Assert.Equal((await CommandResult.Of(["scc", .. arguments.Split(' '), "--json"])).Output.TrimEnd(), reply.Text);
        Assert.Equal(runs, (await Api.Get("/api/runs")).Number("total"));
    }

    [Theory]
    [InlineData("{}", "climate")]
    [InlineData("""{"climate": "calibration.json"}""", "climate")]
    [InlineData("""{"climate": "cdice", "economy": "mine"}""", "economy")]
    [InlineData("""{"climate": "cdice", "set": {"discount": 0.01}}""", "set")]
    [InlineData("""{"climate": "cdice", "set": {"timePreference": 1.5}}""", "timePreference")]
    public async Task The_API_names_the_field_that_is_wrong(string body, string field) =>
        Assert.Equal(field, (await Api.Post("/api/price", body))
            .Expect(HttpStatusCode.BadRequest).At("errors").EnumerateObject().Single().Name);

    [Fact]
    public async Task A_price_on_withdrawn_data_says_so()
    {
        JsonElement run = await Fitted("Retracted", 2.95);
        await Api.Post($"/api/data/{run.Text("specification.data.0")}/withdraw", """{"reason": "Wrong grid"}""");
        string climate = run.Text("calibrations.0.climate")!;

        Assert.Contains("since been withdrawn",
            (await Api.Post("/api/price", $$"""{"climate": "{{climate}}"}""")).Json.Text("warnings.0"));
        await Open($"/explore?climate={climate}");
        await Expect(Page.Locator(".case .badge")).ToHaveTextAsync("stale");
    }
}
