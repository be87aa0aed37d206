using Calibrate.Engine;
using Calibrate.Engine.Robust;
using Calibrate.Engine.Robust.Growth;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using static Calibrate.Worker.Reports.Model.Cell;

namespace Calibrate.Worker.Runs.Robust;

/// <summary>The report of a robust-policy run.</summary>
internal sealed class RobustReport(RobustResult result)
{
    private const int MostColumns = 7;
    private const int MostMissingListed = 8;
    private const int LastChartYear = 2200;

    // A lead below this share of the min-max regret is smaller than what the reading of a model decides.
    private const double NearTieShare = 0.05;

    private readonly DecisionTable table = result.Analysis.Table;
    private readonly ByRule<Ranking>? rankings = result.Rankings;
    private readonly bool isGrowth = result.Economy == GrowthEconomy.Name;

    private string PriceUnit => result.PriceYear is int year ? Wording.PathUnit(year) : Wording.SccUnit;

    private double? FirstYear => result.FirstBest.Max(one => one.Year);

    private double? LeastWorstRegret => table.Policies.Select((_, policy) => table.Scores(policy, 1)?.MinMaxRegret).Min();

    // Enough decimals for three digits of the regret that decides.
    private string WelfareFormat =>
        $"F{(LeastWorstRegret is > 0 and double regret ? Math.Clamp(2 - (int)Math.Floor(Math.Log10(regret)), 0, 8) : 3)}";

    public Document Document() => new(
        result.Provenance.Specification.Name ?? "Climate policy when the right climate is not known",
        [
            Headline(),
            Notice.Warnings(result.Warnings),
            Missing(),
            .. rankings is null ? (Block[])[] : [Winners(rankings)],
            .. LeastRegret(),
            FirstBest(),
            Matrix("Regret", result.Regret, WelfareFormat, result.LeastRegret?.Regrets) with { Note = $"{MatrixNote} {WelfareNote}" },
            Matrix("Welfare", result.Welfare, WelfareFormat, result.LeastRegret?.Outcomes.Select(outcome => outcome.Welfare!.Value)),
            Matrix("Peak warming (K)", result.PeakWarming, "F2", result.LeastRegret?.Outcomes.Select(outcome => outcome.PeakWarming!.Value)),
            new Notice("Left out", Tone.Bad, [.. result.LeftOut.Select(one => $"{one.Name}: {one.Reason}")]),
        ],
        [
            new("Policies", [Paths(), Scores()]),
            new("Climates", [Climates()]),
            ProvenanceBlocks.Of(result.Provenance),
        ]);

    private string MatrixNote => "Rows are the true climate, and columns the policy that is held fixed in it. Regret is that climate's best "
        + "welfare less that under the policy."
        + (table.Policies.Count > MostColumns ? " Only the policies that lead under some rule are shown here; the CSV table holds all." : "");

    private string WelfareNote => result.TrillionUsdPerWelfare is double usd
        ? $"One unit of welfare is worth about {Numbers.Show(usd, "S3")} trillion USD of consumption in the first year."
        : "";

    private Headline Headline()
    {
        string economy = (isGrowth, result.Settings.Reading) switch
        {
            (false, _) => $"The {result.Economy} economy, without its limits on fossil use and cooling. "
                + "A policy is a path of carbon prices; saving adjusts.",
            (_, GrowthReading.Reference) => "The growth model of Rezai and van der Ploeg, with three changes to its printed calibration "
                + "that were inferred because they recover the published results.",
            _ => "The growth model of Rezai and van der Ploeg with its calibration as printed, which does not give the published results.",
        };
        if (rankings is null)
        {
            return new("No policy can be ranked", Tone.Bad, "No winner", "", economy);
        }

        string winner = rankings.MinMaxRegret.Winner;
        FirstBest? own = result.FirstBest.FirstOrDefault(one => one.Climate == winner);
        return new(
            $"{(own is null ? "Doing nothing" : $"The policy of {winner}")} has the least worst regret over {table.Climates.Count} climates",
            result.Missing.Any() || result.Climates.Any(climate => climate.Override is not null) ? Tone.Caution : Tone.Good,
            $"{own?.CarbonPrice ?? 0:F2}",
            $"{Wording.SccUnit} in {FirstYear}, in "
                + $"{(result.PriceYear is int year ? $"dollars of {year}" : "the paper's dollars")}",
            $"Its carbon price in {FirstYear}. {economy} {string.Join(" ", PageLabels())}".TrimEnd());
    }

