using Calibrate.Engine;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Hangfire;
using Serilog;

namespace Calibrate.Worker.Jobs;

/// <summary>What a woken worker does, and what each way of ending means for the run.</summary>
internal sealed class JobRunner(Crew crew, JobBoard board, RunSteps steps, Wakeups wakeups, ServiceLimits limits, ILogger log)
{
    private static readonly TimeSpan OutagePause = TimeSpan.FromSeconds(3);

    [Queue(Wakeups.Queue)]
    [JobDisplayName("Take jobs while any are free")]
    [AutomaticRetry(Attempts = 0, OnAttemptsExceeded = AttemptsExceededAction.Delete)]
    public void TakeFreeJobs(CancellationToken shutdown) => crew.Start(WorkWhileAnyIsFree, shutdown);

    // Going back to the queue between jobs would cost more than a small job does.
    private void WorkWhileAnyIsFree(CancellationToken shutdown)
    {
        try
        {
            while (!shutdown.IsCancellationRequested && board.Claim() is Job job)
            {
                Work(job, shutdown);
            }
        }
        catch (Exception fault)
        {
            log.Warning(Outage.Is(fault) ? null : fault, "Jobs must wait: {Cause}", Outage.Detail(fault));
            shutdown.WaitHandle.WaitOne(OutagePause);
        }
    }

    private void Work(Job job, CancellationToken shutdown)
    {
        string step = $"{Json.NameOf(job.Step)} {job.Candidate}".TrimEnd();
        log.Information("Run {RunId} takes the step {Step}", job.RunId, step);
        using Lease lease = new(job, board, limits, log, shutdown);
        try
        {
            wakeups.SendIfNeeded();
            steps.Take(lease);
        }
        catch (Exception) when (lease.Cancellation.IsCancellationRequested)
        {
            board.Release(job);
        }
        catch (Exception fault) when (Outage.Is(fault))
        {
            log.Warning("Run {RunId} will take the step again: {Cause}", job.RunId, Outage.Detail(fault));
            board.Excuse(job);
            shutdown.WaitHandle.WaitOne(OutagePause);
            board.Release(job);
        }
        catch (Exception fault)
        {
            // The same inputs would fail the same way, so nothing is retried.
            string cause = fault is InputException or IOException ? fault.Message : $"Calibrate met a defect of its own; the log has the details. {fault.Message}";
            log.Error(fault is InputException ? null : fault, "Run {RunId} failed: {Cause}", job.RunId, cause);
            lease.Finish((store, run) => board.End(store, run, RunState.Failed, cause));
        }
    }
}
