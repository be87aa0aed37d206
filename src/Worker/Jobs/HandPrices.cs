using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Jobs;

/// <summary>Gives a calibration that was accepted by hand the price that a later run found for it.</summary>
internal static class HandPrices
{
    public static void PassOn(StoreContext store, Run pricing)
    {
        foreach (StoredCalibration waiting in store.Calibrations.Where(
            one => one.PricingRunId == pricing.Id && one.Accepted).ToList())
        {
            Take(waiting, pricing.Calibrations);
        }
    }

    /// <summary>For decisions from before the pricing run was recorded: it bears the same reason for the same name.</summary>
    public static int LinkEarlierDecisions(StoreContext store)
    {
        List<StoredCalibration> unpriced =
            [.. store.Calibrations.Where(
                one => one.Accepted && !one.PassedTests && one.Scc == null && one.PricingRunId == null)];
        foreach (StoredCalibration waiting in unpriced)
        {
            string question = QuestionOf(store, waiting.RunId);
            List<StoredCalibration> later =
                [.. store.Calibrations.Where(
                    one => one.RunId > waiting.RunId && one.Name == waiting.Name && one.Override == waiting.Override)];
            Take(waiting, later.Where(one => QuestionOf(store, one.RunId) == question));
        }

        return unpriced.Count;
    }

    private static string QuestionOf(StoreContext store, long runId) =>
        Contents.HashOf(store.Runs.Find(runId)!.Specification with { PriceAnyway = new Dictionary<string, string>() });

    // The later run fits again, perhaps with a newer program. Its price counts only if it found the very same climate.
    private static void Take(StoredCalibration waiting, IEnumerable<StoredCalibration> found)
    {
        if (found.FirstOrDefault(
            one => one.Name == waiting.Name && one.Scc is not null && one.ClimateHash == waiting.ClimateHash) is { } priced)
        {
            (waiting.Scc, waiting.SccDefinition, waiting.PricingRunId) = (priced.Scc, priced.SccDefinition, priced.RunId);
        }
    }
}
