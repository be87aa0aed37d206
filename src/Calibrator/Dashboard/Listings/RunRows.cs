using System.Collections.Concurrent;
using Calibrate.Worker;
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
internal sealed record RunRow(Run Run, DatedScc Price, string Subject, IReadOnlyList<string> Settings);

/// <param name="Order">Null where the table cannot be sorted or ticked.</param>
internal sealed record RunTable(IReadOnlyList<RunRow> Rows, RunOrder? Order = null, bool IsRising = false);

/// <summary>Describes, searches and sorts runs.</summary>
internal sealed class RunRows(RunArchive archive, DataLibrary library, CalibrationRegister register, RunPrices prices)
{
    private const int SpecificationsAtOnce = 500;

    // A specification never changes, and reading all of them is most of the work of a search.
    private readonly ConcurrentDictionary<long, Gist> gists = new();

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
        foreach (long[] unread in all.Select(run => run.Id).Where(id => !gists.ContainsKey(id)).Chunk(SpecificationsAtOnce))
        {
            Read(unread);
        }

        IEnumerable<RunOutline> found = all.Where(run => gists.TryGetValue(run.Id, out Gist? gist)
            && words.AreIn($"{run.Id} {Json.NameOf(run.State)} {run.Calibration} {gist.Words}"));
        Paged<long> page = paging.Of(Sorted(found, order, isRising).Select(run => run.Id).ToArray().AsQueryable());
        return new(archive.Listed([.. page.Items]), page.Page, page.PageSize, page.Total);
    }

    private void Read(long[] ids)
    {
        Dictionary<long, RunSpecification> all = archive.SpecificationsOf(ids);
        RunWords words = new([.. all.Values], library, register);
        foreach ((long id, RunSpecification asked) in all)
        {
            gists[id] = new(asked.Kind, Show.Title(asked).ToUpperInvariant(), string.Join(' ', words.All(asked)));
        }
    }

    private DatedScc PriceOf(Run run) => run.Calibrations is [StoredCalibration main, ..]
        ? new(main.Scc, main.SccYears)
        : prices.OfPriceRun(run.Id, run.State, run.Specification.Kind) ?? new(null, "");

    // Runs without an SCC come last either way, and ties stay newest first.
    private IEnumerable<RunOutline> Sorted(IEnumerable<RunOutline> runs, RunOrder order, bool isRising)
    {
        IEnumerable<RunOutline> By<TKey>(Func<RunOutline, TKey> key) => isRising
            ? runs.OrderBy(key)
            : runs.OrderByDescending(key);
        double? SccOf(RunOutline run) => run.Scc ?? prices.OfPriceRun(run.Id, run.State, gists[run.Id].Kind)?.Scc;
        return order switch
        {
            RunOrder.Title => By(run => gists[run.Id].Title),
            RunOrder.Scc => By(SccOf).OrderBy(run => SccOf(run) is null),
            RunOrder.State => By(run => run.State),
            _ => By(run => run.Id),
        };
    }

    private sealed record Gist(string Kind, string Title, string Words);
}
