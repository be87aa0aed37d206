using Calibrate.Engine.Policy;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>The solved policies: first-year figures, and paths.</summary>
internal static class PolicyBlocks
{
    private const string Meanings =
        "Optimal: emissions are cut for as long as a further cut is worth its cost. Baseline: the carbon price is held "
        + "to a low path for 225 years. No policy: nothing is cut. Given: your own path. Under each, saving is chosen "
        + "for the best. The optimal carbon price equals the SCC, unless a cap on abatement holds it down.";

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
                    new Paragraph(Meanings),
                    new Paragraph(Wording.StockSccNote),
                    .. first.Policies.GroupBy(solve => solve.Economy).SelectMany(economy => Economy(first.Name, [.. economy], priced)),
                    .. priced.Length > 1 ? AcrossCalibrations(all, first.Policies[0]) : [],
                ]);
        }
    }

    /// <summary>What each policy leads to in the economy of the classic SCC; nothing if none was solved.</summary>
    public static Chart[] Overview(CalibrationResult main)
    {
        PolicyResult[] solves =
            [.. main.Policies.Where(solve => solve.Converged && solve.Economy == main.Policies[0].Economy)];
        if (solves is not [PolicyResult first, ..])
        {
            return [];
        }

        string title = $"The policy: warming in the {first.Economy} economy";
        Chart chart = SolveBlocks.PathChart(title, "K", ByPolicy(main.Name, solves), paths => paths.Temperature);
        return [chart with { Note = Meanings }];
    }

    private static IEnumerable<DrawnSolve> ByPolicy(string name, PolicyResult[] solves) =>
        solves.Select(solve => new DrawnSolve(Wording.PolicyName(solve.Policy), solve, ClimateColours.Of(name)));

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
                    row.One.Label(),
                    .. row.Solves.Select(solve => solve.Converged ? Cell.Number(solve.Scc, "F2") : Wording.NoScc(solve.Stop)),
                    .. row.Solves.Select(solve => Cell.Number(solve.SccStock, "F2")),
                    .. row.Solves.Select(solve => Cell.Number(solve.Converged ? solve.Paths.Temperature.Max() : null, "F2")),
                ]))
            {
                Note = $"{solves.Count(solve => solve.Converged)} of {solves.Length} solves converged; the largest optimality residual among them is "
                    + $"{solves.Where(solve => solve.Converged).Select(solve => solve.OptimalityResidual).DefaultIfEmpty().Max():0.0e0}.",
            },
            .. SolveBlocks.Limits(drawn),
            new Notice("Notes", Tone.Plain, [.. drawn.SelectMany(solve => solve.Warnings).Concat(drawn.Select(solve => solve.SccNote).OfType<string>()).Distinct()]),
            new Charts(
            [
                .. Drawn(drawn[0].PriceYear).Where(_ => drawn.Any(solve => solve.Converged)).Select(one =>
                    SolveBlocks.PathChart($"{one.Title}, {drawnName}", one.Unit, ByPolicy(drawnName, drawn), one.Path)),
            ]),
        ];
    }

    private static Block[] AcrossCalibrations(IReadOnlyList<CalibrationResult> all, PolicyResult headline) =>
    [
        new Heading($"All calibrations: {headline.Economy} economy, {Wording.PolicyName(headline.Policy)}"),
        new Charts(
        [
            .. Drawn(headline.PriceYear).Select(one => new Chart(one.Title, "year", one.Unit, HeadlineLines(all, one.Path)))
                .Where(chart => chart.Lines.Count > 0),
        ]),
    ];

    private static ChartLine[] HeadlineLines(IReadOnlyList<CalibrationResult> all, Func<PolicyPaths, double[]> path) =>
        new Colouring(all).Lines(one => one.Policies is [{ Converged: true } solve, ..] ? Shown(solve, path) : null);

    private static (double[] X, double[] Y) Shown(PolicyResult solve, Func<PolicyPaths, double[]> path)
    {
        int count = solve.Paths.Year.Count(year => year <= SolveBlocks.LastYearDrawn);
        return (solve.Paths.Year[..count], path(solve.Paths)[..count]);
    }
}
