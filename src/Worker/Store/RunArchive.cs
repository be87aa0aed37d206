using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Store.Rows;
using Microsoft.EntityFrameworkCore;

namespace Calibrate.Worker.Store;

/// <summary>What is null does not narrow the list.</summary>
internal sealed record RunFilter(
    RunState? State = null, string? DataSetId = null, long? ScheduleId = null, bool? Held = null);

/// <param name="Calibration">The name of its main one, if it has any.</param>
internal sealed record RunOutline(long Id, RunState State, string? Calibration, double? Scc);

/// <summary>Looks up runs.</summary>
internal sealed class RunArchive(Database database)
{
    /// <summary>Newest first.</summary>
    public Paged<Run> List(Paging paging, RunFilter? filter = null) =>
        database.Read(store => paging.Of(WithMain(Filtered(store, filter ?? new()))));

    /// <summary>Little of each, so that all can be searched and sorted; newest first.</summary>
    public RunOutline[] Outlines(RunFilter filter) => database.Read(store => Filtered(store, filter)
        .Select(run => new RunOutline(
            run.Id, run.State,
            run.Calibrations.Where(one => one.Role == CalibrationRole.Main).Select(one => one.Name).FirstOrDefault(),
            run.Calibrations.Where(one => one.Role == CalibrationRole.Main).Select(one => one.Scc).FirstOrDefault()))
        .ToArray());

    /// <summary>By the id of each that is stored.</summary>
    public Dictionary<long, RunSpecification> SpecificationsOf(long[] ids) => database.Read(store =>
        store.Runs.Where(run => ids.Contains(run.Id)).Select(run => new { run.Id, run.Specification })
            .ToDictionary(run => run.Id, run => run.Specification));

    /// <summary>As a list holds them, in the order asked. One that is not stored is passed over.</summary>
    public Run[] Listed(long[] ids) => database.Read(store =>
        WithMain(store.Runs.Where(run => ids.Contains(run.Id))).AsEnumerable()
            .OrderBy(run => Array.IndexOf(ids, run.Id)).ToArray());

    public Run Get(long id) =>
        database.Read(store => store.Runs.AsSplitQuery()
            .Include(run => run.Calibrations.OrderBy(one => one.Id)).Include(run => run.Files.OrderBy(file => file.Path))
            .SingleOrDefault(run => run.Id == id))
        ?? throw RefusedException.NoSuch("run", id);

    /// <summary>The newest scheduled run that either failed or made a calibration, what-ifs aside.</summary>
    public Run? LastRecalibration() => database.Read(store =>
        store.Runs.Where(run => store.Schedules.Any(schedule => schedule.Id == run.ScheduleId && !schedule.NeverCurrent))
            .Where(run => run.Outcome != null || run.Error != null)
            .OrderByDescending(run => run.Id).FirstOrDefault());

    /// <summary>Their headline SCCs answer the same question: the same economy, policy and parameters set by hand.</summary>
    public bool ArePricedAlike(long[] ids) => database.Read(store => store.Runs.Where(run => ids.Contains(run.Id)).Select(run => run.Specification).ToArray())
        .DistinctBy(asked => Contents.HashOf(new object[] { asked.Economies[0], asked.Policies[0], asked.Policy, asked.Set })).Count() <= 1;

    private static IQueryable<Run> WithMain(IQueryable<Run> runs) =>
        runs.Include(run => run.Calibrations.Where(one => one.Role == CalibrationRole.Main));

    private static IQueryable<Run> Filtered(StoreContext store, RunFilter filter)
    {
        (RunState? state, string? dataSetId, long? scheduleId, bool? held) = filter;
        IQueryable<Run> runs = store.Runs;
        runs = state is null ? runs : runs.Where(run => run.State == state);
        runs = dataSetId is null ? runs : runs.Where(run => run.Inputs.Any(input => input.DataSetId == dataSetId));
        runs = scheduleId is null ? runs : runs.Where(run => run.ScheduleId == scheduleId);
        runs = held is null ? runs : runs.Where(run => run.Held == held);
        return runs.OrderByDescending(run => run.Id);
    }
}
