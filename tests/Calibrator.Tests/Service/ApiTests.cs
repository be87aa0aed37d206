using System.Net;
using System.Text.Json;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Calibrator.Tests.Support;
using static Calibrate.Calibrator.Tests.Service.Support.ApiClient;

namespace Calibrate.Calibrator.Tests.Service;

public class ApiTests(SharedService service) : IClassFixture<SharedService>
{
    private ApiClient Api => service.Api;

    [Fact]
    public async Task The_service_and_the_command_line_give_identical_numbers()
    {
        using ScratchFolder folder = new();
        (string Name, string Text)[] files = [.. MadeUpModel.Ensemble(2), MadeUpModel.File("Hot", 8)];
        Array.ForEach(files, file => folder.Write($"data/{file.Name}", file.Text));
        const string Draws = """ "uncertainty": {"draws": 200} """;
        CommandResult command =
            await CommandResult.Of("run", folder.Write("spec.json", $"{{{Draws}}}"), "--data", folder.PathOf("data"), "--out", folder.PathOf("out"));
        Assert.True(command.ExitCode == 0, command.Error);

        // The second run is put together from stored assessments alone.
        string data = $""" {Draws}, "data": ["{await Api.Upload(files)}"] """;
        foreach (bool again in new[] { false, true })
        {
            JsonElement run = await Api.Succeeded(await Api.Submit(data));
            Assert.Equal(again, run.Items("computed").Length == 0);
            string[] paths = [.. run.Items("files").Select(file => file.Text("path")!)];
            Assert.Equal(Directory.GetFiles(folder.PathOf("out"), "*", SearchOption.AllDirectories).Length, paths.Length);
            foreach (string path in paths)
            {
                // The record of inputs names a folder in one and a data set in the other, and the service heads a report with its outcome.
                static string Findings(string text) => text.Split("<h1>")[^1].Split(["\"provenance\"", "<h2>Inputs and settings"], StringSplitOptions.None)[0];
                Assert.Equal(Findings(File.ReadAllText(folder.PathOf($"out/{path}"))), Findings((await Api.Fetch($"/api/runs/{run.At("id")}/files/{path}")).Text));
            }
        }
    }

    [Fact]
    public async Task An_override_for_all_neither_reuses_nor_leaves_behind_the_wrong_assessment()
    {
        const string Fields = """ "climates": ["dice-2016r"], "economies": ["dice-2016r"], "policies": ["optimal"], "uncertainty": {"enabled": false} """;
        foreach (bool overridden in new[] { true, false, true })
        {
            JsonElement run = await Api.Succeeded(await Api.Submit(overridden ? $$"""{{Fields}}, "priceAnyway": {"all": "to compare"}""" : Fields));
            JsonElement result = await Api.Get($"/api/runs/{run.At("id")}/files/result.json");
            Assert.Equal(overridden ? JsonValueKind.Number : JsonValueKind.Null, result.At("calibrations.1.scc").ValueKind);
        }
    }

    [Theory]
    [InlineData("""{"temperature": {"years": 2}}""", "temperature.years")]
    [InlineData("""{"set": {"nonsense": 1}}""", "set")]
    [InlineData("""{"version": 99}""", "version")]
    [InlineData("{", "body")]
    [InlineData("""{"climates": ["calibration-987654"]}""", "climates")]
    public async Task A_bad_specification_is_refused_by_its_field(string specification, string field)
    {
        JsonElement problem = (await Api.Post("/api/runs", specification)).Expect(HttpStatusCode.BadRequest);
        Assert.Equal(field, Assert.Single(problem.At("errors").EnumerateObject()).Name);
        Assert.Equal(400, problem.Number("status"));
    }

    [Fact]
    public async Task No_request_can_name_a_path_even_one_that_exists()
    {
        (string name, string text) = MadeUpModel.File("OnDisk", 3);
        string data = JsonSerializer.Serialize(service.Home.Write(name, text));
        long id = await Api.Submit(Quick);
        string climate = JsonSerializer.Serialize(service.Home.Write("climate.json", (await Api.Succeeded(id)).At("calibrations.0.calibration").GetRawText()));

        (string Path, string Body, string Field)[] requests =
        [
            ("/api/runs", $$"""{"data": [{{data}}]}""", "data"),
            ("/api/runs", $$"""{"climates": [{{climate}}]}""", "climates"),
            ("/api/schedules", $$"""{"name": "x", "folders": [{{JsonSerializer.Serialize(service.Home.Root)}}]}""", "folders"),
            ("/api/schedules", $$$"""{"name": "x", "specification": {"data": [{{{data}}}]}}""", "specification: data"),
        ];
        foreach ((string path, string body, string field) in requests)
        {
            Assert.True((await Api.Post(path, body)).Expect(HttpStatusCode.BadRequest).At("errors").TryGetProperty(field, out _), body);
        }

        foreach (string escaping in new[] { $"../{name}", service.Home.PathOf($"new/{name}") })
        {
            Assert.Contains("will not do as a file's name", (await Api.TryUpload((escaping, text))).Expect(HttpStatusCode.BadRequest).Text("detail"));
        }
    }

