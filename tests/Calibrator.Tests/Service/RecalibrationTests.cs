using System.Net;
using System.Text.Json;
using Calibrate.Calibrator.Hosting;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Calibrator.Tests.Support;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using static Calibrate.Calibrator.Tests.Service.Support.ApiClient;

namespace Calibrate.Calibrator.Tests.Service;

public sealed class RecalibrationTests : IDisposable
{
    private const string Settle = "Limits__SettleSeconds=0.3";

    private readonly ScratchFolder home = new();

    [Fact]
    public async Task New_content_recalibrates_and_nothing_else_does()
    {
        string hookUrl = $"http://127.0.0.1:{PostgresServer.FreePort()}/";
        using HttpListener hook = new() { Prefixes = { hookUrl } };
        hook.Start();
        using ServiceProcess service = await ServiceProcess.Serve(home.Root, Settle, $"Webhook={hookUrl}");
        using ApiClient api = new(service);
        (await api.Put("/api/schedules/1",
            $$$"""{"name": "Inbox", "cron": "* * * * * *", "maxSccChange": 0.2, "specification": { {{{Quick}}}}}"""))
            .Expect(HttpStatusCode.OK);

        // A batch, seen by the schedule alone.
        Drop(MadeUpModel.File("Alpha", 3), MadeUpModel.File("Beta", 3.4));
        JsonElement first = await RunNumber(api, 1);
        Assert.Equal(["ensemble-mean", "Alpha", "Beta"], first.Items("computed").Select(name => name.GetString()));
        Near.Relative(3.2, (await api.Get("/api/calibrations/current")).Number("ecs"), 1e-3);

        // The webhook is tried again until it answers.
        await Answer(hook, HttpStatusCode.ServiceUnavailable);
        JsonElement announced = await Answer(hook, HttpStatusCode.OK);
        Assert.Equal((1, first.Number("calibrations.0.scc")), (announced.Number("runId"), announced.Number("calibration.scc")));

        // Renamed, touched and half-downloaded.
        (string alpha, string beta) = (home.PathOf("inbox/batch/Alpha_abrupt-4xCO2_r1i1p1.csv"), home.PathOf("inbox/batch/Beta_abrupt-4xCO2_r1i1p1.csv"));
        File.Move(alpha, alpha.Replace(".csv", ".txt"));
        File.SetLastWriteTimeUtc(beta, DateTime.UtcNow);
        home.Write("inbox/Gamma_abrupt-4xCO2_r1i1p1.csv.part", "year,tas\n1,1");
        await Wait.For("the renamed file to be stored", () => api.Get("/api/data"), sets => sets.Number("total") == 3);
        DateTime stored = DateTime.UtcNow;
        JsonElement schedule = await Wait.For("a later scan", () => api.Get("/api/schedules/1"), seen => seen.At("scannedAt").GetDateTime() > stored);
        Assert.Equal("Nothing new since run 1.", schedule.Text("status"));

        // Changed: only that model and the mean are fitted again.
        File.Move(home.Write("staged", MadeUpModel.File("Beta", 3.8).Text), beta, overwrite: true);
        JsonElement second = await RunNumber(api, 2);
        Assert.Equal(["ensemble-mean", "Beta"], second.Items("computed").Select(name => name.GetString()));
        Assert.Equal(2, (await api.Get("/api/calibrations/current")).Number("runId"));
        JsonElement changes = await api.Get("/api/runs/2/files/changes.json");
        Assert.Equal(["renamed", "changed"], changes.Items("data").Select(file => file.Text("change")));
        double rise = second.Number("calibrations.0.scc") - first.Number("calibrations.0.scc");
        Near.Relative(rise, changes.Items("attribution.contributions").Sum(part => part.Number("sccChange")), 1e-6);
        Assert.Equal("lambda", changes.Text("attribution.contributions.0.name"));
        string report = (await api.Fetch("/api/runs/2/report")).Text;
        Assert.InRange(report.IndexOf("The SCC rose by", StringComparison.Ordinal), 0, report.IndexOf("ensemble-mean is accepted", StringComparison.Ordinal));

        // Rejected: the current calibration stays, and the home page says why.
        File.Move(home.Write("staged", MadeUpModel.File("Hot", 14).Text), home.PathOf("inbox/Hot_abrupt-4xCO2_r1i1p1.csv"));
        Assert.Matches("^ensemble-mean is rejected. .* That of run 2 stays current.$", (await RunNumber(api, 3)).Text("outcome"));
        Assert.Equal(2, (await api.Get("/api/calibrations/current")).Number("runId"));
        Assert.Contains("did not become current", (await api.Fetch("/")).Text);

        // Withdrawn: it is left out, though it is still in the folder.
        (await api.Post($"/api/data/{(await api.Get("/api/data")).Text("items.0.id")}/withdraw", """{"reason": "Too hot"}""")).Expect(HttpStatusCode.OK);
        Assert.Equal(second.Number("calibrations.0.scc"), (await RunNumber(api, 4)).Number("calibrations.0.scc"));
        Assert.Equal(4, (await api.Get("/api/runs")).Number("total"));
    }

