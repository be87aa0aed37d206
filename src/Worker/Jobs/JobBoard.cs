using System.Collections.Concurrent;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.EntityFrameworkCore;
using Serilog;

namespace Calibrate.Worker.Jobs;

/// <summary>Hands each job to one worker at a time, oldest run first. A claim lapses unless its worker keeps renewing it.</summary>
internal sealed class JobBoard(Database database, ServiceLimits limits, TimeProvider clock, ILogger log)
{
    // A job that takes its worker down with it, by running out of memory say, must not do so for ever.
    public const int MostInterruptions = 5;

    // Claims that lapsed, or may, because the store was out and not because their worker was.
    private readonly ConcurrentDictionary<Guid, bool> excused = new();

    private DateTime Now => clock.GetUtcNow().UtcDateTime;

    public bool HasFreeJob() => database.Read(store => Free(store).Any());

    /// <summary>The next job with its run; null if none is free.</summary>
    public Job? Claim() => database.Write(store =>
    {
        if (Free(store).Include(job => job.Run).OrderBy(job => job.RunId).ThenBy(job => job.Id).FirstOrDefault() is not Job job)
        {
            return null;
        }

        if (job.Claim is Guid lapsed && !excused.ContainsKey(lapsed))
        {
            log.Warning("Run {RunId} lost a worker in mid-job", job.RunId);
            job.Run.Restarts++;
            if (job.Interruptions + 1 >= MostInterruptions)
            {
                End(store, job.Run, RunState.Failed, $"Its worker stopped {MostInterruptions} times in the same job. It may need more memory than the worker has.");
                return null;
            }

            job.Interruptions++;
        }

        (job.Claim, job.HeldUntil) = (Guid.NewGuid(), Now.AddSeconds(limits.LeaseSeconds));
        job.Run.State = RunState.Running;
        job.Run.StartedAt ??= Now;
        return job;
    });

    /// <summary>Makes a change only if the claim still holds: not if the job is finished, cancelled or taken over.</summary>
    public bool WhileHeld(Job claimed, Action<StoreContext, Job> change) => database.Write(store =>
    {
        if (store.Jobs.Include(job => job.Run).SingleOrDefault(job => job.Id == claimed.Id && job.Claim == claimed.Claim) is not Job held)
        {
            return false;
        }

        held.HeldUntil = Now.AddSeconds(limits.LeaseSeconds);
        change(store, held);
        return true;
    });

    /// <summary>Hands a job back, as a worker does when it is asked to stop.</summary>
    public void Release(Job claimed) => WhileHeld(claimed, (_, job) => (job.Claim, job.HeldUntil) = (null, null));

    /// <summary>
    /// Notes that a worker of this process is alive but cannot write, so that losing its claim counts against nothing.
    /// </summary>
    public void Excuse(Job claimed) => excused[claimed.Claim!.Value] = true;

    /// <summary>For a process that knows it is the only one: every claim is from its own past life.</summary>
    public void LapseAll() => database.Write(store => store.Jobs.ExecuteUpdate(row => row.SetProperty(job => job.HeldUntil, (DateTime?)null)));

    public Run End(StoreContext store, Run run, RunState state, string? error = null)
    {
        store.Jobs.RemoveRange(store.Jobs.Where(job => job.RunId == run.Id));
        (run.State, run.Error, run.FinishedAt) = (state, error, Now);
        (run.Stage, run.Done) = state == RunState.Succeeded ? ("Finished", run.Total) : (run.Stage, run.Done);
        return run;
    }

    private IQueryable<Job> Free(StoreContext store)
    {
        DateTime now = Now;
        return store.Jobs.Where(job => job.HeldUntil == null || job.HeldUntil < now);
    }
}