    [Fact]
    public async Task Bad_data_fail_once_with_their_cause()
    {
        Assert.Contains("notes.csv", (await Api.TryUpload(("notes.csv", "no numbers here"))).Expect(HttpStatusCode.BadRequest).Text("detail"));

        (string name, string text) = MadeUpModel.File("Short", 3);
        long id = await Api.Submit($""" "data": ["{await Api.Upload((name, string.Join('\n', text.Split('\n').Take(4))))}"] """);
        JsonElement run = await Api.Ended(id);
        Assert.Equal("failed", run.Text("state"));
        Assert.StartsWith("data: no abrupt-4xCO2 run can be fitted. Short", run.Text("error"));

        // Older runs go first, so a second try would come before this one.
        long retry = (await Api.Post($"/api/runs/{id}/retry")).Expect(HttpStatusCode.Accepted).At("id").GetInt64();
        await Wait.Until("the retry to fail", () => service.Process.CountInLog($"Run {retry} failed") == 1);
        Assert.Equal(1, service.Process.CountInLog($"Run {id} takes"));
        Assert.Equal(HttpStatusCode.NotFound, (await Api.Fetch($"/api/runs/{id}/report")).Status);
    }

    [Fact]
    public async Task Limits_are_refused_by_name()
    {
        Reply upload = await Api.TryUpload(("large.csv", new string('1', 1_100_000)));
        Assert.Contains("1 MB allowed (Limits:UploadMegabytes)", upload.Expect(HttpStatusCode.RequestEntityTooLarge).Text("detail"));

        JsonElement run = await Api.Ended(await Api.Submit($""" {Quick}, "data": ["{await Api.Upload(MadeUpModel.Ensemble(8))}"] """));
        Assert.Contains("Allowed in one run: 8 (Limits:RunCalibrations)", run.Text("error"));
    }

    [Fact]
    public async Task Withdrawing_data_makes_stale_whatever_is_built_on_them_until_they_are_restored()
    {
        string set = await Api.Upload(MadeUpModel.File("Doubtful", 3.1));
        JsonElement direct = await Api.Succeeded(await Api.Submit($""" {Quick}, "data": ["{set}"] """));
        JsonElement indirect = await Api.Succeeded(await Api.Submit(Quick.Replace("[] ", $"[\"{direct.Text("calibrations.0.climate")}\"]")));
        JsonElement unrelated = await Api.Succeeded(await Api.Submit(Quick));
        Assert.Equal(direct.Number("calibrations.0.scc"), indirect.Number("calibrations.1.scc"));
        async Task<bool[]> Stale() => await Task.WhenAll(
            new[] { direct, indirect, unrelated }.Select(async run => (await Api.Get($"/api/runs/{run.At("id")}")).At("stale").GetBoolean()));

        (await Api.Post($"/api/data/{set}/withdraw", """{"reason": "An erratum"}""")).Expect(HttpStatusCode.OK);
        Assert.Equal(new[] { true, true, false }, await Stale());
        Assert.Contains("since been withdrawn", (await Api.Fetch($"/api/runs/{direct.At("id")}/report")).Text);
        Assert.Contains("An erratum", (await Api.Post($"/api/runs/{direct.At("id")}/retry")).Expect(HttpStatusCode.BadRequest).Text("detail"));

        (await Api.Post($"/api/data/{set}/restore")).Expect(HttpStatusCode.OK);
        Assert.Equal(new[] { false, false, false }, await Stale());
    }

