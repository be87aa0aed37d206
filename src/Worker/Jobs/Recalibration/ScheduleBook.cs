using Calibrate.Engine;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Sources;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Cronos;
using Hangfire;

namespace Calibrate.Worker.Jobs.Recalibration;

/// <summary>Keeps the schedules, and has Hangfire call each one's scan on time.</summary>
internal sealed class ScheduleBook(
    Database database,
    Receipts receipts,
    WatchedFolders folders,
    EsgfWatch esgf,
    DataLibrary library,
    StoredInputs inputs,
    JobStorage queue,
    TimeProvider clock)
{
    public Paged<Schedule> List(Paging paging) => database.Read(store => paging.Of(store.Schedules.OrderBy(schedule => schedule.Id)));

    public Schedule Get(long id) => database.Read(store => Find(store, id));

    /// <summary>The first time after its last scan; null if it is paused.</summary>
    public DateTime? NextScan(Schedule schedule) =>
        !schedule.Enabled ? null : schedule.ScannedAt is DateTime last ? Parse(schedule.Cron).GetNextOccurrence(last) : clock.GetUtcNow().UtcDateTime;

    /// <param name="id">Null for a new one.</param>
    public Schedule Save(long? id, ScheduleDraft draft, RequestKey? key = null)
    {
        string name = UserText.Name(draft.Name);
        string cron = string.Join(' ', draft.Cron.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        _ = Parse(cron).GetNextOccurrence(clock.GetUtcNow().UtcDateTime) ?? throw new InputException("cron", $"'{cron}' names no day that exists.");
        RequireSources(draft, cron);
        InputException.Within("specification", () =>
            RequireRunnable(RunStarter.SpecificationOf(name, draft.Specification, draft.Specification.Data)));

        Schedule saved = Get(receipts.WriteOnce(key, store =>
        {
            Schedule row = id is long known ? Find(store, known) : store.Add(new Schedule()).Entity;
            row.Seen = row.Specification.Ingest == draft.Specification.Ingest ? row.Seen : [];
            (row.Name, row.Cron, row.Folders, row.Specification) =
                (name, cron, [.. draft.Folders.Distinct()], draft.Specification);
            (row.Enabled, row.NeverCurrent, row.MaxSccChange, row.Esgf) =
                (draft.Enabled, draft.NeverCurrent, draft.MaxSccChange, draft.Esgf);
            store.SaveChanges();
            return row.Id;
        }));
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

    private void RequireSources(ScheduleDraft draft, string cron)
    {
        if (draft.Esgf is not null)
        {
            esgf.Check(draft.Esgf);

            // An index is a public service. The fields before the hour must each name one value.
            bool isHourlyAtMost = cron.StartsWith('@')
                ? !cron.StartsWith("@every", StringComparison.OrdinalIgnoreCase)
                : cron.Split(' ').SkipLast(4).All(field => field.All(char.IsAsciiDigit));
            if (!isHourlyAtMost)
            {
                throw new InputException("cron", $"'{cron}' would search ESGF more than once an hour. Give one minute, "
                    + "as 0 6 * * * does for 06:00 each day.");
            }
        }
        else if (draft.Folders.Count == 0)
        {
            throw new InputException(
                "folders", $"is empty, and no ESGF index is given. Allowed: {string.Join(", ", folders.Names)}.");
        }

        // A schedule whose folder has gone can still be paused.
        foreach (string name in draft.Folders)
        {
            _ = draft.Enabled ? folders.ExistingPathOf(name) : folders.PathOf(name);
        }
    }

    // Nobody will be there to be told when it first falls due.
    private CheckedSpecification RequireRunnable(RunSpecification specification)
    {
        CheckedSpecification ready = inputs.Check(specification);
        if (!RunKinds.All.Get(specification.Kind, "kind").Fields.Contains("data"))
        {
            throw new InputException(
                "kind", $"a run of the kind {specification.Kind} reads no data, so new files would change nothing.");
        }

        IngestSettings unset = new();
        if (specification.Ingest == unset
            && library.Named(specification.Data).FirstOrDefault(set => set.Ingest != unset) is { } apart)
        {
            throw new InputException(
                "data", $"{apart.Name} was uploaded with settings for reading it, and one run reads all its files alike. "
                    + "Give the schedule the same under ingest, or upload it with a corrections.txt instead.");
        }

        return ready;
    }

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
