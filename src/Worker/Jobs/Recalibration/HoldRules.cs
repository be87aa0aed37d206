using Calibrate.Worker.Ingest;
using Calibrate.Worker.Jobs.Changes;
using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Runs.Climates;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Jobs.Recalibration;

/// <summary>Finds every reason why a recalibration does not simply build on the current calibration.</summary>
internal static class HoldRules
{
    private const int MostNamed = 6;

    /// <param name="run">With its calibrations, the first of which is accepted and priced.</param>
    /// <param name="current">Null if there is none; else its run must hold its calibrations.</param>
    /// <param name="maxSccChange">A share of the current SCC.</param>
    public static Doubt[] Against(Run run, (StoredCalibration Calibration, Run Run)? current, double maxSccChange)
    {
        RunBasis now = BasisOf(run);
        if (current is not var (standing, earlier) || IsBuiltIn(standing, earlier))
        {
            return [.. NewFaults(new RunBasis(), now), .. Unsound(run, now), .. Overridden(run)];
        }

        RunBasis before = BasisOf(earlier);
        return
        [
            .. Losses(before, now, keptBasis: earlier.Basis is not null),
            .. NewFaults(before, now),
            .. OtherSettings(earlier, run),
            .. Overridden(run),
            .. ChosenByHand(standing),
            .. NothingNew(earlier, run),
            .. LargeMove(standing.Scc!.Value, run.Calibrations[0].Scc!.Value, maxSccChange),
        ];
    }

    private static bool IsBuiltIn(StoredCalibration calibration, Run run) =>
        calibration.Calibration.Inputs.Count == 0
            && (calibration.Role == CalibrationRole.Reference || !BasisOf(run).HasOwnPulse);

    // Of a run from before bases were kept, only the names of its fits are known. Whatever is unread now counts as new.
    private static RunBasis BasisOf(Run run) => run.Basis ?? new()
    {
        Fitted =
        [
            .. run.Calibrations
                .Where(one => one is { Role: not CalibrationRole.Reference, Calibration.Inputs.Count: > 0 })
                .Where(one => one.Name != TemperatureTargets.MeanName)
                .Select(one => new FittedRun(WithoutMember(one.Name), Member: "", Years: 0, HasFlux: false)),
        ],
    };

    private static string WithoutMember(string name) =>
        name.Split(' ') is [_, .., ['r', >= '0' and <= '9', ..] member] ? name[..^(member.Length + 1)] : name;

    private static IEnumerable<Doubt> Losses(RunBasis before, RunBasis now, bool keptBasis)
    {
        static string[] Models(RunBasis basis) => [.. basis.Fitted.Select(run => run.Model).DistinctBy(Variables.Key)];

        (string[] had, string[] has) = (Models(before), Models(now));
        string[] lost = [.. had.ExceptBy(has.Select(Variables.Key), Variables.Key)];
        if (lost.Length > 0)
        {
            string summary = has.Length < had.Length
                ? $"{had.Length} → {Count(has.Length, "model")}"
                : $"{Count(lost.Length, "model")} lost";
            yield return new(summary, $"No longer fitted: {Names(lost)}.");
        }

        string[] thinner =
        [
            .. before.Fitted.Where(run => keptBasis && !lost.Contains(run.Model))
                .Select(run => Thinning(run, now)).OfType<string>(),
        ];
        if (thinner.Length > 0)
        {
            yield return new($"{Count(thinner.Length, "run")} with less data", $"{Names(thinner)}.");
        }

        string[] gone = [.. before.OtherSeries.Except(now.OtherSeries)];
        if (gone.Length > 0)
        {
            yield return new($"{gone.Length} other series lost", $"No longer there: {Names(gone)}.");
        }
    }

    private static string? Thinning(FittedRun old, RunBasis now)
    {
        string name = $"{old.Model} {old.Member}".Trim();
        return now.Fitted.FirstOrDefault(
            run => Variables.Key(run.Model) == Variables.Key(old.Model) && run.Member == old.Member) switch
        {
            null => $"{name} is gone",
            { HasFlux: false } when old.HasFlux => $"{name} has lost its net flux",
            { Years: int years } when years < old.Years => $"{name} has {years} years, and had {old.Years}",
            _ => null,
        };
    }

    private static IEnumerable<Doubt> NewFaults(RunBasis before, RunBasis now)
    {
        if (now.UnreadFiles.Except(before.UnreadFiles).ToArray() is [_, ..] unread)
        {
            yield return new($"{Count(unread.Length, "file")} unreadable", $"Not read: {Names(unread)}.");
        }

        if (now.LeftOut.Except(before.LeftOut).ToArray() is [_, ..] leftOut)
        {
            yield return new($"{leftOut.Length} series left out", $"Left out: {Names(leftOut)}.");
        }
    }

    // What is asked of a run that has only built-in data, or nothing, to replace.
    private static IEnumerable<Doubt> Unsound(Run run, RunBasis basis)
    {
        if (basis is { Fitted: [], HasOwnPulse: false })
        {
            yield return new("nothing new fitted",
                "The data hold no abrupt-4xCO2 run and no pulse response, so this is the built-in mean.");
        }

        if (run.Specification.Set.Count > 0)
        {
            yield return new("parameters set by hand", $"The schedule sets {Names([.. run.Specification.Set.Keys])}.");
        }
    }

    private static IEnumerable<Doubt> OtherSettings(Run earlier, Run run)
    {
        // Climates stand beside the fit for comparison, and "current" among them is pinned anew each time.
        string[] changes =
        [
            .. RunComparer.SettingChanges(
                earlier.Specification with { Climates = null }, run.Specification with { Climates = null })
                .Select(change => $"{change.Field} ({change.Before ?? "not set"} → {change.After ?? "not set"})"),
        ];
        if (changes.Length > 0)
        {
            yield return new($"{Count(changes.Length, "setting")} changed", $"Unlike run {earlier.Id}: {Names(changes)}.");
        }
    }

    private static IEnumerable<Doubt> Overridden(Run run) => run.Calibrations[0].PassedTests
        ? []
        : [new("rejected by the tests", "It is priced only because the schedule asks for that.")];

    private static IEnumerable<Doubt> ChosenByHand(StoredCalibration standing) => standing.Role == CalibrationRole.Main
        ? []
        : [new("another calibration was chosen", $"{standing.Name} was made current by hand, over its run's main calibration.")];

    private static IEnumerable<Doubt> NothingNew(Run earlier, Run run)
    {
        static IEnumerable<string> Fits(Run of) =>
            of.Calibrations.Where(one => one.Role != CalibrationRole.Reference).Select(one => one.ClimateHash);

        return Fits(run).Except(
            Fits(earlier)).Any() ? [] : [new("nothing new fitted", $"Every fit is as in run {earlier.Id}.")];
    }

    private static IEnumerable<Doubt> LargeMove(double from, double to, double maxShare) =>
        from == to || Math.Abs(to - from) < maxShare * Math.Abs(from)
            ? []
            : [new($"SCC {from:F2} → {to:F2}", $"The SCC moves by {100 * Math.Abs((to / from) - 1):F1} %, "
                + $"and the schedule allows under {100 * maxShare:0.###} %.")];

    private static string Count(int count, string thing) => $"{count} {thing}{(count == 1 ? "" : "s")}";

    private static string Names(string[] names) =>
        string.Join(", ", names.Take(MostNamed)) + (names.Length > MostNamed ? $" and {names.Length - MostNamed} more" : "");
}
