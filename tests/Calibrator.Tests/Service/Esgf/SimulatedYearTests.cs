using System.Net;
using System.Text.Json;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Calibrator.Tests.Support;
using static Calibrate.Calibrator.Tests.Service.Support.ApiClient;

namespace Calibrate.Calibrator.Tests.Service.Esgf;

/// <summary>A service follows the stand-in through a year of CMIP7, one scan for each month.</summary>
public sealed class SimulatedYearTests : IDisposable
{
    private const int Seed = 2027;

    private readonly ScratchFolder scratch = new();
    private readonly Random chance = new(Seed);
    private readonly List<long> sound = [];
    private ServiceProcess? service;
    private ApiClient? client;

    private ApiClient Api => client!;

    [Fact]
    public async Task The_year_ends_on_what_a_fresh_run_gives_and_nothing_doubtful_was_ever_current()
    {
        await using EsgfStandIn esgf = await EsgfStandIn.Start();
        await Start(esgf);
        Assert.Contains("once an hour",
            (await Api.Post("/api/schedules", """{"name": "x", "esgf": {"index": "east"}}""")).Json.Text("detail"));
        Assert.Contains("Allowed: east", (await Api.Post(
            "/api/schedules", $$$"""{"name": "x", "esgf": {"index": "{{{esgf.Url}}}"}}""")).Json.Text("detail"));
        await Api.ScanOnlyOnRequest(
            $$""" "folders": [], "esgf": {"index": "east", "project": "CMIP7"}, "specification": { {{Quick}} }""");

        // January: nothing is published. February: two models are.
        Assert.Equal("No files.", (await Api.Scan(1)).Text("status"));
        GriddedModel alpha = Model("Alpha");
        esgf.Publish(alpha);
        Publication[] beta = esgf.Publish(Model("Beta"));
        await BecomesCurrent("ensemble-mean", "Alpha", "Beta");

        // March and April: one arrives in pieces.
        PublishedFile late = AnyNeeded(esgf.Publish(Model("Gamma")));
        late.IsListed = false;
        Assert.StartsWith("Gamma: incomplete", (await ChangesNothing()).Text("notes.0"));
        (late.IsListed, late.Mishap) = (true, Mishap.CutOnce);
        await BecomesCurrent("ensemble-mean", "Gamma");

        // May and June: a download is corrupt at every node, and then at one.
        PublishedFile corrupt = AnyNeeded(esgf.Publish(Model("Delta")));
        corrupt.Mishap = Mishap.Corrupt;
        Assert.Contains("do not match the index's checksum", (await ChangesNothing()).Text("warnings.0"));
        corrupt.Mishap = Mishap.CorruptAtOrigin;
        JsonElement june = await BecomesCurrent("ensemble-mean", "Delta");

        // July: a version is replaced.
        esgf.Publish(alpha with { SensitivityK = alpha.SensitivityK + 0.1 }, "20270701", GriddedModel.Abrupt, "tas");
        Assert.True((await BecomesCurrent("ensemble-mean", "Alpha"))
            .Number("calibrations.0.scc") > june.Number("calibrations.0.scc"));

        // August and September: the index is down, then lists short. Neither withdraws, though a retraction is waiting.
        string lastGood = (await Api.Get("/api/schedules/1")).Text("goodScanAt")!;
        beta[chance.Next(beta.Length)].IsRetracted = true;
        foreach (bool isDown in new[] { true, false })
        {
            (esgf.IsDown, esgf.ListsShort) = (isDown, !isDown);
            JsonElement schedule = await ChangesNothing();
            Assert.StartsWith("The search of east failed", schedule.Text("warnings.0"));
            Assert.Equal((lastGood, false), (schedule.Text("goodScanAt"), await IsCurrentStale()));
        }

        // October: the retraction is seen. To lose a model is for a person to approve.
        esgf.ListsShort = false;
        JsonElement held = await Api.Recalibrated(1);
        Assert.StartsWith("Held: 4 → 3 models", held.Text("outcome"));
        Assert.Equal((sound[^1], true), (await Api.CurrentRun(), await IsCurrentStale()));
        (await Api.Post($"/api/runs/{held.At("id")}/approve", """{"reason": "Beta is retracted"}""")).Expect(HttpStatusCode.OK);
        sound.Add(held.At("id").GetInt64());

        // November: serve is killed in mid-download.
        await KillDuring(esgf, AnyNeeded(esgf.Publish(Model("Epsilon"))));
        await Start(esgf);
        await BecomesCurrent("ensemble-mean", "Epsilon");

        // December: a model moves the SCC too far, and is retracted before anybody has looked.
        Publication[] hot = esgf.Publish(Model("Hot") with { SensitivityK = 5.4 });
        Assert.StartsWith("Held: SCC ", (await Api.Recalibrated(1)).Text("outcome"));
        hot[0].IsRetracted = true;
        await Api.Recalibrated(1);

        JsonElement[] history = (await Api.Get("/api/calibrations/history")).Items("items");
        Assert.Equal(sound, history.Reverse().Select(one => one.At("calibration.runId").GetInt64()));
        JsonElement fresh =
            await FreshRun(esgf.Datasets.Where(one => one is { IsLatest: true, Model.Name: not ("Beta" or "Hot") }));
        JsonElement current = await Api.Get("/api/calibrations/current");
        Assert.Equal((fresh.Number("scc"), fresh.Number("ecs"), false),
            (current.Number("scc"), current.Number("ecs"), await IsCurrentStale()));
        Assert.Matches(@"calibrate_runs\{state=""succeeded""\} 8\n", (await Api.Fetch("/metrics")).Text);
    }