    [Fact]
    public async Task Decisions_by_hand_keep_their_reason_and_show_it_beside_the_SCC()
    {
        Task<Reply> Decide(JsonElement calibration, string action, string reason) =>
            Api.Post($"/api/calibrations/{calibration.At("id")}/decisions", JsonSerializer.Serialize(new { action, reason }));

        JsonElement run = await Api.Succeeded(await Api.Submit(Quick.Replace("[] ", "[\"dice-2016r\"]")));
        JsonElement earlier = await Api.Get("/api/calibrations/current");
        JsonElement rejected = run.At("calibrations.1");
        Assert.Equal(HttpStatusCode.Conflict, (await Decide(rejected, "make-current", "Too soon")).Status);
        Assert.Equal(HttpStatusCode.BadRequest, (await Decide(rejected, "accept", " ")).Status);

        long pricing = (await Decide(rejected, "accept", "The referee asked")).Expect(HttpStatusCode.OK).At("pricingRunId").GetInt64();
        JsonElement priced = (await Api.Succeeded(pricing)).At("calibrations.1");
        Near.Relative(30.6967, priced.Number("scc"), 2e-4); // Nordhaus's own DICE-2016R.
        JsonElement original = await Api.Get($"/api/calibrations/{rejected.At("id")}");
        Assert.Equal((priced.Number("scc"), pricing), (original.Number("scc"), original.Number("pricingRunId")));
        Assert.Contains("30.70", (await Api.Fetch($"/calibrations/{rejected.At("id")}")).Text);
        (await Decide(priced, "make-current", "For the paper")).Expect(HttpStatusCode.OK);
        foreach (string page in new[] { "/", $"/runs/{pricing}", $"/api/runs/{pricing}/report", $"/calibrations/{priced.At("id")}", $"/runs/compare?before=1&after={pricing}" })
        {
            Assert.Contains("The referee asked", (await Api.Fetch(page)).Text);
        }

        (await Decide(priced, "reject", "It fails the pulse test")).Expect(HttpStatusCode.OK);
        Assert.Equal(earlier.Number("id"), (await Api.Get("/api/calibrations/current")).Number("id"));
        Assert.Equal(["It fails the pulse test", "For the paper"], (await Api.Get($"/api/calibrations/{priced.At("id")}/decisions")).Items("items").Select(one => one.Text("reason")));
        Assert.Contains("It fails the pulse test", (await Api.Fetch($"/api/runs/{pricing}/report")).Text);
    }

    [Fact]
    public async Task A_fits_warning_stands_beside_its_SCC()
    {
        JsonElement id = (await Api.Succeeded(await Api.Submit($$""" {{Quick}}, "temperature": {"years": 60} """))).At("calibrations.0.id");
        (await Api.Post($"/api/calibrations/{id}/decisions", """{"action": "make-current", "reason": "A trial"}""")).Expect(HttpStatusCode.OK);
        foreach (string page in new[] { "/", $"/calibrations/{id}" })
        {
            Assert.Contains("C0 is not determined by 60 years", (await Api.Fetch(page)).Text);
        }
    }

    [Fact]
    public async Task A_stored_calibration_exports_as_its_file_does()
    {
        JsonElement stored = (await Api.Succeeded(await Api.Submit(Quick))).At("calibrations.0");
        CommandResult command =
            await CommandResult.Of("export", service.Home.Write("exported.json", stored.At("calibration").GetRawText()), "--format", "gams", "--step", "2");
        Assert.Equal(command.Output, (await Api.Fetch($"/api/calibrations/{stored.At("id")}/export?format=gams&step=2")).Text);
        Assert.Contains(
            "Allowed: gams", (await Api.Fetch($"/api/calibrations/{stored.At("id")}/export?format=cobol")).Expect(HttpStatusCode.BadRequest).Text("detail"));
    }

    [Fact]
    public async Task Lists_come_in_pages_newest_first()
    {
        long[] ids = [await Api.Submit(Quick), await Api.Submit(Quick), await Api.Submit(Quick)];
        Assert.Equal([ids[2], ids[1]], (await Api.Get("/api/runs?pageSize=2")).Items("items").Select(run => run.At("id").GetInt64()));
        Assert.Equal(ids[0], (await Api.Get("/api/runs?pageSize=2&page=2")).Number("items.0.id"));
        foreach (string query in new[] { "page=0", "pageSize=501", "page=x", "state=lost" })
        {
            Assert.Equal(400, (await Api.Fetch($"/api/runs?{query}")).Json.Number("status"));
        }

        Assert.Equal("There is no run 987654.", (await Api.Fetch("/api/runs/987654")).Expect(HttpStatusCode.NotFound).Text("detail"));
    }

