using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Engine.Uncertainty;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Jobs.Changes;

internal sealed class RunComparer(RunArchive archive, DataLibrary library, CalibrationRegister register)
{
    public RunComparison Compare(long beforeId, long afterId, CancellationToken cancellation)
    {
        (Run before, Run after) = (archive.Get(beforeId), archive.Get(afterId));
        return Compare(before, before.Calibrations, after, after.Calibrations, cancellation);
    }

    /// <summary>A recalibration against the current calibration; where there is none, against its schedule's last result.</summary>
    public RunComparison SinceLast(Run run, IReadOnlyList<StoredCalibration> found, CancellationToken cancellation)
    {
        StoredCalibration? current = register.Current()?.Calibration;
        RunFilter ofSchedule = new(RunState.Succeeded, ScheduleId: run.ScheduleId);
        long? lastId = current?.RunId ?? archive.List(new Paging(PageSize: 1), ofSchedule).Items.SingleOrDefault()?.Id;
        Run? last = lastId is long id ? archive.Get(id) : null;
        return Compare(last, [.. (last?.Calibrations ?? []).OrderBy(one => one.Id != current?.Id)], run, found, cancellation);
    }

    private static IEnumerable<CalibrationPair> Pairs(IReadOnlyList<StoredCalibration> before, IReadOnlyList<StoredCalibration> after)
    {
        if (before.Count + after.Count == 0)
        {
            return [];
        }

        // A lone model leads its run, and becomes a member when a second arrives; it is then paired with itself as well.
        CalibrationPair leading = new(before.ElementAtOrDefault(0), after.ElementAtOrDefault(0));
        IEnumerable<CalibrationPair> named = after.Concat(before).Select(one => one.Name).Distinct()
            .Select(name => new CalibrationPair(before.FirstOrDefault(one => one.Name == name), after.FirstOrDefault(one => one.Name == name)));
        return named.Where(pair => (pair.Before is not null && pair.Before != leading.Before) || (pair.After is not null && pair.After != leading.After))
            .Prepend(leading);
    }

    private static IEnumerable<FileChange> FileChanges(SourceFile[] before, SourceFile[] after)
    {
        HashSet<string> oldNames = [.. before.Select(file => file.Name)], oldHashes = [.. before.Select(file => file.Sha256)];
        HashSet<string> newNames = [.. after.Select(file => file.Name)], newHashes = [.. after.Select(file => file.Sha256)];
        return after.Except(before)
            .Select(file => new FileChange(
                file.Name,
                oldNames.Contains(file.Name) ? FileChangeKind.Changed : oldHashes.Contains(file.Sha256) ? FileChangeKind.Renamed : FileChangeKind.Added))
            .Concat(before.Where(file => !newNames.Contains(file.Name) && !newHashes.Contains(file.Sha256)).Select(file => new FileChange(file.Name, FileChangeKind.Removed)));
    }

    public static IEnumerable<SettingChange> SettingChanges(RunSpecification before, RunSpecification after)
    {
        static IEnumerable<(string Field, string Text)> Leaves(JsonNode? json, string path) => json switch
        {
            JsonObject section => section.SelectMany(field => Leaves(field.Value, $"{path}.{field.Key}".TrimStart('.'))),
            JsonArray list => [(path, list.Count == 0 ? "none" : string.Join(", ", list))],
            _ => json is null ? [] : [(path, json.ToString())],
        };
        static Dictionary<string, string> Flat(RunSpecification specification) =>
            Leaves(JsonSerializer.SerializeToNode(specification with { Name = null, Data = [] }, Json.Compact), "").ToDictionary();

        (Dictionary<string, string> old, Dictionary<string, string> now) = (Flat(before), Flat(after));
        return old.Keys.Union(now.Keys).Select(field => new SettingChange(field, old.GetValueOrDefault(field), now.GetValueOrDefault(field)))
            .Where(change => change.Before != change.After);
    }

    private RunComparison Compare(
        Run? before, IReadOnlyList<StoredCalibration> earlier, Run after, IReadOnlyList<StoredCalibration> later, CancellationToken cancellation) => new(
        before?.Id,
        after.Id,
        FileChanges(before, after),
        before is null ? [] : [.. SettingChanges(before.Specification, after.Specification)],
        [.. Pairs(earlier, later)],
        earlier is [{ Scc: double from } old, ..] && later is [{ Scc: double to } now, ..] && from != to
            ? SccAttribution.Between(old.Calibration.ToClimate(), now.Calibration.ToClimate(), HeadlinePricing.Of(after.Specification), cancellation)
            : null);

    public FileChange[] FileChanges(Run? before, Run after) => [.. FileChanges(FilesOf(before), FilesOf(after))];

    private SourceFile[] FilesOf(Run? run) => run is null ? [] : [.. library.FilesReadBy(run)];
}
