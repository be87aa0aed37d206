using Calibrate.Calibrator.Api;
using Calibrate.Worker.Jobs;
using Calibrate.Worker.Store;

namespace Calibrate.Calibrator.Tests.Service;

public class PriceGateTests
{
    [Fact]
    public async Task Prices_take_half_the_cores_at_most_and_only_so_many_may_wait()
    {
        int atOnce = Math.Max(1, Environment.ProcessorCount / 2);
        using PriceGate gate = new(new ServiceLimits { WaitingPrices = 2, PriceSeconds = 600 });
        using CountdownEvent started = new(atOnce);
        using ManualResetEventSlim released = new();
        int Hold(CancellationToken limit)
        {
            started.Signal();
            released.Wait(limit);
            return 1;
        }

        Task<int>[] running =
        [
            .. Enumerable.Range(0, atOnce).Select(
                _ => Task.Factory.StartNew(() => gate.Run(Hold, default), TaskCreationOptions.LongRunning).Unwrap()),
        ];
        started.Wait();
        Task<int>[] waiting = [gate.Run(_ => 1, default), gate.Run(_ => 1, default)];
        RefusedException refusal = await Assert.ThrowsAsync<RefusedException>(() => gate.Run(_ => 1, default));

        Assert.Equal(Refusal.QueueFull, refusal.Refusal);
        Assert.DoesNotContain(waiting, price => price.IsCompleted);
        released.Set();
        Assert.Equal(atOnce + 2, (await Task.WhenAll([.. running, .. waiting])).Sum());
    }

    [Fact]
    public async Task A_price_that_takes_too_long_is_stopped_and_gives_up_its_turn()
    {
        using PriceGate gate = new(new ServiceLimits { PriceSeconds = 0.01 });
        static int Endless(CancellationToken limit)
        {
            limit.WaitHandle.WaitOne();
            throw new OperationCanceledException(limit);
        }

        Assert.Contains("Limits:PriceSeconds",
            (await Assert.ThrowsAsync<RefusedException>(() => gate.Run(Endless, default))).Message);
        Assert.Equal(1, await gate.Run(_ => 1, default));
    }
}
