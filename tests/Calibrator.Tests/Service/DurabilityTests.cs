using System.Net;
using System.Text.Json;
using Calibrate.Calibrator.Hosting;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Calibrator.Tests.Support;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Npgsql;
using static Calibrate.Calibrator.Tests.Service.Support.ApiClient;

namespace Calibrate.Calibrator.Tests.Service;

/// <summary>Every run that got a 202 ends with exactly one result, whatever is killed.</summary>
public sealed class DurabilityTests : IDisposable
{
    private const int LeaseSeconds = 5;

    private static readonly string Lease = $"Limits__LeaseSeconds={LeaseSeconds}";

    private readonly ScratchFolder home = new();

    [Fact]
    public async Task An_embedded_service_that_is_killed_finishes_its_runs_when_it_starts_again()
    {
        const int Models = 6;
        long[] ids;
        using (ServiceProcess killed = await ServiceProcess.Serve(home.Root, "Workers=2"))
        {
            using ApiClient before = new(killed);
            ids = await SubmitSome(before, 4, $""" "data": ["{await before.Upload(MadeUpModel.Ensemble(Models))}"], """);
            await Wait.Until("a model's job", () => killed.CountInLog("assess Model") > 0);
        }

        Job[] left = Database.Sqlite(home.PathOf(Backend.StoreFile)).Read(store => store.Jobs.ToArray());
        Assert.NotEmpty(left);

        // With a lease of an hour, only the start can free the jobs that were held.
        using ServiceProcess service = await ServiceProcess.Serve(home.Root, "Limits__LeaseSeconds=3600");
        using ApiClient api = new(service);
        JsonElement[] runs = await AllWithOneResult(api, ids, calibrations: Models + 1);
        Assert.Equal(left.Count(job => job.Claim is not null), runs.Sum(run => run.Number("restarts")));
    }

    [Fact]
    public async Task Two_workers_leave_a_long_job_alone_take_over_from_a_killed_one_and_outlive_the_database()
    {
        Assert.SkipWhen(PostgresServer.Programs is null, PostgresServer.Missing);
        using PostgresServer postgres = new();

        // All three meet an empty database at once.
        Task<ServiceProcess>[] starting =
            [ServiceProcess.Serve(home.Root, postgres.Setting, "Workers=0"), ServiceProcess.Worker(postgres.Setting, Lease), ServiceProcess.Worker(postgres.Setting, Lease)];
        try
        {
            ServiceProcess[] all = await Task.WhenAll(starting);
            using ApiClient api = new(all[0]);
            string data = $""" "data": ["{await api.Upload(MadeUpModel.Ensemble(3))}"], """;
            ServiceProcess[] workers = all[1..];
            var database = Database.PostgreSql(postgres.ConnectionString);
            DateTime? HeldUntil() => database.Read(store => store.Jobs.Single().HeldUntil);

            // A job cannot read its files while this table is locked, so it lasts as long as the test likes.
            long[] ids;
            using (await LockFiles(postgres))
            {
                ids = await SubmitSome(api, 1, data);
                await Wait.Until("the job to be taken", () => workers.Any(worker => worker.CountInLog("Run 1 takes") > 0));
                DateTime longAfter = HeldUntil()!.Value.AddSeconds(LeaseSeconds + 2);
                await Wait.Until("the first lease to be long past", () => HeldUntil() > longAfter);
                Assert.Equal(1, workers.Sum(worker => worker.CountInLog("Run 1 takes")));

                workers.Single(worker => worker.CountInLog("Run 1 takes") > 0).Kill();
            }

            Assert.Equal(1, (await AllWithOneResult(api, ids, calibrations: 4))[0].Number("restarts"));

            using (await LockFiles(postgres))
            {
                ids = await SubmitSome(api, 3, data);
                await Wait.Until("the next job to be taken", () => workers.Any(worker => worker.CountInLog("Run 2 takes") > 0));
                postgres.Crash();
            }

            Assert.Equal(HttpStatusCode.ServiceUnavailable, (await api.Fetch("/health")).Status);
            postgres.Start();
            await AllWithOneResult(api, [1, .. ids], calibrations: 4);
        }
        finally
        {
            starting.Where(start => start.IsCompletedSuccessfully).ToList().ForEach(start => start.Result.Dispose());
        }
    }

    [Fact]
    public async Task A_full_queue_refuses_and_runs_are_stopped_by_hand_or_by_time()
    {
        Assert.SkipWhen(PostgresServer.Programs is null, PostgresServer.Missing);
        using PostgresServer postgres = new();
        using ServiceProcess service = await ServiceProcess.Serve(home.Root, postgres.Setting, "Workers=0", "Limits__QueuedRuns=3");
        using ApiClient api = new(service);
        await SubmitSome(api, 3, "");
        Assert.Contains("Limits:QueuedRuns", (await api.Post("/api/runs", "{}")).Expect(HttpStatusCode.TooManyRequests).Text("detail"));
        Assert.Equal(HttpStatusCode.Conflict, (await api.Fetch("/api/runs/1/report")).Status);
        Assert.Equal("cancelled", (await api.Post("/api/runs/1/cancel")).Json.Text("state"));
        Assert.Equal(HttpStatusCode.Conflict, (await api.Post("/api/runs/1/cancel")).Status);

        using NpgsqlConnection locked = await LockFiles(postgres);
        using ServiceProcess worker = await ServiceProcess.Worker(postgres.Setting, "Limits__RunMinutes=0.001");
        Assert.Contains("(Limits:RunMinutes)", (await api.Ended(2)).Text("error"));
        await locked.CloseAsync();
        await api.Ended(3);
        Assert.Equal(0, worker.CountInLog("Run 1 takes"));
        Assert.Empty((await api.Get("/api/runs/2")).Items("files"));
    }

    public void Dispose() => home.Dispose();

    private static async Task<NpgsqlConnection> LockFiles(PostgresServer postgres)
    {
        NpgsqlConnection connection = new($"{postgres.ConnectionString};Pooling=false");
        await connection.OpenAsync();
        using NpgsqlCommand command = new("""BEGIN; LOCK TABLE "Chunks" """, connection);
        await command.ExecuteNonQueryAsync();
        return connection;
    }

    // Each differs from the others, so that none can reuse another's work.
    private static async Task<long[]> SubmitSome(ApiClient api, int count, string fields)
    {
        long[] ids = new long[count];
        for (int i = 0; i < count; i++)
        {
            ids[i] = await api.Submit($$""" {{fields}} {{Quick}}, "set": {"damage": 0.002{{count}}{{i}}} """);
        }

        return ids;
    }

    private static async Task<JsonElement[]> AllWithOneResult(ApiClient api, long[] ids, int calibrations)
    {
        JsonElement[] runs = await Task.WhenAll(ids.Select(api.Succeeded));
        foreach (JsonElement run in runs)
        {
            JsonElement result = await api.Get($"/api/runs/{run.At("id")}/files/result.json");
            Assert.Equal(calibrations, run.Items("calibrations").Length);
            Assert.Equal(result.Items("calibrations").Select(one => one.Number("scc")), run.Items("calibrations").Select(one => one.Number("scc")));
        }

        return runs;
    }
}
