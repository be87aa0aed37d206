using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Published;
using Calibrate.Engine.Robust;
using Calibrate.Engine.Robust.Growth;

namespace Calibrate.Engine.Tests.Robust;

/// <summary>Expected values are from the paper, or from an independent implementation of the same reading. Prices are in USD/tC.</summary>
public class GrowthModelTests
{
    private const double PerTonneCarbon = Units.TonnesCo2PerTonneCarbon;

    private static readonly GrowthEconomy Reference = new(GrowthEconomy.ValuesOf(GrowthReading.Reference), 600);
    private static readonly Lazy<RobustAnalysis> Paper =
        new(() => GrowthAnalysis.Run(Reference, [.. RobustSettings.PaperModules.Select(module => Module(module))]));

    [Fact]
    public void The_annual_DICE_matrices_are_the_papers()
    {
        ClimateModel dice = Module(PaperModule.Dice).Climate;
        var temperature = StepMatrices.OfTemperature(dice);
        double[] expected =
        [
            0.981436, 0.0080939, -1.123e-6, 0.018583, 0.991397, 0.0000687, -1.91e-5, 0.0005089, 0.999932,
            0.970932, 0.00184718, 0.00535475, 0.99493, 0.0207734, -0.0002172,
        ];
        double[] carbon = StepMatrices.OfCarbon(dice).Transition.ToRowMajorArray();
        double[] actual = [.. carbon, .. temperature.Transition.ToRowMajorArray(), .. temperature.Input / 3.8];
        Assert.All(expected.Zip(actual), pair => Near.Absolute(pair.First, pair.Second, 1e-6));
    }

    [Theory]
    [InlineData("RCP26", "1.99, 1.80, 1.61")]
    [InlineData("RCP85", "6.38, 5.13, 5.92")]
    public void The_modules_peak_as_recomputed_on_RCP_fossil_emissions(string rcp, string peaks)
    {
        string[][] rows = [.. File.ReadLines(SharedData.PathOf($"rcp/{rcp}_EMISSIONS.csv")).Select(line => line.Split(','))
            .Where(row => int.TryParse(row[0], out _))];
        YearSeries fossil = new([.. rows.Select(row => int.Parse(row[0]))], [.. rows.Select(row => double.Parse(row[1]))]);
        Assert.All(peaks.Split(',').Zip(RobustSettings.PaperModules), pair =>
            Near.Absolute(double.Parse(pair.First), WarmingPath.PeakWarmingK(Module(pair.Second), fossil), 0.02));
    }

    [Theory]
    [InlineData(0, 76.3, 153.6, 404, 2045, 406, 729.095)]
    [InlineData(1, 41.6, 119.7, 428, 2056, 594, 729.375)]
    [InlineData(2, 50.6, 124.8, 423, 2054, 556, 729.433)]
    [InlineData(3, 0, 71.6, 459, 2081, 1111, 729.991)]
    public void Each_first_best_is_the_recomputed_one(
        int module, double tax, double subsidy, double peakSubsidy, int end, double budget, double welfare)
    {
        (PolicyPath path, Outcome own) = (Paper.Value.FirstBest[module]!, Paper.Value.Table.Outcomes[module][module]);
        Holds(path, own, tax, subsidy, end, budget);
        Near.Relative(peakSubsidy, PerTonneCarbon * path.Subsidy!.Max(), 0.01);
        Near.Absolute(welfare, own.Welfare!.Value, 0.01);
        Assert.InRange(path.Abatement.Count(share => share is > 0 and < 1), 3, 7);
    }

    [Theory]
    [InlineData(0, new[] { 0, 0.067, 0.043, 0.728, 4.900 }, new[] { 2.19, 2.53, 2.47, 3.32, 4.83 })]
    [InlineData(1, new[] { 0.046, 0, 0.002, 0.202, 1.783 }, new[] { 1.96, 2.21, 2.16, 2.80, 3.93 })]
    [InlineData(2, new[] { 0.032, 0.002, 0, 0.268, 2.431 }, new[] { 1.81, 2.11, 2.05, 2.84, 4.29 })]
    [InlineData(3, new[] { 0.279, 0.122, 0.147, 0, 0.527 }, new[] { 0.88, 0.88, 0.88, 0.88, 0.88 })]
    public void Regret_and_warming_under_every_policy_are_the_recomputed_ones(int module, double[] regrets, double[] peaks)
    {
        for (int policy = 0; policy < regrets.Length; policy++)
        {
            Near.Absolute(regrets[policy], Paper.Value.Table.Regret(module, policy)!.Value, Math.Max(0.005, 0.02 * regrets[policy]));
            Near.Absolute(peaks[policy], Paper.Value.Table.Outcomes[module][policy].PeakWarming!.Value, 0.02);
        }
    }

