using System.Net;
using System.Text;
using System.Text.Json;

namespace Calibrate.Calibrator.Tests.Service.Support;

internal sealed record Reply(HttpStatusCode Status, string Text)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Text);

    public JsonElement Expect(HttpStatusCode status) => Status != status
        ? throw new InvalidOperationException($"Expected {status}, and got {Status}: {Text}")
        : Text.Length == 0 ? default : Json;
}

/// <summary>Uses the API as a script would.</summary>
internal sealed class ApiClient(ServiceProcess service) : IDisposable
{
    /// <summary>Fields that make a calibration run short.</summary>
    public const string Quick =
        """ "economies": ["dice-2016r"], "policies": ["optimal"], "simplify": {"enabled": false}, "uncertainty": {"enabled": false}, "climates": [] """;

    public HttpClient Http { get; } = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false, UseCookies = false })
    {
        BaseAddress = new Uri(service.Url),
        Timeout = Wait.Patience,
    };

    public static bool HasEnded(JsonElement run) => run.GetProperty("state").GetString() is not ("queued" or "running");

    public async Task<Reply> Send(HttpMethod method, string path, HttpContent? content = null, Action<HttpRequestMessage>? adjust = null)
    {
        using HttpRequestMessage request = new(method, path) { Content = content };
        adjust?.Invoke(request);
        using HttpResponseMessage response = await Http.SendAsync(request);
        return new Reply(response.StatusCode, await response.Content.ReadAsStringAsync());
    }

    public Task<Reply> Fetch(string path) => Send(HttpMethod.Get, path);

    public async Task<JsonElement> Get(string path) => (await Fetch(path)).Expect(HttpStatusCode.OK);

    public Task<Reply> Post(string path, string json = "") => Send(HttpMethod.Post, path, new StringContent(json, Encoding.UTF8, "application/json"));

    public Task<Reply> Put(string path, string json) => Send(HttpMethod.Put, path, new StringContent(json, Encoding.UTF8, "application/json"));

    public Task<Reply> TryUpload(params IEnumerable<(string Name, string Text)> files)
    {
        MultipartFormDataContent form = [];
        foreach ((string name, string text) in files)
        {
            form.Add(new StringContent(text), "files", name);
        }

        return Send(HttpMethod.Post, "/api/data", form, request => request.Headers.ExpectContinue = true);
    }

    public async Task<string> Upload(params IEnumerable<(string Name, string Text)> files) =>
        (await TryUpload(files)).Expect(HttpStatusCode.Created).GetProperty("id").GetString()!;

    /// <param name="fields">A specification without its braces.</param>
    public async Task<long> Submit(string fields) => (await Post("/api/runs", $"{{{fields}}}")).Expect(HttpStatusCode.Accepted).GetProperty("id").GetInt64();

    public Task<JsonElement> Ended(long id) => Wait.For($"run {id} to end", () => Get($"/api/runs/{id}"), HasEnded);

    public async Task<JsonElement> Succeeded(long id) => await Ended(id) is var run && run.GetProperty("state").GetString() == "succeeded"
        ? run
        : throw new InvalidOperationException($"Run {id} did not succeed: {run.GetProperty("error")}\n{service.Log}");

    /// <summary>Scans now, and gives the schedule as that scan left it. Its cron must not fall due meanwhile.</summary>
    public async Task<JsonElement> Scan(long schedule)
    {
        string path = $"/api/schedules/{schedule}";
        string before = (await Get(path)).GetProperty("scannedAt").GetRawText();
        (await Post($"{path}/scan")).Expect(HttpStatusCode.Accepted);
        return await Wait.For(
            "the scan to end", () => Get(path), seen => seen.GetProperty("scannedAt").GetRawText() != before);
    }

    /// <summary>The run that a scan starts, once it has succeeded.</summary>
    public async Task<JsonElement> Recalibrated(long schedule)
    {
        JsonElement scanned = await Scan(schedule);
        return scanned.GetProperty("status").GetString()!.Split(' ', '.') is ["Started", "run", string id, ..]
            ? await Succeeded(long.Parse(id))
            : throw new InvalidOperationException($"The scan started no run: {scanned}");
    }

    /// <summary>
    /// Replaces the first schedule, once the scan at start is over, by one that scans only when it is asked to.
    /// </summary>
    public async Task ScanOnlyOnRequest(string fields)
    {
        await Wait.For("the scan at start", () => Get("/api/schedules/1"), seen =>
            seen.GetProperty("scannedAt").ValueKind != JsonValueKind.Null);
        (await Put("/api/schedules/1", $$"""{"name": "Inbox", "cron": "0 0 1 1 *", "enabled": false, {{fields}}}"""))
            .Expect(HttpStatusCode.OK);
    }

    public async Task<long> CurrentRun() => (await Get("/api/calibrations/current")).GetProperty("runId").GetInt64();

    public void Dispose() => Http.Dispose();
}
