using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Store.Rows;
using Microsoft.EntityFrameworkCore;

namespace Calibrate.Worker.Store;

/// <summary>Looks up runs.</summary>
internal sealed class RunArchive(Database database)
{
    /// <summary>Newest first.</summary>
    public Paged<Run> List(
        Paging paging, RunState? state = null, string? dataSetId = null,
        long? scheduleId = null, bool? held = null) => database.Read(store =>
    {
        IQueryable<Run> runs = store.Runs.Include(run => run.Calibrations.Where(one => one.Role == CalibrationRole.Main));
        runs = state is null ? runs : runs.Where(run => run.State == state);
        runs = dataSetId is null ? runs : runs.Where(run => run.Inputs.Any(input => input.DataSetId == dataSetId));
        runs = scheduleId is null ? runs : runs.Where(run => run.ScheduleId == scheduleId);
        runs = held is null ? runs : runs.Where(run => run.Held == held);
        return paging.Of(runs.OrderByDescending(run => run.Id));
    });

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
}
