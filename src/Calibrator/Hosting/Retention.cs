using Calibrate.Calibrator.Access;
using Calibrate.Worker.Jobs.Pruning;
using Calibrate.Worker.Store;

namespace Calibrate.Calibrator.Hosting;

/// <summary>Prunes as the operator's setting says, which by default is never.</summary>
internal sealed class Retention(Pruner pruner, ServiceSettings settings, Serilog.ILogger log)
{
    public void Apply()
    {
        if (settings.Retention.Days is not double days)
        {
            return;
        }

        try
        {
            Pruned pruned = pruner.Prune(days, settings.Retention.DryRun);
            if (pruned is not { Runs: [], DataSets: [], Bytes: 0 })
            {
                string verb = pruned.DryRun ? "would remove" : "removed";
                log.Information(
                    "Retention " + verb + " runs {Runs} and data sets {DataSets}: {Bytes} bytes",
                    pruned.Runs, pruned.DataSets, pruned.Bytes);
            }
        }
        catch (RefusedException busy)
        {
            log.Information("Retention waits: {Cause}", busy.Message);
        }
    }
}
