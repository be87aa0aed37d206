using Calibrate.Worker.Store;

namespace Calibrate.Calibrator.Hosting;

/// <summary>Something done at start and then after each pause. One that fails is logged and tried again.</summary>
internal sealed class Chore(Func<CancellationToken, Task> work, TimeSpan pause, Serilog.ILogger log) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await work(stoppingToken);
            }
            catch (Exception) when (stoppingToken.IsCancellationRequested)
            {
                return;
            }
            catch (Exception fault)
            {
                log.Warning("Background work failed, and will be tried again: {Cause}", Outage.Detail(fault));
            }

            await Task.Delay(pause, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
