using Calibrate.Worker.Runs;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Jobs;

/// <param name="PricingRunId">The run that was started to price it; null if none was needed.</param>
internal sealed record DecisionTaken(Decision Decision, long? PricingRunId);

/// <summary>Takes a person's decision on a calibration. One that the tests rejected was never priced, so accepting it starts a run that does.</summary>
internal sealed class HandDecisions(CalibrationRegister register, RunArchive archive, RunDesk desk)
{
    public DecisionTaken Take(long calibrationId, DecisionAction action, string? reason)
    {
        reason = UserText.Reason(reason);
        StoredCalibration calibration = register.Get(calibrationId);
        long? pricing = null;
        if (action == DecisionAction.Accept && calibration is { PassedTests: false, Scc: null } && CalibrationRegister.Obstacle(calibration, action) is null)
        {
            RunSpecification original = archive.Get(calibration.RunId).Specification;
            pricing = desk.Submit(original with { PriceAnyway = new Dictionary<string, string>(original.PriceAnyway) { [calibration.Name] = reason } }).Id;
        }

        return new DecisionTaken(register.Decide(calibrationId, action, reason), pricing);
    }
}
