using Calibrate.Engine.Policy;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>The solved policies: first-year figures, and paths.</summary>
internal static class PolicyBlocks
{
    private const int LastYearDrawn = 2200;

    private static (string Title, string Unit, Func<PolicyPaths, double[]> Path)[] Drawn(int priceYear) =>
    [
        ("Social cost of carbon", Wording.PathUnit(priceYear), paths => paths.Scc),
        ("Carbon price", Wording.PathUnit(priceYear), paths => paths.CarbonPrice),
        ("Abatement", "share of industrial emissions", paths => paths.Abatement),
        ("Warming", "K", paths => paths.Temperature),
    ];

    public static IEnumerable<Section> Of(IReadOnlyList<CalibrationResult> all)
    {
        CalibrationResult[] priced = [.. all.Where(one => one.Policies.Count > 0)];
        if (priced is [CalibrationResult first, ..])
        {
            yield return new Section(
                "Policy",
                [
                    new Paragraph("Optimal: abatement is free. Baseline: the carbon price is held to a low path for 225 years. No policy: nothing is abated. "
                        + "Given: your own path. Saving is optimal under all. Under an interior optimum the SCC equals the carbon price."),
                    new Paragraph(Wording.StockSccNote),
                    .. first.Policies.GroupBy(solve => solve.Economy).SelectMany(economy => Economy(first.Name, [.. economy], priced)),
                    .. priced.Length > 1 ? AcrossCalibrations(all, first.Policies[0]) : [],
                ]);
        }
    }

    /// <summary>A few years of one solve.</summary>
    public static Table PathTable(PolicyPaths paths)
    {
        // An economy that starts in 2020 has its headline in 2025.
        int[] milestones = [paths.Year[0] == 2020 ? 2025 : 2020, 2030, 2050, 2075, 2100, 2150, 2200, 2300];
        IEnumerable<int> periods = milestones.Select(year => Array.FindIndex(paths.Year, start => start >= year)).Where(n => n > 0).Prepend(0).Distinct();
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
            ("year", p.Year), ("scc_usd_per_tco2", p.Scc), ("scc_stock_usd_per_tco2", p.SccStock), ("carbon_price_usd_per_tco2", p.CarbonPrice),
            ("abatement", p.Abatement), ("warming_k", p.Temperature), ("atmosphere_gtc", p.Atmosphere), ("emissions_gtco2_per_yr", p.Emissions),
            ("saving_rate", p.Saving), ("capital_trillion_usd", p.Capital), ("gross_output_trillion_usd_per_yr", p.GrossOutput),
            ("consumption_trillion_usd_per_yr", p.Consumption),
        ];
        return new Table("", [.. columns.Select(column => column.Name)], p.Year.Select(Cell[] (_, n) => [.. columns.Select(column => Cell.Number(column.Path[n]))]));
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
            new Table($"Limits, {solves[0].Climate}", ["Policy", "Limit", "Value", "Reached", "Binds", "Shadow price"], rows)
            {
                Note = "A shadow price is what easing the limit by one unit is worth, in trillion USD of "
                    + $"{solves[0].PriceYear}, of consumption in {solves[0].StartYear}.",
            },
        ];
    }

    private static Block[] Economy(string drawnName, PolicyResult[] drawn, CalibrationResult[] priced)
    {
        (CalibrationResult One, PolicyResult[] Solves)[] rows =
            [.. priced.Select(one => (one, one.Policies.Where(solve => solve.Economy == drawn[0].Economy).ToArray()))];
        PolicyResult[] solves = [.. rows.SelectMany(row => row.Solves)];
        string[] policies = [.. drawn.Select(solve => Json.NameOf(solve.Policy))];
        return
        [
            new Heading($"The {drawn[0].Economy} economy"),
            new Table(
                $"Emitted in {drawn[0].SccYear}, in USD of {drawn[0].PriceYear} per tonne of CO2",
                ["Calibration", .. policies.Select(name => $"SCC, {name}"), .. policies.Select(name => $"Stock SCC, {name}"), .. policies.Select(name => $"Peak K, {name}")],
                rows.Select(Cell[] (row) =>
                [
                    row.One.Override is null ? row.One.Name : $"{row.One.Name} (overridden)",
                    .. row.Solves.Select(solve => solve.Converged ? Cell.Number(solve.Scc, "F2") : Wording.NoScc(solve.Stop)),
                    .. row.Solves.Select(solve => Cell.Number(solve.SccStock, "F2")),
                    .. row.Solves.Select(solve => Cell.Number(solve.Converged ? solve.Paths.Temperature.Max() : null, "F2")),
                ]))
            {
                Note = $"{solves.Count(solve => solve.Converged)} of {solves.Length} solves converged; the largest optimality residual among them is "
                    + $"{solves.Where(solve => solve.Converged).Select(solve => solve.OptimalityResidual).DefaultIfEmpty().Max():0.0e0}.",
            },
            .. Limits(drawn),
            new Notice("Notes", Tone.Plain, [.. drawn.SelectMany(solve => solve.Warnings).Concat(drawn.Select(solve => solve.SccNote).OfType<string>()).Distinct()]),
            PathCharts(drawnName, drawn[0].PriceYear, path =>
                [.. drawn.Where(solve => solve.Converged).Select((solve, colour) =>
                new ChartLine(Wording.PolicyName(solve.Policy), Shown(solve, path).X, Shown(solve, path).Y, colour))]),
        ];
    }

    private static Block[] AcrossCalibrations(IReadOnlyList<CalibrationResult> all, PolicyResult headline) =>
    [
        new Heading($"All calibrations: {headline.Economy} economy, {Wording.PolicyName(headline.Policy)}"),
        PathCharts(
            "",
            headline.PriceYear,
            path => new Colouring(all)
                .Lines(one => one.Policies is [{ Converged: true } solve, ..] ? Shown(solve, path) : null)),
    ];

    private static Charts PathCharts(
        string subject, int priceYear, Func<Func<PolicyPaths, double[]>, ChartLine[]> lines) => new(
        [
            .. Drawn(priceYear).Select(
                one => new Chart(
                    subject.Length == 0 ? one.Title : $"{one.Title}, {subject}", "year", one.Unit,
                    lines(one.Path))).Where(chart => chart.Lines.Count > 0),
        ]);

    private static (double[] X, double[] Y) Shown(PolicyResult solve, Func<PolicyPaths, double[]> path)
    {
        int count = solve.Paths.Year.Count(year => year <= LastYearDrawn);
        return (solve.Paths.Year[..count], path(solve.Paths)[..count]);
    }
}
