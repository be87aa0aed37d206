using Calibrate.Worker.Store;
using Hangfire;
using Serilog;

namespace Calibrate.Worker.Jobs;

/// <summary>
/// Hangfire's part: a message wakes one thread of one process to take jobs until none is free, and that thread wakes
/// another if there are more.
/// One message too many does no harm, and one that is lost is sent again within a second.
/// </summary>
internal sealed class Wakeups(JobStorage queue, JobBoard board, ILogger log)
{
    public const string Queue = "runs";

    private readonly BackgroundJobClient client = new(queue);

    public void SendIfNeeded()
    {
        try
        {
            if (board.HasFreeJob() && queue.GetMonitoringApi().EnqueuedCount(Queue) == 0)
            {
                client.Enqueue<JobRunner>(runner => runner.TakeFreeJobs(CancellationToken.None));
            }
        }
        catch (Exception fault) when (fault is BackgroundJobClientException || Outage.Is(fault))
        {
            log.Warning("Workers could not be woken, and will be later: {Cause}", Outage.Detail(fault));
        }
    }
}
