using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Robust;
using Calibrate.Engine.Robust.Growth;

namespace Calibrate.Engine.Published;

/// <summary>The figures of Rezai and van der Ploeg, beside those of the default robust-policy run. Modules are DICE, PAGE, FUND, DENIAL.</summary>
internal static class RezaiFigures
{
    private const string NoReading = "No reading that fits the rest of the paper gives it.";

    public static IEnumerable<PublishedFigure> All(BenchmarkSet benchmarks, CancellationToken cancellation = default)
    {
        RobustSettings settings = new();
        WarmingModule[] modules =
            [.. RobustSettings.PaperModules.Select(module => WarmingModules.Of(module, settings.OtherGases, Overrides.None))];
        RobustAnalysis ours =
            GrowthAnalysis.Run(new(GrowthEconomy.ValuesOf(settings.Reading), settings.Years), modules, cancellation: cancellation);
        return [.. Responses(modules, benchmarks), .. FirstBest(ours), .. AcrossModules(ours.Table), .. Winners(ours.Table, settings.Pessimism)];
    }

    private static PublishedFigure Figure(string quantity, double published, double? ours, double tolerance, string? note = null) =>
        new("Rezai and van der Ploeg", quantity, published, ours, tolerance, note);

    // Figure 1 and its text. The benchmarks' emissions include land use, which stands in for a module's own.
    private static IEnumerable<PublishedFigure> Responses(WarmingModule[] modules, BenchmarkSet benchmarks)
    {
        const string WithLandUse = "The paper leaves out the land-use emissions that ours include, which adds 0.08 K.";
        (string Rcp, int Module, double PeakK, double Tolerance, string? Note)[] published =
        [
            ("rcp26", 0, 2.0, 0.15, null), ("rcp26", 1, 1.7, 0.15, WithLandUse), ("rcp26", 2, 1.7, 0.15, null),
            ("rcp85", 0, 6.4, 0.1, null), ("rcp85", 1, 4.3, 0.1, NoReading), ("rcp85", 2, 4.7, 0.1, NoReading),
        ];
        foreach ((string rcp, int module, double peakK, double tolerance, string? note) in published)
        {
            double ours =
                WarmingPath.PeakWarmingK(modules[module] with { LandGtCPerYear = _ => 0 }, benchmarks.Scenarios[rcp].EmissionsGtCPerYear!);
            yield return Figure($"{modules[module].Climate.Name}: peak warming under {Experiments.Title(rcp)} (K)", peakK, ours, tolerance, note);
        }

        double transient = ConcentrationRun.OnePercentCo2.WarmingAtYearEnds(modules[0].Climate, 70)[^1];
        yield return Figure("DICE: transient response (K)", 1.7, transient, 0.05,
            "The paper quotes it from Nordhaus; DICE-2013R's equations give less.");
    }

    // Table 3, and the diagonal of Table 4a.
    private static IEnumerable<PublishedFigure> FirstBest(RobustAnalysis ours)
    {
        const double PerTonneCarbon = Units.TonnesCo2PerTonneCarbon;
        IEnumerable<PublishedFigure> Row(
            string quantity,
            double[] published,
            Func<PolicyPath?, Outcome, double?> value,
            Func<int, double, double> tolerance,
            Func<int, string?>? note = null) =>
            published.Select((figure, m) =>
                Figure($"{ours.Table.Climates[m]}: {quantity}", figure, value(ours.FirstBest[m], ours.Table.Outcomes[m][m]),
                    tolerance(m, figure), note?.Invoke(m)));

        // PAGE is the least certain reading, and DENIAL has no tax.
        return
        [
            .. Row("tax in 2010 (USD/tC)", [76, 47, 51], (path, _) => PerTonneCarbon * path?.CarbonPrice[0],
                (m, figure) => (m == 1 ? 0.15 : 0.03) * figure),
            .. Row("peak tax (USD/tC)", [432, 125, 146], (path, _) => PerTonneCarbon * path?.CarbonPrice.Max(), (_, figure) => 0.03 * figure,
                m => m == 0 ? "It depends on the horizon and the late forcing, which the paper leaves open." : NoReading),
            .. Row("subsidy in 2010 (USD/tC)", [154, 122, 127, 72], (path, _) => PerTonneCarbon * path?.Subsidy?[0],
                (_, figure) => 0.03 * figure),
            .. Row("peak subsidy (USD/tC)", [403, 426, 423, 408], (path, _) => PerTonneCarbon * path?.Subsidy?.Max(),
                (_, figure) => 0.02 * figure, m => m == 3 ? NoReading : null),
            .. Row("end of the fossil era", [2045, 2056, 2054, 2082], (path, _) => path?.EndOfFossilEra, (_, _) => 2),
            .. Row("carbon budget (GtC)", [401, 581, 546, 1094], (_, own) => own.CarbonBudget, (_, figure) => 0.03 * figure),
            .. Row("peak warming (K)", [2.2, 2.1, 2.0, 0.9], (_, own) => own.PeakWarming, (_, _) => 0.15),
            .. Row("first-best welfare", [729.134, 729.387, 729.426, 729.985], (_, own) => own.Welfare, (_, _) => 0.05),
        ];
    }

    // Tables 5 and 4b, by true module and then policy, off the diagonal.
    private static IEnumerable<PublishedFigure> AcrossModules(DecisionTable ours)
    {
        double[][] regret =
        [
            [0, 0.054, 0.039, 0.616, 4.927],
            [0.042, 0, 0.002, 0.185, 1.694],
            [0.032, 0.001, 0, 0.240, 2.446],
            [0.273, 0.132, 0.148, 0, 0.534],
        ];
        double[][] warming = [[2.2, 2.5, 2.4, 3.2, 4.8], [1.9, 2.1, 2.1, 2.6, 3.8], [1.8, 2.1, 2.0, 2.7, 4.3]];
        IEnumerable<PublishedFigure> Cells(
            string quantity, double[][] published, Func<int, int, double?> value, Func<double, double> tolerance) =>
            from m in Enumerable.Range(0, published.Length)
            from p in Enumerable.Range(0, ours.Policies.Count)
            where p != m
            let policy = p < ours.Climates.Count ? $"{ours.Policies[p]}'s policy" : ours.Policies[p]
            select Figure($"{ours.Climates[m]} under {policy}: {quantity}", published[m][p], value(m, p), tolerance(published[m][p]));

        return
        [
            .. Cells("regret", regret, ours.Regret, figure => Math.Max(0.02, 0.2 * figure)),
            .. Cells("peak warming (K)", warming, (m, p) => ours.Outcomes[m][p].PeakWarming, _ => 0.25),
        ];
    }

    private static PublishedFigure[] Winners(DecisionTable ours, double pessimism)
    {
        static PublishedFigure Wins(string rule, string published, Ranking? ranking) =>
            Figure($"{published} wins under {rule} (1 is yes)", 1, ranking is null ? null : ranking.Winner == published ? 1 : 0, 0);

        ByRule<Ranking>? all = ours.Rankings(pessimism);
        return
        [
            Wins("max-min", "DICE", all?.MaxMin),
            Wins("max-max", "DENIAL", all?.MaxMax),
            Wins("Hurwicz's rule", "PAGE", all?.Hurwicz),
            Wins("min-max regret", "PAGE", all?.MinMaxRegret),
            Wins("min-max regret without denial", "FUND", ours.Rankings(pessimism, WarmingModules.Denial.Name)?.MinMaxRegret),
        ];
    }
}
