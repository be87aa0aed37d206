using System.Diagnostics;
using Calibrate.Calibrator.Tests.Service.Support;

namespace Calibrate.Benchmarks.Service;

/// <summary>
/// From the scan to the finished default run: one gridded model alone, and the same added to thirty. Needs 23 GB of
/// disk.
/// </summary>
internal sealed class GrowthMeasurement : ServiceMeasurement, IMeasurement
{
    private const int Models = 30;
    private const int Rounds = 3;
    private const int Years = 150;
    private const string Settle = "Limits__SettleSeconds=0.01";

    public string Name => "service-growth";

    protected override async Task Measure(string home, TextWriter output)
    {
        (string many, string one) = (Path.Combine(home, "many"), Path.Combine(home, "one"));
        using ServiceProcess large = await ServiceProcess.Serve(many, Settle),
        small = await ServiceProcess.Serve(one, Settle);
        using ApiClient withMany = new(large), alone = new(small);
        await withMany.ScanOnlyOnRequest(""" "folders": ["inbox"] """);
        await alone.ScanOnlyOnRequest(""" "folders": ["inbox"] """);
        for (int index = 0; index < Models; index++)
        {
            Drop(many, index);
        }

        // Both services have run before, so neither pays for starting up or for the reference climates.
        output.WriteLine($"{Models} models at once: {await CostOfScan(large, withMany)}");
        Drop(one, 0);
        await CostOfScan(small, alone);
        for (int index = Models; index < Models + Rounds; index++)
        {
            Array.ForEach(Directory.GetFiles(Path.Combine(one, "inbox")), File.Delete);
            long bytes = Drop(one, index);
            Cost single = await CostOfScan(small, alone);
            Drop(many, index);
            Cost added = await CostOfScan(large, withMany);
            output.WriteLine($"a model of {bytes / 1e6:F0} MB: {single} alone, {added} added to {index}; "
                + $"ratio {added.Seconds / single.Seconds:F2} ({added.ProcessorSeconds / single.ProcessorSeconds:F2})");
        }
    }

    private static async Task<Cost> CostOfScan(ServiceProcess service, ApiClient api)
    {
        (var clock, double before) = (Stopwatch.StartNew(), service.ProcessorSeconds);
        string scanned = (await api.Get("/api/schedules/1")).GetProperty("scannedAt").GetRawText();
        await api.Post("/api/schedules/1/scan");

        // Seldom, since answering costs the service time too, and without a test's limit on patience.
        while ((await api.Get("/api/schedules/1")).GetProperty("scannedAt").GetRawText() == scanned
            || !ApiClient.HasEnded((await api.Get("/api/runs?pageSize=1")).GetProperty("items")[0]))
        {
            await Task.Delay(250);
        }

        Cost cost = new(clock.Elapsed.TotalSeconds, service.ProcessorSeconds - before);
        return await Count(api, "failed") == 0 ? cost : throw new InvalidOperationException(service.Log);
    }

    // As large as the smallest model of CMIP7.
    private static long Drop(string home, int index)
    {
        GriddedModel model = new($"Model-{index:D2}", 2.6 + (0.035 * index), Seed: index) { Bands = 72, Columns = 144 };
        long bytes = 0;
        foreach ((string run,
            int year) in new[] { (GriddedModel.Abrupt, GriddedModel.AbruptStart), (GriddedModel.Control, GriddedModel.BranchYear) })
        {
            foreach (string variable in GriddedModel.Variables)
            {
                using FileStream file = File.Create(Path.Combine(home, "inbox", model.FileName(run, variable, year, Years)));
                model.File(run, variable, year, Years).WriteTo(file);
                file.Flush(flushToDisk: true);
                bytes += file.Length;
            }
        }

        return bytes;
    }

    private sealed record Cost(double Seconds, double ProcessorSeconds)
    {
        public override string ToString() => $"{Seconds:F1} s ({ProcessorSeconds:F1} s of processor)";
    }
}
