using System.Net;
using System.Net.Sockets;
using System.Text;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Calibrator.Tests.Support;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Npgsql;
using static Calibrate.Calibrator.Tests.Service.Support.ApiClient;

namespace Calibrate.Calibrator.Tests.Service;

/// <summary>Lost replies, full disks, scarce connections and kills.</summary>
public sealed class OutageTests : IDisposable
{
    private readonly ScratchFolder home = new();

    [Fact]
    public void A_write_is_stored_once_whichever_side_of_its_commit_the_connection_drops()
    {
        Assert.SkipWhen(PostgresServer.Programs is null, PostgresServer.Missing);
        using PostgresServer postgres = new();
        using CommitCutter cutter = new(new NpgsqlConnectionStringBuilder(postgres.ConnectionString).Port);
        var database = Database.PostgreSql(
            new NpgsqlConnectionStringBuilder(postgres.ConnectionString) { Port = cutter.Port }.ToString());
        database.Migrate();

        List<long> told = [];
        foreach (Cut cut in new[] { Cut.BeforeReply, Cut.BeforeCommit })
        {
            cutter.Next = cut;
            told.Add(database.Write(store => store.Add(
                new Run { Specification = new(), ProgramVersion = "0", SubmittedAt = DateTime.UtcNow }).Entity).Id);
            Assert.Equal(Cut.None, cutter.Next);
            Assert.Equal(told, database.Read(store => store.Runs.Select(run => run.Id).Order().ToList()));
        }

        Assert.Equal(1, database.Read(store => store.Receipts.Count()));
    }

    [Fact]
    public async Task Many_threads_need_few_connections_and_a_full_disk_is_named_and_waited_out()
    {
        Assert.SkipWhen(PostgresServer.Programs is null, PostgresServer.Missing);
        using PostgresServer postgres = new();
        using ServiceProcess service =
            await ServiceProcess.Serve(home.Root, postgres.Setting, "Workers=48", "Limits__LeaseSeconds=10");
        using ApiClient api = new(service);
        using NpgsqlConnection admin = new($"{postgres.ConnectionString};Pooling=false");
        admin.Open();
        object? Sql(string text)
        {
            using NpgsqlCommand command = new(text, admin);
            return command.ExecuteScalar();
        }

        await api.Succeeded(await api.Submit($""" {Quick}, "data": ["{await api.Upload(MadeUpModel.Ensemble(4))}"] """));
        Assert.InRange((long)Sql(
            "SELECT count(*) FROM pg_stat_activity WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()")!, 1, 11);

        // As on a real one, small rows still find room in their pages, and files do not.
        Sql("""
            CREATE FUNCTION no_room() RETURNS trigger AS
            $$ BEGIN RAISE 'No space left on device' USING ERRCODE = 'disk_full'; END $$ LANGUAGE plpgsql;
            CREATE TRIGGER no_room BEFORE INSERT ON "Chunks" EXECUTE FUNCTION no_room()
            """);
        Assert.StartsWith("The disk is full", (await api.TryUpload(MadeUpModel.File("Late", 3))).Expect(
            HttpStatusCode.InsufficientStorage).Text("detail"));
        long waiting = await api.Submit(Quick);
        Assert.StartsWith(
            "The disk is full", (await api.Fetch("/health")).Expect(HttpStatusCode.ServiceUnavailable).Text("detail"));
        await Wait.Until("the worker to name the cause", () => service.CountInLog("again: \"The disk is full") > 0);

        Sql("""DROP TRIGGER no_room ON "Chunks" """);
        Assert.Equal(0, (await api.Succeeded(waiting)).Number("restarts"));
        Assert.Equal((HttpStatusCode.OK, 0), ((await api.Fetch("/health")).Status, service.CountInLog("lost a worker")));
    }

    [Fact]
    public async Task What_a_kill_leaves_of_an_upload_goes_at_the_next_start_and_health_watches_free_space()
    {
        using ScratchFolder temporary = new();
        string setting = $"TMPDIR={temporary.Root}";
        string[] Buffers() => Directory.GetFiles(temporary.Root, "*.tmp", SearchOption.AllDirectories);

        using (ServiceProcess killed = await ServiceProcess.Serve(home.Root, setting))
        {
            using TcpClient client = new();
            await client.ConnectAsync(IPAddress.Loopback, new Uri(killed.Url).Port);
            await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(
                "POST /api/data HTTP/1.1\r\nHost: localhost\r\nContent-Type: multipart/form-data; "
                    + "boundary=b\r\nContent-Length: 9000000\r\n\r\n"
                + "--b\r\nContent-Disposition: form-data; name=files; "
                + $"filename=tas.csv\r\n\r\n{new string('1', 4_000_000)}"));
            await Wait.Until("the upload to reach the disk", () => Buffers().Length > 0);

            // Another service's start leaves a living one's files alone.
            using ServiceProcess other = await ServiceProcess.Serve(home.PathOf("other"), setting);
            killed.Kill();
        }

        Assert.NotEmpty(Buffers());
        using ServiceProcess service =
            await ServiceProcess.Serve(home.Root, setting, $"Limits__FreeMegabytes={int.MaxValue}");
        Assert.Empty(Buffers());

        using ApiClient api = new(service);
        Assert.StartsWith("The disk is full: the home folder", (await api.Fetch("/health")).Expect(
            HttpStatusCode.ServiceUnavailable).Text("detail"));
    }

    public void Dispose() => home.Dispose();
}
