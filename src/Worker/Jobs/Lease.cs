using System.Diagnostics;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Serilog;

namespace Calibrate.Worker.Jobs;

/// <summary>A claimed job while it is worked on. Renews the claim, stores progress, and stops the work if the claim is lost or time is up.</summary>
internal sealed class Lease : IDisposable
{
    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(400);

    private readonly JobBoard board;
    private readonly ServiceLimits limits;
    private readonly ILogger log;
    private readonly CancellationTokenSource stop;
    private readonly Stopwatch worked = Stopwatch.StartNew();
    private readonly Thread heart;
    private volatile RunProgress? progress;

    public Lease(Job job, JobBoard board, ServiceLimits limits, ILogger log, CancellationToken shutdown)
    {
        (Job, this.board, this.limits, this.log) = (job, board, limits, log);
        stop = CancellationTokenSource.CreateLinkedTokenSource(shutdown);

        // Its own thread, because the work may fill the pool.
        heart = new Thread(KeepAlive) { IsBackground = true };
        heart.Start();
    }

    public Job Job { get; }

    public CancellationToken Cancellation => stop.Token;

    public void Report(RunProgress latest) => progress = latest;

    /// <summary>Removes the job and makes its change to the run, in one write. False if the job is no longer this worker's.</summary>
    public bool Finish(Action<StoreContext, Run> change) => board.WhileHeld(Job, (store, job) =>
    {
        job.Run.WorkSeconds += worked.Elapsed.TotalSeconds;
        store.Remove(job);
        store.SaveChanges();
        change(store, job.Run);
    });

    public void Dispose()
    {
        stop.Cancel();
        heart.Join();
        stop.Dispose();
    }

    private void KeepAlive()
    {
        while (!stop.Token.WaitHandle.WaitOne(Beat))
        {
            try
            {
                if (!board.WhileHeld(Job, Renew))
                {
                    stop.Cancel();
                }
            }
            catch (Exception fault) when (Outage.Is(fault))
            {
                board.Excuse(Job);
                log.Warning("Run {RunId} cannot write to the store, and goes on: {Cause}", Job.RunId, Outage.Detail(fault));
            }
        }
    }

    private void Renew(StoreContext store, Job job)
    {
        if (progress is RunProgress latest)
        {
            (job.Run.Stage, job.Run.Done, job.Run.Total) = latest;
        }

        if (job.Run.WorkSeconds + worked.Elapsed.TotalSeconds > 60 * limits.RunMinutes)
        {
            log.Warning("Run {RunId} is out of time", job.RunId);
            board.End(store, job.Run, RunState.Failed, $"It took more than the {limits.RunMinutes} minutes of work allowed (Limits:RunMinutes).");
        }
    }
}
