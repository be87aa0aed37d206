using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Store.Rows;
using Microsoft.EntityFrameworkCore;

namespace Calibrate.Worker.Store;

/// <summary>Which calibrations stand as accepted, and which is current: the last one made current that is still accepted.</summary>
internal sealed class CalibrationRegister(Database database, TimeProvider clock)
{
    public StoredCalibration Get(long id) => database.Read(store => Find(store, id));

    public StoredCalibration? Find(long id) => database.Read(store => store.Calibrations.Find(id));

    /// <summary>The full name of each that is stored, by its id.</summary>
    public Dictionary<long, string> NamesOf(long[] ids) => database.Read(store =>
        store.Calibrations.Where(one => ids.Contains(one.Id)).Select(one => new { one.Id, one.Name, one.RunId })
            .ToDictionary(one => one.Id, one => StoredCalibration.FullNameOf(one.Name, one.RunId)));

    /// <summary>The newest that were fitted, are accepted and are not stale, of those whose id and full name match.</summary>
    public StoredCalibration[] Usable(Func<long, string, bool> matches, int most) => database.Read(store =>
    {
        IQueryable<StoredCalibration> usable = store.Calibrations
            .Where(one => one.Accepted && !one.Stale && one.Role != CalibrationRole.Reference)
            .OrderByDescending(one => one.RunId).ThenBy(one => one.Id);
        long[] ids =
        [
            .. usable.Select(one => new { one.Id, one.Name, one.RunId }).AsEnumerable()
                .Where(one => matches(one.Id, StoredCalibration.FullNameOf(one.Name, one.RunId)))
                .Take(most).Select(one => one.Id),
        ];
        return usable.Where(one => ids.Contains(one.Id)).ToArray();
    });

    public Decision? Current() => database.Read(CurrentIn);

    /// <summary>Newest first.</summary>
    public Paged<StoredCalibration> List(Paging paging) => database.Read(store => paging.Of(store.Calibrations.OrderByDescending(one => one.Id)));

    /// <summary>Each time that a calibration became current, newest first.</summary>
    public Paged<Decision> History(Paging paging) => database.Read(store => paging.Of(Adoptions(store)));

    public Paged<Decision> DecisionsOn(long id, Paging paging) => database.Read(store =>
        paging.Of(store.Decisions.Include(decision => decision.Calibration).Where(decision => decision.CalibrationId == id).OrderByDescending(decision => decision.Id)));

    public Decision DecisionNumber(long id) =>
        database.Read(
            store => store.Decisions.Include(decision => decision.Calibration).Single(decision => decision.Id == id));

    public Decision Decide(StoreContext store, long id, DecisionAction action, string reason)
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
    }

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

    /// <summary>Makes a run's main calibration current without a person.</summary>
    public void Adopt(StoreContext store, Run run, string reason) =>
        Record(store, run.Calibrations[0], DecisionAction.MakeCurrent, reason, byHand: false);

    public static Decision? CurrentIn(StoreContext store) =>
        Adoptions(store).FirstOrDefault(decision => decision.Calibration.Accepted);

    private static StoredCalibration Find(StoreContext store, long id) => store.Calibrations.Find(id) ?? throw RefusedException.NoSuch("calibration", id);

    private static IQueryable<Decision> Adoptions(StoreContext store) =>
        store.Decisions.Include(decision => decision.Calibration).Where(decision => decision.Action == DecisionAction.MakeCurrent)
            .OrderByDescending(decision => decision.Id);

    // A hold ends when the run is turned down, and when it or a later one is made current.
    private static void EndHolds(StoreContext store, StoredCalibration calibration, DecisionAction action)
    {
        bool isTurnedDown = action == DecisionAction.Reject && calibration.Role == CalibrationRole.Main;
        foreach (Run run in store.Runs.Where(run => run.Held && run.Id <= calibration.RunId).ToList())
        {
            run.Held = !(action == DecisionAction.MakeCurrent || (isTurnedDown && run.Id == calibration.RunId));
        }
    }

    private Decision Record(
        StoreContext store, StoredCalibration calibration, DecisionAction action, string reason, bool byHand)
    {
        EndHolds(store, calibration, action);
        DateTime now = clock.GetUtcNow().UtcDateTime;
        return store.Add(
            new Decision { Calibration = calibration, Action = action, Reason = reason, ByHand = byHand, At = now }).Entity;
    }
}