    private IEnumerable<string> PageLabels() => result.Climates
        .Where(climate => climate is { Accepted: null, Name: "PAGE" or "PAGE09" }).Select(climate => $"{climate.Name} is {climate.Source}.");

    private Notice Missing()
    {
        MissingOutcome[] missing = [.. result.Missing];
        string[] unranked = [.. table.Policies.Where((_, policy) => table.Scores(policy, 1) is null)];
        return new("Missing", Tone.Bad, missing.Length == 0 ? [] :
        [
            $"{missing.Length} of {table.Climates.Count * table.Policies.Count} outcomes could not be found. "
                + $"These policies are therefore not ranked: {string.Join(", ", unranked)}.",
            .. missing.Take(MostMissingListed).Select(one => $"Policy: {one.Policy}; climate: {one.Climate}. {one.Reason}"),
        ]);
    }

    private Table Winners(ByRule<Ranking> all)
    {
        string hurwicz = $"Hurwicz: {Numbers.Percent(result.Settings.Pessimism)} on the worst";
        string[] rules = ["Max-min: best worst case", "Max-max: best best case", hurwicz, "Min-max regret"];
        IEnumerable<(string Rule, Ranking Ranking)> rows = rules.Zip(all.InOrder())
            .Concat(result.RankingsWithoutDenial is { } believed ? [("Min-max regret, denial ruled out", believed.MinMaxRegret)] : []);
        return new(
            "Winners",
            ["Rule", "Policy", "Runner-up", "Margin", ""],
            rows.Select(Cell[] (row) =>
            [
                row.Rule, row.Ranking.Winner, row.Ranking.RunnerUp, Number(row.Ranking.Margin, "S2"),
                row.Ranking.Margin < NearTieShare * LeastWorstRegret ? Badge("near tie", Tone.Caution) : "",
            ]))
        {
            Note = $"Among each climate's own optimum and no policy. Margins are in welfare; a near tie is one below "
                + $"{Numbers.Percent(NearTieShare)} of the min-max regret.",
        };
    }

    private Block[] LeastRegret()
    {
        if (result.LeastRegret is not LeastRegretPolicy least)
        {
            return [];
        }

        string Show(double regret) => Numbers.Show(regret, "S4");
        IEnumerable<string> binding = table.Climates.Zip(least.Weights).Where(one => one.Second > 0)
            .Select(one => $"{one.First} {one.Second:F2}");
        return
        [
            new Notice(
                least.Converged ? "A single path with less regret" : "A single path with less regret (the search did not converge)",
                least.Converged ? Tone.Good : Tone.Caution,
                [
                    $"Chosen among all paths, and not only each climate's own, the worst regret is {Show(least.WorstRegret)}: "
                        + $"{100 * least.Reduction:F1} % below the best candidate's {Show(least.BestCandidateRegret)}.",
                    $"Its carbon price is {string.Join(", ", PricesOf(least.Path))}.",
                    $"No path can have less than {Show(least.LowerBound)}, the least expected regret under the weights "
                        + $"{string.Join(", ", binding)}.",
                ]),
        ];
    }

    private IEnumerable<string> PricesOf(PolicyPath path) =>
        from year in (int[])[2020, 2050, 2100]
        let period = Array.FindIndex(path.Year, start => start >= year)
        select $"{path.CarbonPrice[period]:F2} {PriceUnit} in {path.Year[period]}";