    [Fact]
    public async Task The_OpenAPI_document_and_the_manual_name_the_same_routes()
    {
        JsonElement document = await Api.Get("/api/openapi.json");
        IEnumerable<string> routes = document.At("paths").EnumerateObject()
            .SelectMany(path => path.Value.EnumerateObject().Select(method => $"{method.Name.ToUpperInvariant()} {path.Name}"));
        IEnumerable<string> manual = File.ReadLines(Path.Combine(SharedData.RepositoryRoot, "docs", "api.md"))
            .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
            .SelectMany(line => line.Split('|')[1].Split('`'))
            .Select(route => route.Split(" /")).Where(parts => parts.Length == 2)
            .SelectMany(parts => parts[0].Split(", ").Select(method => $"{method} /{parts[1]}"));
        Assert.Equal(routes.Order(), manual.Order());
        Assert.Contains(
            "priceAnyway", document.At("paths./api/runs.post.requestBody").GetRawText() + document.At("components.schemas.RunSpecification").GetRawText());
    }

    [Fact]
    public async Task Other_sites_and_other_names_are_turned_away()
    {
        Assert.Equal(HttpStatusCode.BadRequest, (await Api.Send(HttpMethod.Get, "/api/runs", adjust: request => request.Headers.Host = "other.invalid")).Status);
        Reply crossSite = await Api.Send(HttpMethod.Post, "/api/runs", new StringContent("{}"), request => request.Headers.Add("Origin", "http://other.invalid"));
        Assert.Equal(HttpStatusCode.Forbidden, crossSite.Status);
        Assert.Equal(HttpStatusCode.BadRequest, (await Api.Send(HttpMethod.Post, "/runs/new", new FormUrlEncodedContent([new("name", "no token")]))).Status);

        using HttpResponseMessage page = await Api.Http.GetAsync("/");
        Assert.StartsWith("default-src 'self'", page.Headers.GetValues("Content-Security-Policy").Single());
    }

    [Theory]
    [InlineData("localhost", "https://localhost:8443", "same-origin", HttpStatusCode.NotFound)]
    [InlineData("localhost", "https://localhost:8443", null, HttpStatusCode.NotFound)]
    [InlineData("localhost:443", "https://localhost", null, HttpStatusCode.NotFound)]
    [InlineData("localhost", "https://localhost:8443", "same-site", HttpStatusCode.Forbidden)]
    [InlineData("localhost:5080", "http://localhost:3000", null, HttpStatusCode.Forbidden)]
    public async Task A_proxy_may_drop_the_port_but_a_page_at_another_port_is_another_site(
        string host, string origin, string? site, HttpStatusCode status)
    {
        Reply reply = await Api.Send(HttpMethod.Post, "/api/runs/987654/cancel", adjust: request =>
        {
            request.Headers.Host = host;
            request.Headers.Add("Origin", origin);
            request.Headers.TryAddWithoutValidation(site is null ? "X-Other" : "Sec-Fetch-Site", site);
        });
        Assert.Equal(status, reply.Status);
    }

    [Fact]
    public async Task A_request_that_is_repeated_with_its_key_makes_nothing_new()
    {
        Task<Reply> Keyed(string path, string body, string key) =>
            Api.Send(HttpMethod.Post, path, new StringContent(body), request => request.Headers.Add("Idempotency-Key", key));

        Reply[] runs = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => Keyed("/api/runs", $"{{{Quick}}}", "run")));
        long id = Assert.Single(runs.Select(reply => reply.Expect(HttpStatusCode.Accepted).At("id").GetInt64()).Distinct());
        Assert.Equal(id, (await Api.Get("/api/runs")).Number("items.0.id"));
        Assert.Equal(HttpStatusCode.Conflict, (await Keyed("/api/runs", "{}", "run")).Status);

        (string Path, string Body, string Made)[] requests =
        [
            ($"/api/calibrations/{(await Api.Succeeded(id)).At("calibrations.0.id")}/decisions",
                """{"action": "make-current", "reason": "Once"}""", "decision.id"),
            ($"/api/runs/{id}/retry", "", "id"),
            ("/api/schedules", """{"name": "Once", "enabled": false}""", "id"),
        ];
        foreach ((string path, string body, string made) in requests)
        {
            Assert.Equal(
                (await Keyed(path, body, path)).Json.Number(made), (await Keyed(path, body, path)).Json.Number(made));
        }
    }

    [Fact]
    public async Task A_second_serve_on_the_same_home_is_refused()
    {
        Exception refusal = await Assert.ThrowsAsync<InvalidOperationException>(() => ServiceProcess.Serve(service.Home.Root));
        Assert.StartsWith("Exit code 2. error: home: another `calibrate serve` is already using", refusal.Message);
    }
}
