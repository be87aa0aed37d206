using System.Threading.RateLimiting;
using Calibrate.Worker.Jobs;
using Calibrate.Worker.Store;

namespace Calibrate.Calibrator.Api;

/// <summary>
/// Bounds the work that is done while a request waits. It gets half of the cores at most, so the queue keeps moving.
/// </summary>
internal sealed class PriceGate(ServiceLimits limits) : IDisposable
{
    private readonly ConcurrencyLimiter turns = new(new()
    {
        PermitLimit = Math.Max(1, Environment.ProcessorCount / 2),
        QueueLimit = limits.WaitingPrices,
        QueueProcessingOrder = QueueProcessingOrder.OldestFirst,
    });

    public async Task<T> Run<T>(Func<CancellationToken, T> work, CancellationToken aborted)
    {
        using RateLimitLease turn = await turns.AcquireAsync(1, aborted);
        if (!turn.IsAcquired)
        {
            throw new RefusedException(
                Refusal.QueueFull,
                $"{limits.WaitingPrices} prices are waiting already (Limits:WaitingPrices). Try again in a moment.");
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(aborted);
        deadline.CancelAfter(TimeSpan.FromSeconds(limits.PriceSeconds));
        try
        {
            return work(deadline.Token);
        }
        catch (OperationCanceledException) when (!aborted.IsCancellationRequested)
        {
            throw new RefusedException(
                Refusal.Conflict,
                $"This case was not solved in the {limits.PriceSeconds} s allowed (Limits:PriceSeconds). Submit it as a run.");
        }
    }

    public void Dispose() => turns.Dispose();
}
