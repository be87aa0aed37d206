using Calibrate.Worker.Jobs.Recalibration;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.EntityFrameworkCore;
using Serilog;

namespace Calibrate.Worker.Jobs;

/// <summary>Takes runs in, and cancels them. A run that it has returned is stored, and will be finished.</summary>
internal sealed class RunDesk(
    Database database,
    Receipts receipts,
    StoredInputs inputs,
    JobBoard board,
    Wakeups wakeups,
    Announcer announcer,
    ServiceLimits limits,
    TimeProvider clock,
    ILogger log)
{
    public Run Submit(RunSpecification specification, long? scheduleId = null, RequestKey? key = null) =>
        Repeated(key) ?? Take(inputs.Check(specification), key, (store, ready) => Queue(store, ready, scheduleId));

    /// <summary>
    /// A new run of the same specification. It counts as a recalibration only in place of a schedule's latest run.
    /// </summary>
    public Run Retry(long id, RequestKey? key = null)
    {
        Run run = database.Read(store => Find(store, id));
        if (run.IsActive)
        {
            throw new RefusedException(Refusal.Conflict, $"Run {id} is still {Json.NameOf(run.State)}.");
        }

        return Repeated(key) ?? Take(inputs.Check(run.Specification), key, (store, ready) =>
        {
            bool isLatest = !store.Runs.Any(later => later.ScheduleId == run.ScheduleId && later.Id > id);
            Run retry = Queue(store, ready, isLatest ? run.ScheduleId : null);
            store.Calibrations.Where(one => one.PricingRunId == id && one.Scc == null)
                .ToList().ForEach(one => one.PricingRunId = retry.Id);
            return retry;
        });
    }

    /// <summary>Adds a run and its first job, as part of a write.</summary>
    public Run Queue(StoreContext store, CheckedSpecification ready, long? scheduleId)
    {
        if (store.Runs.Count(run => run.State == RunState.Queued) >= limits.QueuedRuns)
        {
            throw new RefusedException(
                Refusal.QueueFull,
                $"The queue is full at {limits.QueuedRuns} runs (Limits:QueuedRuns). Try again when some have finished.");
        }

        List<RunInput> rests = InputsOf(store, ready);
        string[] ids = [.. rests.Select(input => input.DataSetId)];
        var files = store.DataSets.Where(set => ids.Contains(set.Id))
            .Select(set => new { set.Id, set.Files }).ToDictionary(set => set.Id);
        if (ids.FirstOrDefault(id => !files.ContainsKey(id)) is string pruned)
        {
            throw RefusedException.NoSuch("data set", pruned);
        }

        WithdrawnContent withdrawn = new(store);
        Run run = new()
        {
            Specification = ready.Specification,
            ProgramVersion = ProgramVersion.Current,
            ScheduleId = scheduleId,
            SubmittedAt = clock.GetUtcNow().UtcDateTime,
            Inputs = rests,
            Omitted = ready.Omitted,
            Stale = rests.Any(input => withdrawn.Taints(input, files[input.DataSetId].Files)),
            AnnouncementsLeft = scheduleId is null ? 0 : announcer.Tries,
        };
        store.Add(new Job { Run = run, Step = JobStep.Start });
        store.SaveChanges();
        return run;
    }

    public Run Cancel(long id)
    {
        Run cancelled = database.Write(store =>
        {
            Run run = Find(store, id);
            return run.IsActive ? board.End(store, run, RunState.Cancelled) : throw new RefusedException(Refusal.Conflict, $"Run {id} has already ended.");
        });
        log.Information("Run {RunId} is cancelled", id);
        return cancelled;
    }

    private static Run Find(StoreContext store, long id) => store.Runs.Find(id) ?? throw RefusedException.NoSuch("run", id);

    // A run rests on a file unless every way in which its data set comes in leaves the file out.
    private static List<RunInput> InputsOf(StoreContext store, CheckedSpecification ready)
    {
        long[] parents = [.. ready.ParentRuns];
        string[] omitted = [.. ready.Omitted.Select(file => file.Sha256)];
        IEnumerable<RunInput> own = ready.Specification.Data.Select(id => new RunInput { DataSetId = id, Omitted = omitted });
        return
        [
            .. own.Concat(store.RunInputs.AsNoTracking().Where(input => parents.Contains(input.RunId)))
                .GroupBy(input => input.DataSetId, input => input.Omitted)
                .Select(ways =>
                    new RunInput { DataSetId = ways.Key, Omitted = ways.Aggregate((one, other) => [.. one.Intersect(other)]) }),
        ];
    }

    private Run? Repeated(RequestKey? key) => receipts.Find(key) is long id ? database.Read(store => Find(store, id)) : null;

    private Run Take(CheckedSpecification ready, RequestKey? key, Func<StoreContext, CheckedSpecification, Run> queue)
    {
        Run? queued = null;
        long id = receipts.WriteOnce(key, store => (queued = queue(store, ready)).Id);
        log.Information("Run {RunId} is queued", id);
        wakeups.SendIfNeeded();
        return queued?.Id == id ? queued : database.Read(store => Find(store, id));
    }
}
