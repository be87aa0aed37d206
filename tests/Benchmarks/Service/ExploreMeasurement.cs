using System.Diagnostics;
using Calibrate.Calibrator.Tests.Service.Support;
using MathNet.Numerics.Statistics;

namespace Calibrate.Benchmarks.Service;

/// <summary>The time to answer as a slider moves, and what a client that never stops asking costs a queued run.</summary>
internal sealed class ExploreMeasurement : ServiceMeasurement, IMeasurement
{
    private const int Moves = 40;
    private const int Clients = 16;

    private static readonly string[] Cases =
    [
        "economy=dice-2023", "economy=dice-2023&pin=climate%3Dcdice",
        "economy=dice-2023&maxTemperature=2.5", "economy=annual",
    ];

    public string Name => "service-explore";

    protected override async Task Measure(string home, TextWriter output)
    {
        using ServiceProcess service = await ServiceProcess.Serve(home);
        using ApiClient api = new(service);
        await api.Succeeded(await api.Submit(""));
        foreach (string query in Cases)
        {
            List<double> timesMs = [];
            for (int move = 0; move < Moves; move++)
            {
                var clock = Stopwatch.StartNew();
                await api.Http.GetByteArrayAsync($"/explore?{query}&timePreference={1 + 0.05 * move:0.##}");
                timesMs.Add(clock.Elapsed.TotalMilliseconds);
            }

            output.WriteLine($"{query}: median {timesMs.Median():F0} ms, slowest {timesMs.Max():F0} ms");
        }

        double alone = await SecondsOfRun(api);
        Task<double> beside = SecondsOfRun(api);
        await Task.WhenAll(Enumerable.Range(0, Clients).Select(async _ =>
        {
            while (!beside.IsCompleted)
            {
                await api.Post("/api/price", """{"climate": "current"}""");
            }
        }));
        output.WriteLine($"A default run: {alone:F1} s alone, {await beside:F1} s beside {Clients} such clients");
    }

    private async Task<double> SecondsOfRun(ApiClient api)
    {
        var clock = Stopwatch.StartNew();
        await api.Succeeded(await SubmitNew(api, """ "name": "Timed" """));
        return clock.Elapsed.TotalSeconds;
    }
}
