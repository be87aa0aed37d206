using Calibrate.Engine;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Cronos;
using Hangfire;

namespace Calibrate.Worker.Jobs.Recalibration;

/// <summary>A schedule as a user gives it.</summary>
internal sealed record ScheduleDraft
{
    [Setting("Name")]
    public required string Name { get; init; }

    [Setting("When to scan, as cron in UTC: 0 6 * * 1 is Mondays at 06:00")]
    public string Cron { get; init; } = "* * * * *";

    [Setting("Folders to watch; the operator can add more")]
    public IReadOnlyList<string> Folders { get; init; } = [WatchedFolders.Inbox];

    [Setting("Scan on time")]
    public bool Enabled { get; init; } = true;

    [Setting("The run to start, to which the folders' files are added; {} is the default run")]
    public RunSpecification Specification { get; init; } = new();
}

/// <summary>Keeps the schedules, and has Hangfire call each one's scan on time.</summary>
internal sealed class ScheduleBook(Database database, WatchedFolders folders, StoredInputs inputs, JobStorage queue, TimeProvider clock)
{
    public Paged<Schedule> List(Paging paging) => database.Read(store => paging.Of(store.Schedules.OrderBy(schedule => schedule.Id)));

    public Schedule Get(long id) => database.Read(store => Find(store, id));

    /// <summary>The first time after its last scan; null if it is paused.</summary>
    public DateTime? NextScan(Schedule schedule) =>
        !schedule.Enabled ? null : schedule.ScannedAt is DateTime last ? Parse(schedule.Cron).GetNextOccurrence(last) : clock.GetUtcNow().UtcDateTime;

    /// <param name="id">Null for a new one.</param>
    public Schedule Save(long? id, ScheduleDraft draft)
    {
        string name = UserText.Name(draft.Name);
        string cron = string.Join(' ', draft.Cron.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        _ = Parse(cron).GetNextOccurrence(clock.GetUtcNow().UtcDateTime) ?? throw new InputException("cron", $"'{cron}' names no day that exists.");
        _ = draft.Folders.Select(folders.PathOf).LastOrDefault() ?? throw new InputException("folders", $"is empty. Allowed: {string.Join(", ", folders.Names)}.");
        InputException.Within("specification", () => inputs.Check(draft.Specification));

        Schedule saved = database.Write(store =>
        {
            Schedule row = id is long known ? Find(store, known) : store.Add(new Schedule()).Entity;
            row.Seen = row.Specification.Ingest == draft.Specification.Ingest ? row.Seen : [];
            (row.Name, row.Cron, row.Folders, row.Specification, row.Enabled) = (name, cron, [.. draft.Folders.Distinct()], draft.Specification, draft.Enabled);
            return row;
        });
        Register(saved);
        return saved;
    }

    /// <summary>Its runs stay.</summary>
    public void Delete(long id)
    {
        database.Write(store => store.Remove(Find(store, id)));
        new RecurringJobManager(queue).RemoveIfExists(JobName(id));
    }

    public void ScanNow(long id)
    {
        long known = Get(id).Id;
        new BackgroundJobClient(queue).Enqueue<FolderScan>(scan => scan.Scan(known, CancellationToken.None));
    }

    /// <summary>At start: tells Hangfire of every schedule, and makes up for scans that fell due while the service was down.</summary>
    public void Resume()
    {
        foreach (Schedule schedule in database.Read(store => store.Schedules.ToList()))
        {
            Register(schedule);
            if (NextScan(schedule) <= clock.GetUtcNow().UtcDateTime)
            {
                ScanNow(schedule.Id);
            }
        }
    }

    private static Schedule Find(StoreContext store, long id) => store.Schedules.Find(id) ?? throw RefusedException.NoSuch("schedule", id);

    private static string JobName(long id) => $"schedule-{id}";

    private static CronExpression Parse(string cron) =>
        CronExpression.TryParse(cron, cron.Count(letter => letter == ' ') == 5 ? CronFormat.IncludeSeconds : CronFormat.Standard, out CronExpression? parsed)
            ? parsed
            : throw new InputException("cron", $"'{cron}' will not do. Allowed: minute, hour, day, month and weekday in UTC, such as 0 6 * * 1 for Mondays at 06:00.");

    private void Register(Schedule schedule)
    {
        RecurringJobManager jobs = new(queue);
        long id = schedule.Id;
        if (schedule.Enabled)
        {
            jobs.AddOrUpdate<FolderScan>(JobName(id), scan => scan.Scan(id, CancellationToken.None), schedule.Cron);
        }
        else
        {
            jobs.RemoveIfExists(JobName(id));
        }
    }
}
