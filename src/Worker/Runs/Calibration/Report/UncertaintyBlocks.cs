using Calibrate.Engine.Uncertainty;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>The SCC as a distribution, and its elasticities.</summary>
internal static class UncertaintyBlocks
{
    public static IEnumerable<Section> Of(UncertaintyResult? uncertainty, int priceYear) => uncertainty is null ? [] :
    [
        new Section(
            "Uncertainty",
            [
                new Notice("What is drawn", Tone.Plain, uncertainty.Notes),
                Notice.Warnings(uncertainty.Warnings),
                .. uncertainty.Distribution is SccDistribution distribution
                    ? Distribution(distribution, uncertainty.Calibration, priceYear)
                    : [],
                .. PosteriorBlocks.Of(uncertainty.Posteriors),
                .. uncertainty.Elasticities.Count > 0 ? [Elasticities(uncertainty)] : (Block[])[],
            ]),
    ];

    /// <summary>For the first screen.</summary>
    public static IEnumerable<Paragraph> Range(UncertaintyResult? uncertainty, int priceYear) =>
        uncertainty?.Distribution is not SccDistribution distribution ? [] :
    [
        new Paragraph($"90 % of {distribution.Draws:N0} draws of the fitted climate give an SCC of {distribution.Percentiles[5].Value:F1} to "
            + $"{distribution.Percentiles[95].Value:F1} {Wording.DatedUnit((int)distribution.Fan[0].Year, priceYear)}"
            + (distribution.Models.Count > 1
                ? $", across {distribution.Models.Count} climate models."
                : ". That leaves out the disagreement between climate models.")),
    ];

    private static Block[] Distribution(SccDistribution distribution, string central, int priceYear) =>
    [
        new Paragraph((distribution.Policy == DrawPolicy.Fixed
            ? $"Each of {distribution.Draws:N0} draws keeps the abatement and saving rates of {central}."
            : $"Each of {distribution.Draws:N0} draws has its own best policy, as if its climate were known from the start.")
            + " Damages and discounting are the same in all."),
        new Charts(
            [
                Fan(distribution, "Social cost of carbon", Wording.PathUnit(priceYear), year => year.Scc),
                Fan(distribution, "Warming", "K", year => year.Warming),
            ]),
        new Table(
            Wording.SccHeading((int)distribution.Fan[0].Year, priceYear),
            ["", "Mean", .. distribution.Percentiles.Keys.Select(percent => percent == 50 ? "Median" : $"{percent} %"), "Standard deviation"],
            [
                ["Value", .. Statistics(distribution).Select(one => Cell.Number(one.Value, "F2")), Cell.Number(distribution.StandardDeviation, "F2")],
                ["Monte Carlo error", .. Statistics(distribution).Select(one => Cell.Number(one.MonteCarloError, "F2")), Cell.Number(null)],
            ]),
        distribution.Shares is VarianceShares shares
            ? new Table(
                "Where its variance comes from",
                ["Source", "Share (%)"],
                [
                    distribution.Models.Count > 1
                        ? Share("Between climate models", shares.BetweenModel)
                        : ["Between climate models: not included", Cell.Number(null)],
                    Share("Within a model: its fitted parameters", shares.WithinModel),
                    Share("Carbon cycle", shares.CarbonCycle),
                ])
            : new Paragraph($"The variance is not split. That takes a spread, and two draws for every model with every carbon cycle: "
                + $"{2 * distribution.Models.Count * distribution.CarbonCycles} here."),
    ];

    private static IEnumerable<Sampled> Statistics(SccDistribution distribution) => distribution.Percentiles.Values.Prepend(distribution.Mean);

    private static Cell[] Share(string source, double share) => [source, Cell.Number(100 * share, "F1") with { BarShare = share }];

    private static Chart Fan(SccDistribution distribution, string title, string unit, Func<FanYear, double[]> percentiles)
    {
        double[] years = [.. distribution.Fan.Select(year => year.Year)];
        double[] At(int index) => [.. distribution.Fan.Select(year => percentiles(year)[index])];
        return new Chart($"{title} across the draws", "year", unit, [new("median", years, At(2), 0)])
        {
            Bands = distribution.FailedDraws == distribution.Draws
                ? []
                : [new("5 to 95 %", years, At(0), At(4), 0), new("25 to 75 %", years, At(1), At(3), 0)],
        };
    }

    private static Table Elasticities(UncertaintyResult uncertainty)
    {
        double largest = uncertainty.Elasticities.Max(one => Math.Abs(one.Elasticity));
        return new Table(
            $"Elasticities of the SCC of {uncertainty.Calibration}",
            ["Parameter", "Part", "Value", "Elasticity", "At a fixed policy"],
            uncertainty.Elasticities.Select(Cell[] (one) =>
            [
                Wording.WithUnit(one.Name, one.Unit),
                Json.NameOf(one.Part),
                Cell.Number(one.Value),
                Cell.Number(one.Elasticity, "F3") with { BarShare = double.MaxNumber(0, Math.Abs(one.Elasticity) / largest) },
                Cell.Number(one.AtFixedPolicy, "F3"),
            ]))
        { Note = "The per cent by which the SCC moves when the parameter rises 1 % and the policy is solved again. The initial state stays as it is." };
    }
}
