using System.Net;
using System.Text.Json;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Calibrator.Tests.Support;
using Microsoft.Playwright;
using static Calibrate.Calibrator.Tests.Service.Support.ApiClient;

namespace Calibrate.Calibrator.Tests.Service;

/// <summary>What an unattended service must not publish.</summary>
public sealed class HoldTests : IDisposable
{
    private const string Settle = "Limits__SettleSeconds=0.05";
    private const string QuickSchedule = $$""" "specification": { {{Quick}} }""";

    private readonly ScratchFolder home = new();

    [Fact]
    public async Task A_doubtful_recalibration_is_held_with_its_reason_until_it_is_approved()
    {
        string hookUrl = $"http://127.0.0.1:{PostgresServer.FreePort()}/";
        using HttpListener hook = new() { Prefixes = { hookUrl } };
        hook.Start();
        using ServiceProcess service = await ServiceProcess.Serve(home.Root, Settle, $"Webhook={hookUrl}");
        using ApiClient api = new(service);
        await api.ScanOnlyOnRequest(QuickSchedule);

        // A lone CO2 table fits nothing.
        string table = home.Write("inbox/ssp245_co2.csv",
            $"year,co2 (ppm)\n{string.Concat(Enumerable.Range(0, 80).Select(n => $"{2020 + n},{412 + (2 * n)}\n"))}");
        Assert.Equal(["nothing new fitted"], Doubts(await api.Recalibrated(1)));
        Assert.Equal(HttpStatusCode.NotFound, (await api.Fetch("/api/calibrations/current")).Status);
        HttpListenerContext call = await hook.GetContextAsync().WaitAsync(Wait.Patience);
        Assert.StartsWith("Held: nothing new fitted.",
            (await JsonSerializer.DeserializeAsync<JsonElement>(call.Request.InputStream)).Text("text"));
        call.Response.Close();

        // The built-in mean gives way, whatever its settings and its SCC.
        await api.Succeeded(await api.Submit($$"""{{Quick}}, "temperature": {"years": 140}"""));
        File.Delete(table);
        string[] files = [Drop("Alpha", 3.6), Drop("Beta", 3.7), Drop("Gamma", 3.8)];
        Assert.Empty(Doubts(await api.Recalibrated(1)));
        Assert.Equal(3, await api.CurrentRun());

        File.WriteAllText(files[2], "<html><body><h1>502 Bad Gateway</h1></body></html>");
        JsonElement held = await api.Recalibrated(1);
        Assert.Equal(["3 → 2 models", "1 file unreadable"], Doubts(held)[..2]);
        Assert.StartsWith("Held: 3 → 2 models; 1 file unreadable", held.Text("outcome"));
        Assert.Equal((3, 4),
            (await api.CurrentRun(), Assert.Single((await api.Get("/api/runs?held=true")).Items("items")).Number("id")));
        Assert.Contains("\ncalibrate_held_recalibrations 1\n", (await api.Fetch("/metrics")).Text);
        Assert.Equal(HttpStatusCode.BadRequest, (await api.Post("/api/runs/4/approve", """{"reason": " "}""")).Status);
        Assert.Equal(HttpStatusCode.Conflict, (await api.Post("/api/runs/1/approve", """{"reason": "Too late"}""")).Status);

        await using Browser browser = await Browser.Open();
        IPage page = await browser.NewPage();
        page.SetDefaultTimeout((float)Wait.Patience.TotalMilliseconds);
        await page.GotoAsync(service.Url);
        Assert.StartsWith("Held: 3 → 2 models",
            (await page.Locator(".answers > :first-child > .notice").First.InnerTextAsync()).Trim());
        await page.GetByLabel("Reason").FillAsync("Gamma is gone for good");
        await page.GetByRole(AriaRole.Button, new() { Name = "Approve" }).ClickAsync();
        await page.GetByText("Gamma is gone for good").First.WaitForAsync();
        Assert.Equal((4, 0), (await api.CurrentRun(), (await api.Get("/api/runs?held=true")).Number("total")));

        // The unreadable file is no longer news.
        Drop("Delta", 3.65);
        Assert.Empty(Doubts(await api.Recalibrated(1)));

        File.Delete(files[0]);
        JsonElement scanned = await api.Scan(1);
        Assert.Equal("Nothing new since run 5.", scanned.Text("status"));
        Assert.StartsWith(
            "Alpha_abrupt-4xCO2_r1i1p1.csv has left inbox. Run 5", Assert.Single(scanned.Items("warnings")).GetString());
        Assert.Contains("has left inbox", (await api.Fetch("/")).Text);
    }