    [Fact]
    public async Task A_file_that_is_still_growing_starts_nothing_until_it_is_whole()
    {
        // Blank lines at its end change nothing but its size.
        (string name, string text) = MadeUpModel.File("Slow", 3);
        string path = home.Write($"inbox/{name}", text);
        using CancellationTokenSource whole = new();
        Task writing = Task.Factory.StartNew(
            () =>
            {
                while (!whole.Token.WaitHandle.WaitOne(50))
                {
                    File.AppendAllText(path, "\n");
                }
            },
            TaskCreationOptions.LongRunning);

        using ServiceProcess service = await ServiceProcess.Serve(home.Root, "Limits__SettleSeconds=2");
        using ApiClient api = new(service);
        JsonElement schedule = await Wait.For("the scan at start", () => api.Get("/api/schedules/1"), seen => seen.Text("status") is not null);
        Assert.Equal($"Waiting for {name}, which is still being written.", schedule.Text("status"));
        Assert.Equal(0, (await api.Get("/api/runs")).Number("total"));

        await whole.CancelAsync();
        await writing;
        (await api.Put("/api/schedules/1", $$$"""{"name": "Inbox", "cron": "* * * * * *", "specification": { {{{Quick}}}}}""")).Expect(HttpStatusCode.OK);
        Assert.Equal("Slow", (await RunNumber(api, 1)).Text("calibrations.0.name"));
    }

    [Fact]
    public async Task A_scan_that_was_missed_while_down_happens_at_start()
    {
        // Yearly, and last due a month or more ago.
        var database = Database.Sqlite(home.PathOf(Backend.StoreFile));
        database.Migrate();
        database.Write(store =>
        {
            Schedule inbox = store.Schedules.Single();
            (inbox.Cron, inbox.ScannedAt) = ($"0 0 1 {DateTime.UtcNow.AddMonths(-2).Month} *", DateTime.UtcNow.AddYears(-1));
            inbox.Specification = RunSpecification.Parse($"{{{Quick}}}", "test");
            return inbox;
        });
        Drop(MadeUpModel.File("Alpha", 3));

        using ServiceProcess service = await ServiceProcess.Serve(home.Root, Settle);
        using ApiClient api = new(service);
        Assert.Equal("Alpha became the current calibration.", (await RunNumber(api, 1)).Text("outcome"));
    }

    public void Dispose() => home.Dispose();

    private static async Task<JsonElement> RunNumber(ApiClient api, long id)
    {
        await Wait.For($"run {id} to be started", () => api.Fetch($"/api/runs/{id}"), reply => reply.Status == HttpStatusCode.OK);
        return await api.Succeeded(id);
    }

    private static async Task<JsonElement> Answer(HttpListener hook, HttpStatusCode status)
    {
        HttpListenerContext call = await hook.GetContextAsync().WaitAsync(Wait.Patience);
        JsonElement body = await JsonSerializer.DeserializeAsync<JsonElement>(call.Request.InputStream);
        call.Response.StatusCode = (int)status;
        call.Response.Close();
        return body;
    }

    // In one move, so that a stalled test cannot split the batch.
    private void Drop(params (string Name, string Text)[] files)
    {
        Array.ForEach(files, file => home.Write($"batch/{file.Name}", file.Text));
        Directory.CreateDirectory(home.PathOf("inbox"));
        Directory.Move(home.PathOf("batch"), home.PathOf("inbox/batch"));
    }
}
