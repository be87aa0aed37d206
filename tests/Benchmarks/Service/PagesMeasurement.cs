using System.Diagnostics;
using Calibrate.Calibrator.Hosting;
using Calibrate.Calibrator.Tests.Service.Support;
using Calibrate.Worker.Store;
using MathNet.Numerics.Statistics;
using Microsoft.EntityFrameworkCore;

namespace Calibrate.Benchmarks.Service;

/// <summary>The time to serve each page with 25 stored runs and with 10,000, which are copies of the rows of a real default run.</summary>
internal sealed class PagesMeasurement : ServiceMeasurement, IMeasurement
{
    private const int Few = 25;
    private const int Many = 10_000;
    private const int Requests = 40;

    private static readonly string[] Pages =
    [
        "/", "/runs", "/runs?state=succeeded", "/runs/1", "/runs/new", "/calibrations/1", "/api/runs",
        "/runs?q=built-in&sort=scc", "/forms/search/climates?q=mean",
    ];

    public string Name => "service-pages";

    protected override async Task Measure(string home, TextWriter output)
    {
        using ServiceProcess service = await ServiceProcess.Serve(home);
        using ApiClient api = new(service);
        await api.Succeeded(await api.Submit(""));
        var database = Database.Sqlite(Path.Combine(home, Backend.StoreFile));

        CopyFirstRun(database, 2, Few);
        await Times(api);
        var few = await Times(api);
        CopyFirstRun(database, Few + 1, Many);
        var many = await Times(api);
        int stored = await Count(api, "succeeded");
        foreach (var (page, before, after) in Pages.Zip(few, many))
        {
            output.WriteLine($"{page}: {before.MedianMs:F1} ms with {Few} runs, {after.MedianMs:F1} ms with {stored} "
                + $"(the first time, {after.FirstMs:F0} ms)");
        }
    }

    private static void CopyFirstRun(Database database, int firstId, int lastId) => database.Write(store =>
    {
        int Copy(string table, string runColumn)
        {
            string columns = string.Join(
                ", ", store.Database.SqlQuery<string>($"SELECT name AS Value FROM pragma_table_info({table})").AsEnumerable().Except(["Id", runColumn]));
            string copy = $"""
                WITH RECURSIVE ids(n) AS (SELECT {firstId} UNION ALL SELECT n + 1 FROM ids WHERE n < {lastId})
                INSERT INTO {table} ({runColumn}, {columns}) SELECT n, {columns} FROM ids, {table} WHERE {runColumn} = 1 ORDER BY n
                """;
            return store.Database.ExecuteSqlRaw(copy);
        }

        return Copy("Runs", "Id") + Copy("Calibrations", "RunId") + Copy("RunFiles", "RunId");
    });

    private static async Task<(double MedianMs, double FirstMs)[]> Times(ApiClient api)
    {
        List<(double, double)> medians = [];
        foreach (string page in Pages)
        {
            List<double> timesMs = [];
            for (int i = 0; i < Requests; i++)
            {
                var clock = Stopwatch.StartNew();
                await api.Http.GetByteArrayAsync(page);
                timesMs.Add(clock.Elapsed.TotalMilliseconds);
            }

            medians.Add((timesMs.Median(), timesMs[0]));
        }

        return [.. medians];
    }
}
