using Calibrate.Worker;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Prometheus;

namespace Calibrate.Calibrator.Api;

/// <summary>
/// Every figure is read from the store when it is asked for, so it covers all processes and outlasts a restart.
/// </summary>
internal static class MetricsPage
{
    public static async Task<IResult> Answer(Database database, TimeProvider clock, CancellationToken cancellation)
    {
        CollectorRegistry registry = database.Read(store => Collect(store, clock.GetUtcNow().UtcDateTime));
        using MemoryStream text = new();
        await registry.CollectAndExportAsTextAsync(text, cancellation);
        return Results.Bytes(text.ToArray(), "text/plain; version=0.0.4; charset=utf-8");
    }

    private static CollectorRegistry Collect(StoreContext store, DateTime now)
    {
        CollectorRegistry registry = Metrics.NewCustomRegistry();
        Gauge Add(string name, string help, params string[] labels) =>
            Metrics.WithCustomRegistry(registry).CreateGauge($"calibrate_{name}", help, labels);

        Gauge jobs = Add("jobs", "Jobs in the queue.", "state");
        jobs.WithLabels("waiting").Set(store.Jobs.Count(job => job.HeldUntil == null || job.HeldUntil < now));
        jobs.WithLabels("running").Set(store.Jobs.Count(job => job.HeldUntil >= now));

        Gauge runs = Add("runs", "Stored runs, by state or outcome.", "state");
        var counts = store.Runs.GroupBy(run => run.State)
            .Select(group => new { group.Key, Count = group.Count() }).ToDictionary(one => one.Key);
        foreach (RunState state in Enum.GetValues<RunState>())
        {
            runs.WithLabels(Json.NameOf(state)).Set(counts.GetValueOrDefault(state)?.Count ?? 0);
        }

        Add("held_recalibrations", "Recalibrations that wait for approval.").Set(store.Runs.Count(run => run.Held));
        Add("current_stale", "1 if the current calibration rests on withdrawn data.")
            .Set(CalibrationRegister.CurrentIn(store)?.Calibration.Stale == true ? 1 : 0);

        Gauge age = Add("schedule_good_scan_age_seconds",
            "Since a schedule's last good scan; +Inf if it has had none.", "schedule", "name");
        foreach (var schedule in store.Schedules.Where(one => one.Enabled)
            .Select(one => new { one.Id, one.Name, one.GoodScanAt }))
        {
            age.WithLabels($"{schedule.Id}", schedule.Name)
                .Set((now - schedule.GoodScanAt)?.TotalSeconds ?? double.PositiveInfinity);
        }

        return registry;
    }
}
