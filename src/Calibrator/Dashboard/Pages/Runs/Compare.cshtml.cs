using Calibrate.Calibrator.Dashboard.Listings;
using Calibrate.Engine;
using Calibrate.Engine.Policy;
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
        static Cell ValueOf(SettingChange? change) => change is null ? "default" : change.After ?? "not set";

        RunSpecification usual = new();
        Dictionary<string, SettingChange>[] changes =
            [.. runs.Select(
                run => RunComparer.SettingChanges(usual, run.Specification).ToDictionary(change => change.Field))];
        Cell[][] table =
        [
            .. changes.SelectMany(own => own.Values).DistinctBy(change => change.Field).Select(Cell[] (change) =>
            [
                change.Field, change.Before ?? "not set",
                .. changes.Select(own => ValueOf(own.GetValueOrDefault(change.Field))),
            ]),
        ];
        string[] columns = ["Field", "Default", .. runs.Select(run => $"Run {run.Id}")];
        return table.Length == 0
            ? [new Paragraph("All settings are the defaults.")]
            : [new Table("Settings that are not the defaults", columns, table)];
    }

    private Block[] Paths(Run[] runs, CancellationToken cancellation)
    {
        static DrawnSolve Drawn(PolicyResult solve) => new(
            $"{solve.Climate}, {solve.Economy}, {Wording.PolicyName(solve.Policy)}", solve, ClimateColours.Of(solve.Climate));

        PolicyResult[][] solves = [.. runs.Select(run => prices.SolvesOf(run, cancellation))];
        IEnumerable<Run> unpriced = runs.Where((_, index) => !solves[index].Any(solve => solve.Converged));
        return
        [
            SolveBlocks.Overlay(solves.SelectMany(own => own).Select(Drawn)),
            new Notice("Not drawn", Tone.Plain, [.. unpriced.Select(run => $"Run {run.Id} has no priced path.")]),
        ];
    }
}