    [Fact]
    public async Task A_schedule_adds_to_chosen_data_and_a_what_if_never_takes_the_headline()
    {
        using ServiceProcess service = await ServiceProcess.Serve(home.Root, Settle, "Folders__lost=nowhere");
        using ApiClient api = new(service);
        await api.ScanOnlyOnRequest(QuickSchedule);
        string upload =
            await api.Upload(MadeUpModel.File("Alpha", 3), MadeUpModel.File("Beta", 3.1), MadeUpModel.File("Gamma", 3.2));
        await api.Succeeded(await api.Submit($""" {Quick}, "data": ["{upload}"] """));

        Drop("Delta", 3.05);
        Assert.Equal(["3 → 1 model"], Doubts(await api.Recalibrated(1)));

        string added = $$""" "specification": { {{Quick}}, "data": ["{{upload}}"] """;
        await api.ScanOnlyOnRequest($"{added}}}");
        Assert.Equal(5, (await api.Recalibrated(1)).Items("calibrations").Length);
        Assert.Equal(3, await api.CurrentRun());

        string whatIf = $$$"""{{{added}}}, "set": {"damage": 0.005}}""";
        await api.ScanOnlyOnRequest(whatIf);
        Drop("Epsilon", 3.12);
        Assert.Matches(@"^1 setting changed,SCC \S+ → ", string.Join(',', Doubts(await api.Recalibrated(1))));

        await api.ScanOnlyOnRequest($"""{whatIf}, "neverCurrent": true""");
        Drop("Zeta", 3.15);
        JsonElement aside = await api.Recalibrated(1);
        Assert.Equal((false, 3), (aside.At("held").GetBoolean(), await api.CurrentRun()));
        Assert.Contains("never becomes current", aside.Text("outcome"));

        (string Fields, string Field)[] cannotRun =
        [
            (""" "folders": ["lost"] """, "folders"),
            (""" "folders": [] """, "folders"),
            (""" "specification": {"kind": "sweep"} """, "specification: kind"),
            (""" "maxSccChange": -1 """, "maxSccChange"),
        ];
        foreach ((string fields, string field) in cannotRun)
        {
            JsonElement problem = (await api.Post("/api/schedules", $$"""{"name": "x", {{fields}}}"""))
                .Expect(HttpStatusCode.BadRequest);
            Assert.Equal(field, Assert.Single(problem.At("errors").EnumerateObject()).Name);
        }
    }

    [Fact]
    public async Task Withdrawing_a_file_marks_every_run_that_used_its_bytes_and_no_other()
    {
        using ServiceProcess service = await ServiceProcess.Serve(home.Root, Settle);
        using ApiClient api = new(service);
        await api.ScanOnlyOnRequest(QuickSchedule);
        (string Name, string Text)[] files = [MadeUpModel.File("Alpha", 3), MadeUpModel.File("Beta", 3.2)];
        home.Write("inbox/Renamed_abrupt-4xCO2_r1i1p1.csv", files[1].Text);
        await api.Recalibrated(1);
        string upload = await api.Upload(files);
        string onUpload = $""" {Quick}, "data": ["{upload}"] """;
        await api.Succeeded(await api.Submit(onUpload));
        async Task<bool[]> Stale() =>
            [.. (await api.Get("/api/runs")).Items("items").Reverse().Select(run => run.At("stale").GetBoolean())];

        string beta = $"/api/data/{upload}/files/{(await api.Get($"/api/data/{upload}")).Text("files.1.sha256")}";
        (await api.Post($"{beta}/withdraw", """{"reason": "An erratum"}""")).Expect(HttpStatusCode.OK);
        JsonElement without = await api.Succeeded(await api.Submit(onUpload));
        Assert.Equal(("Alpha", files[1].Name),
            (Assert.Single(without.Items("calibrations")).Text("name"), without.Text("omitted.0.name")));
        Assert.Contains("was withdrawn, and is not used", (await api.Fetch("/api/runs/3/report")).Text);
        Assert.Equal(new[] { true, true, false }, await Stale());
        Assert.Equal("No files.", (await api.Scan(1)).Text("status"));

        (await api.Post($"{beta}/restore")).Expect(HttpStatusCode.OK);
        Assert.Equal(new[] { false, false, false }, await Stale());

        // A corrected upload must not quietly run on its one new file.
        (await api.Post($"/api/data/{upload}/withdraw", """{"reason": "All wrong"}""")).Expect(HttpStatusCode.OK);
        Assert.Equal(new[] { true, true, true }, await Stale());
        string corrected = await api.Upload(files[0], MadeUpModel.File("Beta", 3.3));
        Assert.Contains("withdraw them singly", (await api.Post("/api/runs", $$"""{"data": ["{{corrected}}"]}""")).Expect(
            HttpStatusCode.BadRequest).Text("detail"));
        Assert.Equal(HttpStatusCode.Conflict, (await api.Post($"{beta}/restore")).Status);
    }

    public void Dispose() => home.Dispose();

    private static string[] Doubts(JsonElement run) => [.. run.Items("doubts").Select(doubt => doubt.Text("summary")!)];

    private string Drop(string model, double sensitivityK)
    {
        (string name, string text) = MadeUpModel.File(model, sensitivityK);
        return home.Write($"inbox/{name}", text);
    }
}