    [Fact]
    public void The_published_figures_that_are_not_reproduced_are_those_with_a_note()
    {
        PublishedFigure[] figures = [.. RezaiFigures.All(BuiltIn.Benchmarks)];
        Assert.All(figures, figure => Assert.True(figure.IsReproduced == figure.Note is null, figure.ToString()));
        Assert.Equal(8, figures.Count(figure => !figure.IsReproduced));
    }

    [Fact]
    public void A_market_finds_the_first_best_from_its_tax_and_subsidy_alone()
    {
        Equilibria search = new(Reference, Module(PaperModule.Fund), default);
        Market best = search.FirstBest()!;
        double[] abrupt = [.. best.FossilShare.Select(share => Math.Round(share))];
        Near.Absolute(best.Welfare, search.Under(best.Policy, abrupt)!.Welfare, 0.001);
    }

    [Theory]
    [InlineData("printed", "Dice", false, 61, 34, 2059, 842)]
    [InlineData("printed", "Denial", false, 0, 11, 2084, 1852)]
    [InlineData("patient", "Dice", false, 187, 329, 2019, 75)]
    [InlineData("reference", "Fund", true, 53, null, null, 543)]
    [InlineData("reference", "Page09", false, 132, null, null, 207)]
    public void The_other_readings_give_their_recomputed_optima(
        string reading, string module, bool otherGases, double tax, int? subsidy, int? end, double budget)
    {
        ParameterValues values = GrowthEconomy.ValuesOf(reading == "printed" ? GrowthReading.Printed : GrowthReading.Reference);
        values = reading == "patient" ? values.With("timePreference", 0.001) : values;
        Market best = new Equilibria(new(values, 600), Module(Enum.Parse<PaperModule>(module), otherGases), default).FirstBest()!;
        Holds(GrowthAnalysis.PathOf(module, best), GrowthAnalysis.OutcomeOf(best), tax, subsidy, end, budget, printedDigit: 0.5);
    }

    // Output collapses, interest turns negative, and the rent makes fossil fuel the dearer long before any lasting switch.
    [Fact]
    public void An_equilibrium_that_is_not_found_has_no_numbers()
    {
        Outcome outcome = GrowthAnalysis.OutcomeOf(new Equilibria(Reference, Module(PaperModule.Page09), default).Under(TaxAndSubsidy.None(600)));
        Assert.Equal(Outcome.Missing(outcome.Failure!), outcome);
        Assert.Contains("No equilibrium", outcome.Failure);
    }

    [Theory]
    [InlineData("Dice")]
    [InlineData("Page")]
    [InlineData("Fund")]
    public void The_adjoint_prices_emissions_as_differences_do(string name)
    {
        const int Years = 120;
        WarmingPath path = new(Module(Enum.Parse<PaperModule>(name)), Years);
        double[] lossPerK = [.. Enumerable.Range(0, Years).Select(t => Math.Pow(0.98, t))];
        double Loss(double extraGtC)
        {
            for (int t = 0; t < Years; t++)
            {
                path.Advance(t, t == 10 ? 9 + extraGtC : 9);
            }

            return lossPerK.Select((loss, t) => loss * path.WarmingK(t)).Sum();
        }

        double difference = (Loss(0.01) - Loss(-0.01)) / 0.02;
        double[] costs = new double[Years];
        Loss(0);
        path.PriceEmissions(lossPerK, costs);
        Near.Relative(difference, costs[10], 1e-7);
    }

    private static WarmingModule Module(PaperModule module, bool otherGases = false) => WarmingModules.Of(module, otherGases, Overrides.None);

    private static void Holds(PolicyPath path, Outcome own, double tax, double? subsidy, int? end, double budget, double printedDigit = 0.05)
    {
        void Price(double expected, double actual) => Near.Absolute(expected, PerTonneCarbon * actual, Math.Max(printedDigit, 0.01 * expected));

        Price(tax, path.CarbonPrice[0]);
        Near.Relative(budget, own.CarbonBudget!.Value, 0.01);
        if (subsidy is not null && end is not null)
        {
            Price(subsidy.Value, path.Subsidy![0]);
            Near.Absolute(end.Value, path.EndOfFossilEra!.Value, 1);
        }
    }
}
