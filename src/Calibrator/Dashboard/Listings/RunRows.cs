using Calibrate.Worker;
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
internal sealed record RunRow(Run Run, DatedScc Price, string Subject, IReadOnlyList<string> Settings);

/// <param name="Order">Null where the table cannot be sorted or ticked.</param>
internal sealed record RunTable(IReadOnlyList<RunRow> Rows, RunOrder? Order = null, bool IsRising = false);

/// <summary>Describes, searches and sorts runs.</summary>
internal sealed class RunRows(RunArchive archive, DataLibrary library, CalibrationRegister register, RunPrices prices)
{
    public RunRow[] Of(IReadOnlyList<Run> runs)
    {
        RunWords words = new([.. runs.Select(run => run.Specification)], library, register);
        RunRow RowOf(Run run) =>
            new(run, PriceOf(run), words.Subject(run.Specification), words.Settings(run.Specification));
        return [.. runs.Select(RowOf)];
    }

    public Paged<Run> Find(Paging paging, RunFilter filter, SearchWords words, RunOrder order, bool isRising)
    {
        if (words.IsEmpty && order == RunOrder.Number && !isRising)
        {
            return archive.List(paging, filter);
        }

        RunOutline[] all = archive.Outlines(filter);
        IEnumerable<RunOutline> found = words.IsEmpty ? all : Matching(all, words);
        Paged<long> page = paging.Of(Sorted(found, order, isRising).Select(run => run.Id).ToArray().AsQueryable());
        return new(archive.Listed([.. page.Items]), page.Page, page.PageSize, page.Total);
    }

    private IEnumerable<RunOutline> Matching(RunOutline[] runs, SearchWords wanted)
    {
        RunWords words = new([.. runs.Select(run => run.Specification)], library, register);
        string TextOf(RunOutline run) =>
            string.Join(' ', [$"{run.Id}", Json.NameOf(run.State), run.Calibration, .. words.All(run.Specification)]);
        return runs.Where(run => wanted.AreIn(TextOf(run)));
    }

    private DatedScc PriceOf(Run run) => run.Calibrations is [StoredCalibration main, ..]
        ? new(main.Scc, main.SccYears)
        : prices.OfPriceRun(run.Id, run.State, run.Specification) ?? new(null, "");

    // Runs without an SCC come last either way, and ties stay newest first.
    private IEnumerable<RunOutline> Sorted(IEnumerable<RunOutline> runs, RunOrder order, bool isRising)
    {
        IEnumerable<RunOutline> By<TKey>(Func<RunOutline, TKey> key) => isRising
            ? runs.OrderBy(key)
            : runs.OrderByDescending(key);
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
