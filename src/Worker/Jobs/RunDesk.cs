using Calibrate.Worker.Jobs.Recalibration;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Serilog;

namespace Calibrate.Worker.Jobs;

/// <summary>Takes runs in, and cancels them. A run that it has returned is stored, and will be finished.</summary>
internal sealed class RunDesk(
    Database database, StoredInputs inputs, JobBoard board, Wakeups wakeups, Announcer announcer, ServiceLimits limits, TimeProvider clock, ILogger log)
{
    public Run Submit(RunSpecification specification, long? scheduleId = null)
    {
        CheckedSpecification ready = inputs.Check(specification);
        long[] parents = [.. ready.Calibrations.Select(calibration => calibration.RunId)];
        Run submitted = database.Write(store =>
        {
            if (store.Runs.Count(run => run.State == RunState.Queued) >= limits.QueuedRuns)
            {
                throw new RefusedException(
                    Refusal.QueueFull, $"The queue is full at {limits.QueuedRuns} runs (Limits:QueuedRuns). Try again when some have finished.");
            }

            string[] data = [.. ready.Specification.Data.Union(store.RunInputs.Where(input => parents.Contains(input.RunId)).Select(input => input.DataSetId))];
            Run run = new()
            {
                Specification = ready.Specification,
                ProgramVersion = ProgramVersion.Current,
                ScheduleId = scheduleId,
                SubmittedAt = clock.GetUtcNow().UtcDateTime,
                Inputs = [.. data.Select(id => new RunInput { DataSetId = id })],
                Stale = store.DataSets.Any(set => data.Contains(set.Id) && set.Withdrawn != null),
                AnnouncementsLeft = scheduleId is null ? 0 : announcer.Tries,
            };
            return store.Add(new Job { Run = run, Step = JobStep.Start }).Entity.Run;
        });

        log.Information("Run {RunId} is queued", submitted.Id);
        wakeups.SendIfNeeded();
        return submitted;
    }

    /// <summary>A new run of the same specification. It counts as a recalibration only in place of a schedule's latest run.</summary>
    public Run Retry(long id)
    {
        Run run = database.Read(store => Find(store, id));
        bool isLatest = !database.Read(store => store.Runs.Any(later => later.ScheduleId == run.ScheduleId && later.Id > id));
        return run.IsActive
            ? throw new RefusedException(Refusal.Conflict, $"Run {id} is still {Json.NameOf(run.State)}.")
            : Submit(run.Specification, isLatest ? run.ScheduleId : null);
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
}
