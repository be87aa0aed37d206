using Calibrate.Worker.Runs;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Jobs;

/// <param name="PricingRunId">The run that was started to price it; null if none was needed.</param>
internal sealed record DecisionTaken(Decision Decision, long? PricingRunId);

/// <summary>Takes a person's decision on a calibration. One that the tests rejected was never priced, so accepting it starts a run that does.</summary>
internal sealed class HandDecisions(
    CalibrationRegister register, RunArchive archive, StoredInputs inputs, RunDesk desk, Receipts receipts, Wakeups wakeups)
{
    public DecisionTaken Take(long calibrationId, DecisionAction action, string? reason, RequestKey? key = null)
    {
        Decision decision =
            register.DecisionNumber(receipts.Find(key) ?? Store(calibrationId, action, UserText.Reason(reason), key));
        bool awaitsPrice = action == DecisionAction.Accept && decision.Calibration.Scc is null;
        return new DecisionTaken(decision, awaitsPrice ? decision.Calibration.PricingRunId : null);
    }

    /// <summary>Makes a held recalibration current.</summary>
    public DecisionTaken Approve(long runId, string? reason, RequestKey? key = null)
    {
        Run run = archive.Get(runId);
        return run.Held || receipts.Find(key) is not null
            ? Take(run.Calibrations[0].Id, DecisionAction.MakeCurrent, reason, key)
            : throw new RefusedException(
                Refusal.Conflict, $"Run {runId} is not held. It may have been decided on, or followed by a later run.");
    }

    private long Store(long calibrationId, DecisionAction action, string reason, RequestKey? key)
    {
        StoredCalibration calibration = register.Get(calibrationId);
        CheckedSpecification? pricing = null;
        if (action == DecisionAction.Accept && calibration is { PassedTests: false, Scc: null } && CalibrationRegister.Obstacle(calibration, action) is null)
        {
            RunSpecification original = archive.Get(calibration.RunId).Specification;
            pricing = inputs.Check(
                original with { PriceAnyway = new Dictionary<string, string>(original.PriceAnyway) { [calibration.Name] = reason } });
        }

        long id = receipts.WriteOnce(key, store =>
        {
            Decision decision = register.Decide(store, calibrationId, action, reason);
            if (pricing is not null)
            {
                decision.Calibration.PricingRunId = desk.Queue(store, pricing, scheduleId: null).Id;
            }

            return decision.Id;
        });
        wakeups.SendIfNeeded();
        return id;
    }
}
