using Calibrate.Calibrator.Dashboard.Listings;
using Calibrate.Engine;
using Calibrate.Worker.Jobs.Changes;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Calibrate.Calibrator.Dashboard.Pages.Runs;

/// <summary>Any few runs as ?run=, oldest first; or two in a chosen order, as ?before= and ?after=.</summary>
internal sealed class CompareModel(RunComparer comparer, RunArchive archive, RunRows rows, RunPrices prices) : PageModel
{
    // As many as one colour has dashes for.
    private const int MostRuns = 7;

    public RunTable Table { get; private set; } = null!;

    public IReadOnlyList<Block> Overlay { get; private set; } = [];

    /// <summary>Null unless there are two runs.</summary>
    public RunComparison? Changes { get; private set; }

    public void OnGet(long[] run, long? before, long? after)
    {
        long[] ids = (before, after) is (long first, long second) ? [first, second] : [.. run.Distinct().Order()];
        if (ids.Length is 0 or > MostRuns)
        {
            throw new InputException("run", $"{ids.Length} are ticked. Go back, and tick from 1 to {MostRuns}.");
        }

        CancellationToken aborted = HttpContext.RequestAborted;
        Run[] runs = [.. ids.Distinct().Select(archive.Get)];
        Table = new(rows.Of(runs));
        Changes = ids is [long from, long to] ? comparer.Compare(from, to, aborted) : null;
        Overlay = [.. Paths(runs, aborted), .. Changes is null ? Settings(runs) : []];
    }

    private static Block[] Settings(Run[] runs)
    {
        RunSpecification usual = new();
        Dictionary<string, SettingChange>[] changes =
            [.. runs.Select(run => RunComparer.SettingChanges(usual, run.Specification).ToDictionary(change => change.Field))];
        Cell[][] table =
        [
            .. changes.SelectMany(own => own.Values).DistinctBy(change => change.Field).Select(Cell[] (change) =>
            [
                change.Field, change.Before ?? "not set",
                .. changes.Select(own => (Cell)(own.TryGetValue(change.Field, out SettingChange? one) ? one.After ?? "not set" : "default")),
            ]),
        ];
        return table.Length == 0
            ? [new Paragraph("All settings are the defaults.")]
            : [new Table("Settings that are not the defaults", ["Field", "Default", .. runs.Select(run => $"Run {run.Id}")], table)];
    }

    private Block[] Paths(Run[] runs, CancellationToken cancellation)
    {
        var solved = runs.Select(run => (run.Id, Solves: prices.SolvesOf(run, cancellation).Where(one => one.Converged).ToArray())).ToArray();
        IEnumerable<DrawnSolve> drawn = solved.SelectMany(run => run.Solves).Select(solve => new DrawnSolve(
            $"{solve.Climate}, {solve.Economy}, {Wording.PolicyName(solve.Policy)}", solve, ClimateColours.Of(solve.Climate)));
        return
        [
            SolveBlocks.Overlay(drawn),
            new Notice("Not drawn", Tone.Plain, [.. solved.Where(run => run.Solves.Length == 0).Select(run => $"Run {run.Id} has no priced path.")]),
        ];
    }
}
