using Calibrate.Worker.Store.Rows;
using Microsoft.EntityFrameworkCore;

namespace Calibrate.Worker.Store;

/// <summary>Which calibrations stand as accepted, and which is current: the last one made current that is still accepted.</summary>
internal sealed class CalibrationRegister(Database database, TimeProvider clock)
{
    public StoredCalibration Get(long id) => database.Read(store => Find(store, id));

    public Decision? Current() => database.Read(CurrentIn);

    /// <summary>Newest first.</summary>
    public Paged<StoredCalibration> List(Paging paging) => database.Read(store => paging.Of(store.Calibrations.OrderByDescending(one => one.Id)));

    /// <summary>Each time that a calibration became current, newest first.</summary>
    public Paged<Decision> History(Paging paging) => database.Read(store => paging.Of(Adoptions(store)));

    public Paged<Decision> DecisionsOn(long id, Paging paging) => database.Read(store =>
        paging.Of(store.Decisions.Include(decision => decision.Calibration).Where(decision => decision.CalibrationId == id).OrderByDescending(decision => decision.Id)));

    public Decision Decide(long id, DecisionAction action, string reason) => database.Write(store =>
    {
        StoredCalibration calibration = Find(store, id);
        Decision? current = CurrentIn(store);
        if (Obstacle(calibration, action) is string obstacle)
        {
            throw new RefusedException(Refusal.Conflict, $"{calibration.Name} {obstacle}");
        }

        if (action != DecisionAction.MakeCurrent)
        {
            calibration.Accepted = action == DecisionAction.Accept;

            // One that was priced against the tests keeps its SCC when it is rejected again, so the reason must stay beside it.
            bool isAsTested = calibration.Accepted == calibration.PassedTests && (calibration.PassedTests || calibration.Scc is null);
            calibration.Override = isAsTested ? null : reason;
        }

        Decision decision = Record(store, calibration, action, reason, byHand: true);
        store.SaveChanges();

        // Rejecting the current calibration, or taking that back, changes which is current. The history says so.
        if (action != DecisionAction.MakeCurrent && CurrentIn(store) is Decision next && next.Id != current?.Id)
        {
            string verb = calibration.Accepted ? "accepted" : "rejected";
            Record(store, next.Calibration, DecisionAction.MakeCurrent, $"Restored when {calibration.Name} of run {calibration.RunId} was {verb} by hand.", byHand: false);
        }

        return decision;
    });

    /// <summary>Why a decision cannot be taken, to follow the calibration's name; null if it can.</summary>
    public static string? Obstacle(StoredCalibration calibration, DecisionAction action) => (action, calibration) switch
    {
        (DecisionAction.Accept, { Accepted: true }) => "is accepted already.",
        (DecisionAction.Accept, { Calibration.FailedFits: [string failure, ..] }) => $"cannot be accepted. {failure}",
        (DecisionAction.Reject, { Accepted: false }) => "is rejected already.",
        (DecisionAction.MakeCurrent, { Accepted: false }) => $"is rejected. {calibration.Override ?? string.Join(" ", calibration.Reasons)}",
        (DecisionAction.MakeCurrent, { Scc: null }) => "has no SCC.",
        (DecisionAction.MakeCurrent, { Stale: true }) => "is built on data that have been withdrawn.",
        _ => null,
    };

    /// <summary>
    /// Makes a finished run's main calibration current if it should be, and says what happened. A run started by hand is an
    /// experiment: it becomes current by itself only where nothing is, and only if it sets no parameter.
    /// </summary>
    public string? Consider(StoreContext store, Run run)
    {
        Decision? current = CurrentIn(store);
        if (run.Calibrations is not [StoredCalibration main, ..] || (run.ScheduleId is null && (current is not null || run.Specification.Set.Count > 0)))
        {
            return null;
        }

        string? obstacle = current?.Calibration.RunId > run.Id ? "was overtaken by a later run." : Obstacle(main, DecisionAction.MakeCurrent);
        if (obstacle is not null)
        {
            return $"{main.Name} {obstacle} " + (current is null ? "No calibration is current." : $"That of run {current.Calibration.RunId} stays current.");
        }

        Record(store, main, DecisionAction.MakeCurrent, run.ScheduleId is null ? "The first accepted calibration." : "Recalibrated on new data.", byHand: false);
        return $"{main.Name} became the current calibration.";
    }

    private static StoredCalibration Find(StoreContext store, long id) => store.Calibrations.Find(id) ?? throw RefusedException.NoSuch("calibration", id);

    private static IQueryable<Decision> Adoptions(StoreContext store) =>
        store.Decisions.Include(decision => decision.Calibration).Where(decision => decision.Action == DecisionAction.MakeCurrent)
            .OrderByDescending(decision => decision.Id);

    private static Decision? CurrentIn(StoreContext store) => Adoptions(store).FirstOrDefault(decision => decision.Calibration.Accepted);

    private Decision Record(StoreContext store, StoredCalibration calibration, DecisionAction action, string reason, bool byHand) =>
        store.Add(new Decision { Calibration = calibration, Action = action, Reason = reason, ByHand = byHand, At = clock.GetUtcNow().UtcDateTime }).Entity;
}
