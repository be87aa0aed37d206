using Calibrate.Engine.Policy;
using Calibrate.Worker.Reports.Model;

namespace Calibrate.Worker.Runs.Blocks;

/// <summary>A solve as a line of a chart.</summary>
internal sealed record DrawnSolve(string Label, PolicyResult Solve, int Colour, LineStyle Style = LineStyle.Solid);

/// <summary>The paths and limits of solved policies.</summary>
internal static class SolveBlocks
{
    public const int LastYearDrawn = 2200;

    /// <summary>Those that have a solution, overlaid in the dollars of the first; nothing if none has.</summary>
    public static Charts Overlay(IEnumerable<DrawnSolve> solves)
    {
        DrawnSolve[] solved = [.. solves.Where(one => one.Solve.Converged)];
        if (solved is not [{ Solve.PriceYear: int priceYear }, ..])
        {
            return new([]);
        }

        solved = [.. solved.Select(one => one with { Solve = one.Solve.InDollarsOf(priceYear) })];
        return new(
        [
            PathChart("Social cost of carbon", Wording.PathUnit(priceYear), solved.Select(Computed), paths => paths.Scc),
            PathChart("Carbon price", Wording.PathUnit(priceYear), solved, paths => paths.CarbonPrice),
            PathChart("Emissions", "GtCO2 a year", solved, paths => paths.Emissions),
            PathChart("Warming", "K", solved, paths => paths.Temperature),
        ]);
    }

    public static Chart PathChart(
        string title, string unit, IEnumerable<DrawnSolve> solves, Func<PolicyPaths, double[]> path)
    {
        ChartLine LineOf(DrawnSolve one) =>
            ChartLine.UpTo(one.Label, one.Solve.Paths.Year, path(one.Solve.Paths), LastYearDrawn, one.Colour, one.Style);
        return new(title, "year", unit, [.. solves.Where(one => one.Solve.Converged).Select(LineOf)]) { FromZero = true };
    }

    /// <summary>A few years of one solve.</summary>
    public static Table PathTable(PolicyPaths paths)
    {
        // An economy that starts in 2020 has its headline in 2025.
        int[] milestones = [paths.Year[0] == 2020 ? 2025 : 2020, 2030, 2050, 2075, 2100, 2150, 2200, 2300];
        IEnumerable<int> periods = milestones.Select(year => Array.FindIndex(paths.Year, start => start >= year))
            .Where(n => n > 0).Prepend(0).Distinct();
        return new Table(
            "",
            ["Year", "SCC", "Stock SCC", "Carbon price", "Abatement", "Warming (K)", "Atmosphere (GtC)"],
            periods.Select(Cell[] (n) =>
            [
                Cell.Number(paths.Year[n], "0.##"),
                Cell.Number(paths.Scc[n], "F2"),
                Cell.Number(paths.SccStock[n], "F2"),
                Cell.Number(paths.CarbonPrice[n], "F2"),
                Cell.Number(paths.Abatement[n], "F3"),
                Cell.Number(paths.Temperature[n], "F2"),
                Cell.Number(paths.Atmosphere[n], "F0"),
            ]));
    }

    /// <summary>Every period of one solve, for CSV.</summary>
    public static Table WholePaths(PolicyPaths p)
    {
        (string Name, double[] Path)[] columns =
        [
            ("year", p.Year), ("scc_usd_per_tco2", p.Scc),
            ("scc_stock_usd_per_tco2", p.SccStock), ("carbon_price_usd_per_tco2", p.CarbonPrice),
            ("abatement", p.Abatement), ("warming_k", p.Temperature),
            ("atmosphere_gtc", p.Atmosphere), ("emissions_gtco2_per_yr", p.Emissions),
            ("saving_rate", p.Saving), ("capital_trillion_usd", p.Capital),
            ("gross_output_trillion_usd_per_yr", p.GrossOutput),
            ("consumption_trillion_usd_per_yr", p.Consumption),
        ];
        Cell[] RowOf(int period) => [.. columns.Select(column => Cell.Number(column.Path[period]))];
        return new Table("", [.. columns.Select(column => column.Name)], Enumerable.Range(0, p.Year.Length).Select(RowOf));
    }

    /// <summary>The limits that the user set or that bind, under each policy; nothing if there are none.</summary>
    public static Block[] Limits(params PolicyResult[] solves)
    {
        Cell[][] rows =
        [
            .. from solve in solves
               from limit in solve.Limits
               where limit.Met && (limit.IsCeiling || limit.ShadowPrice > 0)
               let years = limit.ShadowPrices.Select(price => price.Year).ToArray()
               select (Cell[])
               [
                   Json.NameOf(solve.Policy),
                   limit.Name,
                   $"{limit.Value} {limit.Unit}",
                   Cell.Number(Math.Round(limit.Reached, 4) + 0.0, "G5"),
                   years switch { [] => "never", [double only] => $"in {only}", _ => $"between {years[0]} and {years[^1]}" },
                   Cell.Number(limit.ShadowPrice, "S4"),
               ],
        ];
        return rows.Length == 0 ? [] :
        [
            new Table(
                $"Limits, {solves[0].Climate}", ["Policy", "Limit", "Value", "Reached", "Binds", "Shadow price"], rows)
            {
                Note = "A shadow price is what easing the limit by one unit is worth, in trillion USD of "
                    + $"{solves[0].PriceYear}, of consumption in {solves[0].StartYear}.",
            },
        ];
    }

    // An SCC before the first that is computed is a convention, and is not drawn.
    private static DrawnSolve Computed(DrawnSolve one)
    {
        double[] scc = [.. one.Solve.Paths.Scc.Select((value, period) => period < one.Solve.SccPeriod ? double.NaN : value)];
        return one with { Solve = one.Solve with { Paths = one.Solve.Paths with { Scc = scc } } };
    }
}
