using System.Text.Json;
using System.Text.RegularExpressions;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.EntityFrameworkCore;

namespace Calibrate.Worker.Jobs.Pruning;

/// <summary>The runs and data sets that pruning must leave.</summary>
internal sealed partial class Keepsakes
{
    private readonly DateTime cutoff;
    private readonly HashSet<long> runs = [];
    private readonly HashSet<string> neededSets;
    private readonly HashSet<string> usedSets;
    private readonly WithdrawnContent withdrawn;

    public Keepsakes(StoreContext store, DateTime cutoff)
    {
        this.cutoff = cutoff;
        withdrawn = new(store);
        List<Schedule> schedules = [.. store.Schedules.AsNoTracking()];
        var calibrations = store.Calibrations.Select(one => new { one.Id, one.RunId, one.PricingRunId })
            .ToDictionary(one => one.Id);
        Dictionary<long, RunSpecification> specifications = store.Runs.Select(run => new { run.Id, run.Specification })
            .ToDictionary(run => run.Id, run => run.Specification);
        IEnumerable<long> Parents(RunSpecification specification) =>
            IdsIn(specification, StoredCalibration.ClimatePrefix).Where(calibrations.ContainsKey)
                .Select(id => calibrations[id].RunId)
                .Concat(IdsIn(specification, StoredEnsembles.Prefix));

        // Becoming current is a decision too. A schedule's last run is its record of what it has seen.
        Stack<long> wanted = new(
        [
            .. store.Runs.Where(run => run.FinishedAt == null || run.FinishedAt >= cutoff || run.Held).Select(run => run.Id),
            .. store.Decisions.Select(decision => decision.Calibration.RunId),
            .. calibrations.Values.Select(one => one.PricingRunId).OfType<long>(),
            .. schedules.Select(schedule =>
                store.Runs.Where(run => run.ScheduleId == schedule.Id).Max(run => (long?)run.Id)).OfType<long>(),
            .. schedules.SelectMany(schedule => Parents(schedule.Specification)),
        ]);
        while (wanted.TryPop(out long id))
        {
            if (runs.Add(id) && specifications.TryGetValue(id, out RunSpecification? specification))
            {
                Parents(specification).ToList().ForEach(wanted.Push);
            }
        }

        var inputs = store.RunInputs.Select(input => new { input.RunId, input.DataSetId }).ToList();
        usedSets = [.. inputs.Select(input => input.DataSetId)];
        neededSets =
        [
            .. inputs.Where(input => runs.Contains(input.RunId)).Select(input => input.DataSetId),
            .. schedules.SelectMany(
                schedule => schedule.Seen.Select(file => file.DataSetId).Concat(schedule.Specification.Data)),
        ];
    }

    public bool Has(long runId) => runs.Contains(runId);

    /// <summary>A withdrawal is a decision, and an upload that no run has used yet is still waiting for one.</summary>
    public bool Has(StoredDataSet set) =>
        set.AddedAt >= cutoff || neededSets.Contains(set.Id) || set.Files.Any(file => withdrawn.Has(file.Sha256))
        || (set.Folder is null && !usedSets.Contains(set.Id));

    // Any field may name a climate. A title that only looks like one keeps a run too many, which does no harm.
    private static IEnumerable<long> IdsIn(RunSpecification specification, string prefix) =>
        StoredClimate().Matches(JsonSerializer.Serialize(specification, Json.Compact))
            .Where(match => match.Groups[1].Value.Equals(prefix, StringComparison.OrdinalIgnoreCase))
            .Select(match => long.Parse(match.Groups[2].Value));

    [GeneratedRegex("([a-z]+-)([0-9]{1,18})", RegexOptions.IgnoreCase)]
    private static partial Regex StoredClimate();
}
