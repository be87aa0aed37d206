namespace Calibrate.Worker.Jobs;

/// <summary>
/// The threads on which this process works. They are not Hangfire's, each of whose workers keeps a connection to the
/// database open while it waits.
/// </summary>
internal sealed class Crew(int size) : IDisposable
{
    private readonly SemaphoreSlim idle = new(size);
    private readonly CancellationTokenSource shutdown = new();

    /// <summary>
    /// Starts a thread, then waits until there is room for another, so that a full process leaves messages to others.
    /// </summary>
    public void Start(Action<CancellationToken> work, CancellationToken cancellation)
    {
        idle.Wait(cancellation);
        CancellationToken stopping = shutdown.Token;
        void Work()
        {
            try
            {
                work(stopping);
            }
            finally
            {
                idle.Release();
            }
        }

        new Thread(Work) { IsBackground = true }.Start();
        idle.Wait(cancellation);
        idle.Release();
    }

    /// <summary>Tells the threads to hand their jobs back, and gives them a little time to.</summary>
    public void Dispose()
    {
        shutdown.Cancel();
        SpinWait.SpinUntil(() => idle.CurrentCount == size, TimeSpan.FromSeconds(15));
    }
}
