using System.Collections.Concurrent;
using Calibrate.Engine;
using Calibrate.Worker.Sources;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Hangfire;
using Serilog;

namespace Calibrate.Worker.Jobs.Recalibration;

/// <summary>
/// One scan of a schedule: it takes in what the sources hold, starts a run if any of that is new, and records what it
/// found.
/// </summary>
internal sealed class FolderScan(
    Database database,
    WatchedFolders folders,
    EsgfWatch esgf,
    FileCollector collector,
    RunStarter starter,
    ServiceLimits limits,
    TimeProvider clock,
    ILogger log)
{
    public const string Queue = "scans";

    private readonly ConcurrentDictionary<long, bool> underWay = new();

    /// <returns>What it found.</returns>
    [Queue(Queue)]
    [JobDisplayName("Scan the folders of schedule {0}")]
    [AutomaticRetry(Attempts = 0)]
    public string Scan(long scheduleId, CancellationToken cancellation)
    {
        if (database.Read(store => store.Schedules.Find(scheduleId)) is not Schedule schedule || !underWay.TryAdd(scheduleId, true))
        {
            return "The schedule is gone, or is being scanned.";
        }

        try
        {
            ScanReport report = new();
            string status = StatusAfterScan(schedule, report, cancellation);
            DateTime now = clock.GetUtcNow().UtcDateTime;
            Update(scheduleId, row =>
            {
                (row.Status, row.ScannedAt, row.Warnings, row.Notes) = (status, now, report.Warnings, report.Notes);
                row.GoodScanAt = report.IsGood ? now : row.GoodScanAt;
            });
            return status;
        }
        catch (Exception fault) when (Outage.Is(fault))
        {
            log.Warning("Schedule {ScheduleId} could not be scanned: {Cause}", scheduleId, Outage.Detail(fault));
            return Outage.Cause(fault);
        }
        finally
        {
            underWay.TryRemove(scheduleId, out _);
        }
    }

    private string StatusAfterScan(Schedule schedule, ScanReport report, CancellationToken cancellation)
    {
        try
        {
            OrderedDictionary<FileStamp, string> fetched =
                esgf.Update(schedule, report, doing => Update(schedule.Id, row => row.Status = doing), cancellation);
            OrderedDictionary<FileStamp, string> dropped = folders.List(schedule.Folders, cancellation);
            if (StillGrowing(schedule, dropped, cancellation) is FileStamp growing)
            {
                report.IsGood = false;
                return $"Waiting for {growing.Name}, which is still being written.";
            }

            SeenFile[] seen = collector.Collect(schedule, new(dropped.Concat(fetched)), cancellation);
            if (!seen.SequenceEqual(schedule.Seen))
            {
                schedule.Seen = seen;

                // The schedule may have been told meanwhile to read its files another way.
                Update(schedule.Id, row => row.Seen = row.Specification.Ingest == schedule.Specification.Ingest ? seen : []);
            }

            report.Warnings.AddRange(starter.Departures(schedule));
            return starter.StartIfNew(schedule);
        }
        catch (Exception fault) when (fault is InputException or RefusedException or IOException or UnauthorizedAccessException)
        {
            string cause = Outage.IsDiskFull(fault) ? Outage.Cause(fault) : fault.Message;
            log.Warning("Schedule {ScheduleId} started no run: {Cause}", schedule.Id, cause);
            report.Fail($"No run could be started. {cause}");
            return report.Warnings[^1];
        }
    }

    // While any file is still arriving the batch is not whole, so all of it waits.
    private FileStamp? StillGrowing(
        Schedule schedule, OrderedDictionary<FileStamp, string> files, CancellationToken cancellation)
    {
        if (files.Keys.SequenceEqual(schedule.Seen.Select(seen => seen.Stamp).Where(stamp => stamp.Folder != EsgfWatch.Source)))
        {
            return null;
        }

        Task.Delay(TimeSpan.FromSeconds(limits.SettleSeconds), clock, cancellation).Wait(cancellation);
        return folders.List(schedule.Folders, cancellation).Keys.FirstOrDefault(stamp => !files.ContainsKey(stamp));
    }

    private void Update(long scheduleId, Action<Schedule> change) => database.Write(store =>
    {
        Schedule? row = store.Schedules.Find(scheduleId);
        if (row is not null)
        {
            change(row);
        }

        return row;
    });
}
