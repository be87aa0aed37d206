using Calibrate.Engine.Policy;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Price;

/// <summary>A priced climate for people, and for CSV.</summary>
internal static class PriceBlocks
{
    public static Headline Headline(PolicyResult solve) => solve.Failure is string failure
        ? new(solve.Climate, Tone.Bad, "No SCC", "", failure)
        : new(
            solve.Climate, solve.Accepted == true ? Tone.Good : Tone.Caution, $"{solve.Scc:F2}",
            Wording.DatedUnit(solve.SccYear, solve.PriceYear), Wording.SccDefinition(solve));

    public static Block[] Paths(PolicyResult solve)
    {
        string convergence = $"Welfare {solve.Welfare:F5}. Converged in {solve.Iterations} iterations, "
            + $"with an optimality residual of {solve.OptimalityResidual:0.0e0}.";
        return
        [
            SolveBlocks.PathTable(solve.Paths) with
            {
                Title = $"Prices in {Wording.PathUnit(solve.PriceYear)}",
                Note = $"{solve.SccNote} {convergence}".TrimStart(),
            },
            .. SolveBlocks.Limits(solve),
            new Paragraph(Wording.StockSccNote),
        ];
    }

    /// <summary>Every period of each. One that has no solution has one row, with the cause.</summary>
    public static Table Csv(IEnumerable<(string Case, PolicyResult Solve)> solves)
    {
        IReadOnlyList<string> columns = SolveBlocks.WholePaths(PolicyPaths.Empty).Columns;
        IEnumerable<Cell[]> PeriodsOf(PolicyResult solve) =>
            SolveBlocks.WholePaths(solve.Paths).Rows.DefaultIfEmpty([.. columns.Select(_ => Cell.Number(null))]);
        return new(
            "",
            ["case", "accepted", "economy", "policy", "price_year", .. columns, "failure"],
            solves.SelectMany(one => PeriodsOf(one.Solve).Select(Cell[] (period) =>
            [
                one.Case, Cell.Flag(one.Solve.Accepted == true), one.Solve.Economy, Json.NameOf(one.Solve.Policy),
                Cell.Number(one.Solve.PriceYear), .. period, one.Solve.Failure,
            ])));
    }
}
