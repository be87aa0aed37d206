using Calibrate.Worker;
using Calibrate.Worker.Jobs.Changes;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Calibrator.Dashboard.Listings;

internal enum RunOrder
{
    Number,
    Title,
    Scc,
    State,
}

/// <summary>A run with what tells it from others.</summary>
/// <param name="Settings">Those that are not the default; first, those that move the SCC.</param>
internal sealed record RunRow(Run Run, DatedScc Price, string Data, IReadOnlyList<string> Settings);

/// <param name="Order">Null where the table cannot be sorted or ticked.</param>
internal sealed record RunTable(IReadOnlyList<RunRow> Rows, RunOrder? Order = null, bool IsRising = false);

/// <summary>Describes, searches and sorts runs.</summary>
internal sealed class RunRows(RunArchive archive, DataLibrary library, RunPrices prices)
{
    private const int DataSetsNamed = 2;

    public RunRow[] Of(IReadOnlyList<Run> runs)
    {
        Dictionary<string, string> names = NamesIn(runs.Select(run => run.Specification));
        return [.. runs.Select(run => new RunRow(run, PriceOf(run), DataOf(run.Specification, names), SettingsOf(run.Specification)))];
    }

    public Paged<Run> Find(Paging paging, RunFilter filter, SearchWords words, RunOrder order, bool isRising)
    {
        if (words.IsEmpty && order == RunOrder.Number && !isRising)
        {
            return archive.List(paging, filter);
        }

        RunOutline[] all = archive.Outlines(filter);
        Dictionary<string, string> names = words.IsEmpty ? [] : NamesIn(all.Select(run => run.Specification));
        IEnumerable<RunOutline> found = all.Where(run => words.IsEmpty || words.AreIn(TextOf(run, names)));
        Paged<long> page = paging.Of(Sorted(found, order, isRising).Select(run => run.Id).ToArray().AsQueryable());
        return new(archive.Listed([.. page.Items]), page.Page, page.PageSize, page.Total);
    }

    private static string[] SettingsOf(RunSpecification asked) =>
    [
        .. RunComparer.SettingChanges(new RunSpecification { Kind = asked.Kind }, asked)
            .OrderBy(change => change.Field.Split('.')[0] is not ("set" or "policy" or "price"))
            .Select(change => $"{change.Field} = {change.After ?? "not set"}"),
    ];

    private static string DataOf(RunSpecification asked, Dictionary<string, string> names)
    {
        string first = string.Join(", ", asked.Data.Take(DataSetsNamed).Select(id => names.GetValueOrDefault(id, id)));
        return asked.Data.Count switch
        {
            0 => "built-in data",
            <= DataSetsNamed => first,
            int count => $"{first} and {count - DataSetsNamed} more",
        };
    }

    private static string TextOf(RunOutline run, Dictionary<string, string> names) => string.Join(
        ' ',
        [
            $"{run.Id}", Show.Title(run.Specification), run.Specification.Kind, Json.NameOf(run.State), run.Calibration,
            DataOf(run.Specification, names), .. run.Specification.Data.Select(names.GetValueOrDefault), .. SettingsOf(run.Specification),
        ]);

    private Dictionary<string, string> NamesIn(IEnumerable<RunSpecification> all) =>
        library.NamesOf([.. all.SelectMany(asked => asked.Data).Distinct()]);

    private DatedScc PriceOf(Run run) => run.Calibrations is [StoredCalibration main, ..]
        ? new(main.Scc, main.SccYears)
        : prices.OfPriceRun(run.Id, run.State, run.Specification) ?? new(null, "");

    // Runs without an SCC come last either way, and ties stay newest first.
    private IEnumerable<RunOutline> Sorted(IEnumerable<RunOutline> runs, RunOrder order, bool isRising)
    {
        IEnumerable<RunOutline> By<TKey>(Func<RunOutline, TKey> key) => isRising ? runs.OrderBy(key) : runs.OrderByDescending(key);
        double? SccOf(RunOutline run) => run.Scc ?? prices.OfPriceRun(run.Id, run.State, run.Specification)?.Scc;
        return order switch
        {
            RunOrder.Title => By(run => Show.Title(run.Specification).ToUpperInvariant()),
            RunOrder.Scc => By(SccOf).OrderBy(run => SccOf(run) is null),
            RunOrder.State => By(run => run.State),
            _ => By(run => run.Id),
        };
    }
}
