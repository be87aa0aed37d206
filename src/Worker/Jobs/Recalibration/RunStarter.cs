using Calibrate.Worker.Ingest;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Jobs.Recalibration;

/// <summary>
/// Compares what a schedule has seen with its last run. That run is the only record of what was done, so a crash can
/// neither lose a batch nor start it twice.
/// </summary>
internal sealed class RunStarter(
    Database database, DataLibrary library, Withdrawals withdrawals, CalibrationRegister register, RunDesk desk)
{
    /// <summary>The run that a schedule starts on these data sets.</summary>
    public static RunSpecification SpecificationOf(string scheduleName, RunSpecification asked, IEnumerable<string> data)
    {
        string name = $"Recalibration: {scheduleName}";
        return asked with { Name = asked.Name ?? name[..Math.Min(name.Length, UserText.LongestName)], Data = [.. data] };
    }

    /// <returns>What it did.</returns>
    public string StartIfNew(Schedule schedule)
    {
        WithdrawnContent withdrawn = withdrawals.Now();
        StoredDataSet[] Usable(IEnumerable<string> ids) =>
            [.. library.Named([.. ids]).Where(set => withdrawn.Obstacle(set) is null)];

        StoredDataSet[] found = Usable(schedule.Seen.Select(file => file.DataSetId));
        if (found.Length == 0)
        {
            return "No files.";
        }

        Run? last = LastRun(schedule);
        HashSet<string> used = last is null ? [] : [.. library.FilesReadBy(last).Select(file => file.Sha256)];
        StoredDataSet[] sets = [.. Usable(schedule.Specification.Data), .. found];
        SourceFile[] files = [.. sets.SelectMany(set => set.Files).Where(file => !withdrawn.Has(file.Sha256))];
        int fresh = files.Count(file => !used.Contains(file.Sha256));
        if (fresh == 0 && !used.Any(withdrawn.Has))
        {
            return $"Nothing new since run {last!.Id}.";
        }

        Run run =
            desk.Submit(SpecificationOf(schedule.Name, schedule.Specification, sets.Select(set => set.Id)), schedule.Id);
        return $"Started run {run.Id}. Files: {files.Length}, of which new or changed: {fresh}.";
    }

    /// <summary>The files that have left its folders, of those that its last run or the current calibration read.</summary>
    public IEnumerable<string> Departures(Schedule schedule)
    {
        long? currentId = register.Current()?.Calibration.RunId;
        Run? current =
            database.Read(store => store.Runs.SingleOrDefault(run => run.Id == currentId && run.ScheduleId == schedule.Id));
        HashSet<string> hashes = [.. schedule.Seen.Select(file => file.Sha256)];
        HashSet<string> names = [.. schedule.Seen.Select(file => file.Stamp.Name)];
        HashSet<string> told = [.. schedule.Specification.Data];
        WithdrawnContent withdrawn = withdrawals.Now();
        foreach (Run run in new[] { current, LastRun(schedule) }.OfType<Run>())
        {
            foreach (StoredDataSet set in library.Named(run.Specification.Data)
                .Where(set => schedule.Folders.Contains(set.Folder)))
            {
                SourceFile file = set.Files[0];
                bool isAccountedFor = hashes.Contains(file.Sha256) || names.Contains(file.Name) || withdrawn.Has(file.Sha256);
                if (!isAccountedFor && told.Add(set.Id))
                {
                    yield return $"{file.Name} has left {set.Folder}. Run {run.Id} rests on it; withdraw it if it was wrong.";
                }
            }
        }
    }

    private Run? LastRun(Schedule schedule) =>
        database.Read(store =>
            store.Runs.Where(run => run.ScheduleId == schedule.Id).OrderByDescending(run => run.Id).FirstOrDefault());
}
