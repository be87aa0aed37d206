using Calibrate.Worker.Jobs.Changes;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Calibrator.Dashboard.Listings;

/// <summary>What some runs work on and how they are set, with names in place of the ids of what is stored.</summary>
internal sealed class RunWords(IReadOnlyList<RunSpecification> runs, DataLibrary library, CalibrationRegister register)
{
    private const int MostNamed = 2;
    private const string Climates = "climates";

    private readonly Dictionary<string, (string Name, string? Folder)> sets =
        library.NamesOf([.. runs.SelectMany(run => run.Data).Distinct()]);

    private readonly Dictionary<long, string> calibrations =
        register.NamesOf(
            [.. runs.SelectMany(run => run.Climates ?? []).Select(StoredCalibration.IdIn).OfType<long>().Distinct()]);

    /// <summary>Its data, and the climates that it is about.</summary>
    public string Subject(RunSpecification run)
    {
        string[] parts = [DataOf(run), IsAboutClimates(run) ? Few(ClimatesOf(run)) : ""];
        return parts.All(part => part.Length == 0)
            ? "built-in data"
            : string.Join("; ", parts.Where(part => part.Length > 0));
    }

    /// <summary>Those that are not the default; first, those that move the SCC.</summary>
    public string[] Settings(RunSpecification run) =>
    [
        .. RunComparer.SettingChanges(new RunSpecification { Kind = run.Kind }, run)
            .Where(change => change.Field != Climates || !IsAboutClimates(run))
            .OrderBy(change => change.Field.Split('.')[0] is not ("set" or "policy" or "price"))
            .Select(change => $"{change.Field} = {ValueOf(change, run)}"),
    ];

    /// <summary>All that a search looks at.</summary>
    public IEnumerable<string> All(RunSpecification run) =>
        [Show.Title(run), run.Kind, Subject(run), .. NamesOf(run.Data), .. ClimatesOf(run), .. Settings(run)];

    private static bool IsAboutClimates(RunSpecification run) =>
        run.Climates is [_, ..] && RunKinds.All.Find(run.Kind)?.Essentials.Contains(Climates) == true;

    private static string Few(string[] names) =>
        string.Join(", ", names.Take(MostNamed))
            + (names.Length > MostNamed ? $" and {names.Length - MostNamed} more" : "");

    private string ValueOf(SettingChange change, RunSpecification run) =>
        change.Field == Climates && run.Climates is [_, ..] ? Few(ClimatesOf(run)) : change.After ?? "not set";

    private string[] NamesOf(IEnumerable<string> ids) => [.. ids.Select(id => sets.GetValueOrDefault(id).Name ?? id)];

    private string[] ClimatesOf(RunSpecification run) =>
    [
        .. (run.Climates ?? [])
            .Select(name => StoredCalibration.IdIn(name) is long id ? calibrations.GetValueOrDefault(id, name) : name),
    ];

    // Each file of a watched folder is a data set of its own.
    private string DataOf(RunSpecification run) =>
        string.Join(", ", run.Data.GroupBy(id => sets.GetValueOrDefault(id).Folder).Select(FolderOf));

    private string FolderOf(IGrouping<string?, string> ids) =>
        ids.Key is not null && ids.Count() > 1 ? $"{ids.Count()} files from {ids.Key}" : Few(NamesOf(ids));
}
