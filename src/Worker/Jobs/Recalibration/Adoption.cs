using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.EntityFrameworkCore;

namespace Calibrate.Worker.Jobs.Recalibration;

/// <summary>
/// Decides, in the write that finishes a run, whether its main calibration becomes current, is held, or neither.
/// </summary>
internal sealed class Adoption(CalibrationRegister register)
{
    /// <returns>What happened; null for a run that had no claim.</returns>
    public string? Consider(StoreContext store, Run run)
    {
        StoredCalibration? current = CalibrationRegister.CurrentIn(store)?.Calibration;

        // A run started by hand is an experiment: it becomes current only where nothing is, and only if it sets no parameter.
        bool isExperiment = run.ScheduleId is null && (current is not null || run.Specification.Set.Count > 0);
        if (run.Calibrations is not [StoredCalibration main, ..] || isExperiment)
        {
            return null;
        }

        string stays = current is null ? "No calibration is current." : $"That of run {current.RunId} stays current.";
        Schedule? schedule = run.ScheduleId is long id ? store.Schedules.Find(id) : null;
        if (Obstacle(store, run, schedule, current) is string obstacle)
        {
            return $"{main.Name} {obstacle} {stays}";
        }

        run.Doubts = schedule is null
            ? []
            : [.. HoldRules.Against(run, WithRun(store, current), schedule.MaxSccChange), .. TurnedDownSince(
                store, run, current)];
        if (run.Doubts.Count == 0)
        {
            register.Adopt(store, run, schedule is null ? "The first accepted calibration." : "Recalibrated on new data.");
            return $"{main.Name} became the current calibration.";
        }

        // Only a schedule's newest result is worth a person's time.
        store.Runs.Where(other => other.Held && other.ScheduleId == run.ScheduleId)
            .ToList().ForEach(other => other.Held = false);
        run.Held = true;
        return $"Held: {string.Join("; ", run.Doubts.Select(doubt => doubt.Summary))}. "
            + $"{string.Join(" ", run.Doubts.Select(doubt => doubt.Detail))} {stays}";
    }

    private static string? Obstacle(StoreContext store, Run run, Schedule? schedule, StoredCalibration? current)
    {
        if (run.ScheduleId is not null && schedule is not { NeverCurrent: false })
        {
            return schedule is null
                ? "is of a schedule that has been deleted."
                : "is of a schedule that never becomes current.";
        }

        // A later run has seen newer data, whatever became of it.
        bool hasSuccessor = schedule is not null
            && store.Runs.Any(
                later => later.ScheduleId == schedule.Id && later.Id > run.Id && later.State == RunState.Succeeded);
        return current?.RunId > run.Id || hasSuccessor
            ? "was overtaken by a later run."
            : CalibrationRegister.Obstacle(run.Calibrations[0], DecisionAction.MakeCurrent);
    }

    // The data that a person turned down are probably still among this run's.
    private static Doubt[] TurnedDownSince(StoreContext store, Run run, StoredCalibration? current)
    {
        long since = current?.RunId ?? 0;
        StoredCalibration? rejected = store.Runs.Where(other => other.ScheduleId == run.ScheduleId && other.Id > since)
            .SelectMany(other => other.Calibrations)
            .Where(one => one.Role == CalibrationRole.Main && !one.Accepted && one.Override != null)
            .OrderByDescending(one => one.Id).FirstOrDefault();
        return rejected is null ? [] : [new(
            $"run {rejected.RunId} was rejected by hand", $"The reason was: {rejected.Override}")];
    }

    private static (StoredCalibration, Run)? WithRun(
        StoreContext store, StoredCalibration? calibration) => calibration is null
        ? null
        : (calibration, store.Runs.AsNoTracking().Include(run => run.Calibrations).Single(run => run.Id == calibration.RunId));
}
