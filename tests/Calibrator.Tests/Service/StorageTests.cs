using System.Net;
using System.Security.Cryptography;
using System.Text.Json;
using Calibrate.Calibrator.Hosting;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Calibrator.Tests.Support;
using Calibrate.Worker.Store;
using static Calibrate.Calibrator.Tests.Service.Support.ApiClient;

namespace Calibrate.Calibrator.Tests.Service;

/// <summary>What the store keeps, and what pruning takes from it.</summary>
public sealed class StorageTests : IDisposable
{
    private const string Settle = "Limits__SettleSeconds=0.05";
    private const string QuickSchedule = $$""" "specification": { {{Quick}} }""";

    private readonly ScratchFolder home = new();

    [Fact]
    public async Task A_watched_grid_is_kept_as_its_means_which_later_corrections_and_cell_areas_still_reach()
    {
        using ServiceProcess service = await ServiceProcess.Serve(home.Root, Settle);
        using ApiClient api = new(service);
        await api.ScanOnlyOnRequest(QuickSchedule);
        GriddedModel model = new("Alpha", 3) { Bands = 6, Columns = 6 };
        foreach (string variable in GriddedModel.Variables)
        {
            foreach ((string run,
                int year) in new[] { (GriddedModel.Abrupt, GriddedModel.AbruptStart), (GriddedModel.Control, GriddedModel.BranchYear) })
            {
                home.Write(
                    $"inbox/{model.FileName(run, variable, year, 150)}", model.File(run, variable, year, 150).ToBytes());
            }
        }

        // Two cells without bounds, at 280 and 300 K.
        ClassicNetCdfWriter Halves() =>
            new ClassicNetCdfWriter { Globals = { ["source_id"] = "Bare", ["experiment_id"] = "piControl" } }
            .Dimension("lat", 2).Add("lat", "lat", [-45, 45], ("units", "degrees_north"));
        home.Write("inbox/bare.nc", Halves().Dimension("time", 24)
            .Add("time", "time", [.. Enumerable.Range(0, 24).Select(month => (30.0 * month) + 15)],
                ("units", "days since 1850-01-01"), ("calendar", "360_day"))
            .AddField("tas", "time lat", cell => cell % 2 == 0 ? 280 : 300, ("units", "K")).ToBytes());
        async Task<double> BareMean() => (await api.Get(
            $"/api/data/{(await api.Get("/api/data")).Items("items").First(set => set.Text("name") == "bare.nc").Text("id")}/series"))
                .Number("series.0.values.0");

        JsonElement first = await api.Recalibrated(1);
        Near.Relative(3, first.Number("calibrations.0.ecs"), 0.01);
        Near.Relative(290, await BareMean(), 1e-9);
        string[] hashes =
        [
            .. Directory.GetFiles(home.PathOf("inbox"))
                .Select(path => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)))),
        ];
        Assert.Subset(hashes.ToHashSet(), first.Items(
            "calibrations.0.calibration.inputs").Select(hash => hash.GetString()!).ToHashSet());
        Assert.DoesNotContain(hashes, new Contents(Database.Sqlite(home.PathOf(Backend.StoreFile))).Has);

        home.Write("inbox/areacella.nc", Halves().Add("areacella", "lat", [0.75 * 5.1e14, 0.25 * 5.1e14]).ToBytes());
        home.Write("inbox/corrections.txt", "file *_Alpha_*: model = Renamed");
        JsonElement second = await api.Recalibrated(1);
        Near.Relative(285, await BareMean(), 1e-9);
        Assert.Equal("Renamed", second.Text("calibrations.0.name"));
        Assert.DoesNotContain("unreadable", second.Text("outcome"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Pruning_leaves_what_was_current_or_decided_on_and_all_that_it_rests_on(bool shared)
    {
        Assert.SkipWhen(shared && PostgresServer.Programs is null, PostgresServer.Missing);
        using PostgresServer? postgres = shared ? new() : null;
        string[] settings = postgres is null ? [] : [postgres.Setting];
        string[] prune = ["prune", "--home", home.Root, "--database", postgres?.ConnectionString ?? "", "--older-than"];
        using ServiceProcess service = await ServiceProcess.Serve(home.Root, settings);
        using ApiClient api = new(service);
        async Task<JsonElement> RunOn(string model, double sensitivityK, string fields = Quick) =>
            await api.Succeeded(
                await api.Submit($""" {fields}, "data": ["{await api.Upload(MadeUpModel.File(model, sensitivityK))}"] """));

        await RunOn("Once", 3);
        JsonElement parent = await RunOn("Parent", 3.1);
        JsonElement child = await RunOn("Child", 3.2, Quick.Replace("[] ", $"[\"{parent.Text("calibrations.0.climate")}\"]"));
        (await api.Post($"/api/calibrations/{child.At("calibrations.0.id")}/decisions",
            """{"action": "make-current", "reason": "Newer"}""")).Expect(HttpStatusCode.OK);
        JsonElement idle = await RunOn("Idle", 3.3);

        // It shares all its stored files with the first run.
        await RunOn("Once", 3);
        string unused = await api.Upload(MadeUpModel.File("Unused", 3.4));

        Assert.Empty((await CommandResult.JsonOf([.. prune, "1"])).Items("runs"));
        JsonElement dry = await CommandResult.JsonOf([.. prune, "0", "--dry-run"]);
        Assert.Equal(5, (await api.Get("/api/runs")).Number("total"));
        JsonElement done = await CommandResult.JsonOf([.. prune, "0"]);
        Assert.Equal(dry.GetRawText().Replace("true", "false"), done.GetRawText());
        Assert.Equal(("[4,5]", idle.At("specification.data").GetRawText()),
            (done.At("runs").GetRawText(), done.At("dataSets").GetRawText()));
        Assert.Equal([3, 2, 1], (await api.Get("/api/runs")).Items("items").Select(run => run.Number("id")));
        Assert.Equal(0, (await CommandResult.JsonOf([.. prune, "0"])).Number("bytes"));
        await api.Get($"/api/data/{unused}/series");
        foreach (int id in new[] { 1, 2, 3 })
        {
            foreach (JsonElement file in (await api.Get($"/api/runs/{id}"))
                .Items("files").Where(file => file.Text("path") != "report.html"))
            {
                byte[] served = await api.Http.GetByteArrayAsync($"/api/runs/{id}/files/{file.Text("path")}");
                Assert.Equal(file.Text("sha256"), Convert.ToHexStringLower(SHA256.HashData(served)));
            }
        }

        Assert.Equal(idle.Number("calibrations.0.scc"), (await RunOn("Idle", 3.3)).Number("calibrations.0.scc"));
        service.Kill();
        using ServiceProcess retaining = await ServiceProcess.Serve(home.Root, [.. settings, "Retention__Days=1e-9"]);
        await Wait.Until("retention to prune", () => retaining.CountInLog("Retention removed runs [6]") == 1);
    }

    public void Dispose() => home.Dispose();
}