    private Table FirstBest()
    {
        Cell Price(double? usdPerTCo2) => isGrowth ? Number(usdPerTCo2 * Units.TonnesCo2PerTonneCarbon, "F0") : Number(usdPerTCo2, "F2");

        string[] prices =
            isGrowth
                ? ["Tax (USD/tC)", "Its peak", "Subsidy (USD/tC)", "Its peak"]
                : [$"Carbon price in {FirstYear} ({PriceUnit})", "Its peak"];
        return new(
            "Each climate's own optimum",
            ["Climate", .. prices, "Fossil era ends", "Budget (GtC)", "Peak warming (K)"],
            result.FirstBest.Select(Cell[] (one) =>
            [
                one.Climate, Price(one.CarbonPrice), Price(one.PeakCarbonPrice),
                .. isGrowth ? [Price(one.Subsidy), Price(one.PeakSubsidy)] : (Cell[])[],
                Number(one.EndOfFossilEra, "F0"), Number(one.CarbonBudget, "F0"), Number(one.PeakWarming, "F2"),
            ]))
        {
            Note = isGrowth
                ? $"Prices in {FirstYear}, per tonne of carbon as in the paper; divide by {Units.TonnesCo2PerTonneCarbon} for CO2. "
                    + "The fossil era ends when more than half of the energy is renewable. "
                    + "Not all peaks agree with the paper's: `calibrate verify` lists both."
                : $"Prices in {FirstYear}. The fossil era ends when more than half of the emissions are abated.",
        };
    }

    private Table Matrix(string title, double?[][] values, string format, IEnumerable<double>? leastRegret)
    {
        string?[] leading =
            [.. rankings?.InOrder().Select(ranking => ranking.Winner).Append(rankings.MinMaxRegret.RunnerUp) ?? [], DecisionTable.NoPolicy];
        int[] shown = [.. Enumerable.Range(0, table.Policies.Count)
            .Where(policy => table.Policies.Count <= MostColumns || leading.Contains(table.Policies[policy]))];
        double[] more = [.. leastRegret ?? []];
        return new(
            title,
            ["True climate", .. shown.Select(policy => table.Policies[policy]), .. more.Take(1).Select(_ => result.LeastRegret!.Path.Name)],
            table.Climates.Select(Cell[] (climate, row) =>
            [
                climate,
                .. shown.Select(policy => values[row][policy] is double value ? Number(value, format) : Badge("missing", Tone.Bad)),
                .. more.Skip(row).Take(1).Select(value => Number(value, format)),
            ]));
    }

    private Table Scores() => new(
        "Each policy's scores",
        ["Policy", "Worst welfare", "Best welfare", "Hurwicz", "Worst regret"],
        table.Policies.Select(Cell[] (name, policy) =>
            [name, .. table.Scores(policy, result.Settings.Pessimism)?.Select(score => Number(score, WelfareFormat)).InOrder()
                ?? Enumerable.Repeat(Number(null), 4)]));

    private Charts Paths()
    {
        Chart Of(string title, string unit, Func<PolicyPath, double[]?> values)
        {
            ChartLine? Line(PolicyPath? path) => path is null || values(path) is not double[] y
                ? null
                : new(path.Name, [.. path.Year.Where(year => year <= LastChartYear)], y, ChartLine.Ink);

            ChartLine[] optima = ClimateColours.Lines([.. result.Paths.Select(Line).OfType<ChartLine>()], "optima");
            ChartLine? least = Line(result.LeastRegret?.Path);
            return new(title, "Year", unit, least is null ? optima : [least with { Style = LineStyle.Dashed }, .. optima]);
        }

        Chart[] charts =
        [
            Of("Carbon price", PriceUnit, path => path.CarbonPrice),
            Of("Renewable subsidy", "USD per tCO2 replaced", path => path.Subsidy),
            Of(isGrowth ? "Renewable share of energy" : "Abatement", "Share", path => path.Abatement),
            Of("Warming under each climate's own optimum", "K", path => path.Temperature),
        ];
        return new([.. charts.Where(chart => chart.Lines.Count > 0)]);
    }

    private Table Climates() => new(
        "",
        ["Climate", "Four tests", "Source"],
        result.Climates.Select(Cell[] (one) =>
            [one.Name, one.Accepted is bool accepted ? Wording.Decision(accepted, one.Override) : "not tested", one.Source]))
    {
        Note = isGrowth
            ? "The paper's modules are priced as published. Any other climate takes the land emissions and other forcing of DICE."
            : null,
    };
}