    public void Dispose()
    {
        client?.Dispose();
        service?.Dispose();
        scratch.Dispose();
    }

    private GriddedModel Model(string name) => new(name, 3 + (0.3 * chance.NextDouble()), chance.Next(1000));

    private PublishedFile AnyNeeded(Publication[] model) => model[chance.Next(model.Length)].Needed[chance.Next(2)];

    private async Task<bool> IsCurrentStale() => (await Api.Get("/api/calibrations/current")).At("stale").GetBoolean();

    private async Task Start(EsgfStandIn esgf)
    {
        client?.Dispose();
        service?.Dispose();
        service = await ServiceProcess.Serve(scratch.PathOf("home"), $"Indexes__east={esgf.Url}");
        client = new(service);
    }

    private async Task KillDuring(EsgfStandIn esgf, PublishedFile fatal)
    {
        TaskCompletionSource killed = new(TaskCreationOptions.RunContinuationsAsynchronously);

        // The kill must not cut off the answer to the request that starts the scan.
        using ManualResetEventSlim answered = new();
        esgf.MidDownload = file =>
        {
            if (file == fatal && answered.Wait(Wait.Patience))
            {
                service!.Kill();
                killed.TrySetResult();
            }
        };
        await Api.Post("/api/schedules/1/scan");
        answered.Set();
        await killed.Task.WaitAsync(Wait.Patience);
        esgf.MidDownload = null;
    }

    /// <param name="computed">The only ones that may be fitted anew.</param>
    private async Task<JsonElement> BecomesCurrent(params string[] computed)
    {
        JsonElement run = await Api.Recalibrated(1);
        Assert.Equal("ensemble-mean became the current calibration.", run.Text("outcome"));
        Assert.Equal(computed, run.Items("computed").Select(name => name.GetString()));
        sound.Add(run.At("id").GetInt64());
        return run;
    }

    private async Task<JsonElement> ChangesNothing()
    {
        JsonElement schedule = await Api.Scan(1);
        Assert.Equal($"Nothing new since run {sound[^1]}.", schedule.Text("status"));
        return schedule;
    }

    // From the published bytes, with no index, store or kept means in between.
    private async Task<JsonElement> FreshRun(IEnumerable<Publication> surviving)
    {
        surviving.SelectMany(one => one.Needed.Select(file => (one.Model.Name, File: file))).ToList()
            .ForEach(one => scratch.Write($"fresh/{one.Name}/{one.File.Name}", one.File.Bytes));
        JsonElement result = await CommandResult.JsonOf(
            "run", scratch.Write("quick.json", $"{{{Quick}}}"), "--data",
            scratch.PathOf("fresh"), "--out", scratch.PathOf("out"));
        return result.At("calibrations.0");
    }
}
