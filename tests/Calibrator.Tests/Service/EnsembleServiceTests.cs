using System.Net;
using System.Text.Json;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Calibrator.Tests.Support;

namespace Calibrate.Calibrator.Tests.Service;

public class EnsembleServiceTests(SharedService service) : IClassFixture<SharedService>
{
    private const string Small = """ "constrain": {"draws": 40000, "members": 100} """;

    private ApiClient Api => service.Api;

    [Fact]
    public async Task An_ensemble_is_named_by_its_run_and_passes_on_a_withdrawal()
    {
        string data = await Api.Upload(("co2.csv", "year,co2_ppm\n2000,369\n2001,371\n2002,373\n"));
        long made = await Api.Submit($""" "kind": "constrain", "data": ["{data}"], {Small} """);
        await Api.Succeeded(made);
        long used = await Api.Submit($$""" "kind": "social-cost", "climates": ["ensemble-{{made}}"], "socialCost": {"year": [2030]} """);
        await Api.Succeeded(used);

        JsonElement result = await Api.Get($"/api/runs/{used}/files/result.json");
        Assert.Equal(($"constrained (run {made})", 100), (result.Text("climate"), result.Number("members")));
        Assert.Contains($"ensemble-{made}", (await Api.Fetch("/forms/search/climates?q=ensemble")).Text);

        (await Api.Post($"/api/data/{data}/withdraw", """{"reason": "wrong station"}""")).Expect(HttpStatusCode.OK);
        Assert.True((await Api.Get($"/api/runs/{used}")).At("stale").GetBoolean());
    }

    [Theory]
    [InlineData("""{"kind": "projection", "climates": ["ensemble-999"]}""", "has made no ensemble")]
    [InlineData("""{"kind": "sweep", "climates": ["constrained"]}""", "is an ensemble")]
    public async Task A_name_that_will_not_do_is_refused(string specification, string cause)
    {
        Reply reply = await Api.Post("/api/runs", specification);
        Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
        Assert.Contains(cause, reply.Text);
    }

    [Fact]
    public async Task Home_leads_with_today_and_the_register_keeps_the_economys_own_dollars()
    {
        long id = await Api.Submit($$""" "priceYear": 2020, "climates": [], "uncertainty": {"draws": 100}, {{Small}} """);
        JsonElement run = await Api.Succeeded(id);
        JsonElement result = await Api.Get($"/api/runs/{id}/files/result.json");
        string home = WebUtility.HtmlDecode((await Api.Fetch("/")).Text);

        Assert.Contains($"{result.Number("today.scc"):F2} <span>USD/tCO2 emitted in 2025, in dollars of 2020", home);
        Assert.Contains($"range of {result.Number("today.constrained.p5"):F1} to", home);
        Assert.Equal((2015, 2010), (run.Number("calibrations.0.sccYear"), run.Number("calibrations.0.priceYear")));
        Near.Relative(105.377 / 89.632 * run.Number("calibrations.0.scc"), result.Number("calibrations.0.scc"), 1e-12);
    }

    [Fact]
    public async Task A_corrections_file_in_an_upload_is_applied()
    {
        string table = "year,tas\n" + string.Concat(Enumerable.Range(1, 30).Select(year => $"{year},{0.1 * year}\n"));
        string data = await Api.Upload(
            ("run.csv", table),
            ("corrections.txt", "file run.csv: model = Mine\nfile run.csv: experiment = abrupt-4xCO2\n"));
        JsonElement series = (await Api.Get($"/api/data/{data}/series")).At("series.0");
        Assert.Equal(("Mine", "abrupt-4xCO2"), (series.Text("model"), series.Text("experiment")));
    }
}
