using Calibrate.Engine.Analysis.Physics;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Published;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Compare;

namespace Calibrate.Worker.Tests.Runs;

/// <summary>Calel and Stainforth (2017) on the annual RCP files. Expected values are from an independent implementation.</summary>
public class ComparisonTests
{
    private static readonly Lazy<RunContext> Annual = new(() =>
        RunContext.Load(new RunSpecification { Kind = "compare", Data = [SharedData.PathOf("rcp")], Compare = new() { Draws = 1_000_000 } }));

    private static readonly Lazy<CompareResult> Result = new(() => (CompareResult)RunKinds.Run(Annual.Value).Result);

    [Fact]
    public void The_RCP85_forecasts_are_the_recomputed_ones()
    {
        ScenarioComparison rcp85 = Result.Value.Scenarios[3];
        Within(0.002, [4.582, 4.434, 4.445, 4.608, 9.196, 9.052, 9.811, 8.202], InYears(rcp85.Forecasts));
        Within(0.002, [4.228, 4.260, 4.445, 4.181, 9.143, 9.030, 9.811, 8.182], InYears(rcp85.AnnualForecasts));
        Assert.Equal("RCP forcing is from the files supplied.", Result.Value.Forcing);

        static IEnumerable<double> InYears(YearSeries[] forecasts) =>
            forecasts.Select(one => one.At(2100)).Concat(forecasts.Select(one => one.At(2300)));
    }

    [Theory]
    [InlineData(0, new[] { 0.194, 0.182, 0.094, 0.183, 0.176, 0.091 }, "2040-2045")]
    [InlineData(1, new[] { 0.805, 0.414, 0.126, 1.728, 0.796, 0.185 }, "2038-2041 2079-2097")]
    [InlineData(2, new[] { 1.529, 0.639, 0.141, 10.139, 3.281, 0.382 }, "2040-2044 2078-2084 2113-2133 2179-2296")]
    [InlineData(3, new[] { 6.543, 1.876, 0.228, 28.07, 6.938, 1.088 }, "2036-2038 2062-2064 2083-2086 2102-2109 2122-2134 2145-2164")]
    public void Tables_2_and_3_are_the_recomputed_ones(int scenario, double[] damages, string dates)
    {
        ScenarioComparison ours = Result.Value.Scenarios[scenario];
        Assert.All(damages.Zip(ours.Damages), pair => Near.Absolute(pair.First, pair.Second.Percent, Math.Max(0.002, 0.005 * pair.First)));
        Assert.Equal(dates,
            string.Join(' ', ours.Crossings.Where(one => one.Earliest is not null).Select(one => $"{one.Earliest}-{one.Latest}")));
    }

    [Theory]
    [InlineData("dice-2010", new[] { 0.306, 0.956, 1.042 })]
    [InlineData("dice-2013r", new[] { 0.238, 0.751, 0.848 })]
    [InlineData("fund", new[] { 0.235, 0.784, 0.938 })]
    public void The_same_parameters_leave_the_recomputed_spread(string source, double[] spreads)
    {
        Within(0.002, spreads, Largest(source, steps => steps.SameParameters));
        Assert.All(Result.Value.Harmonisations.Where(one => one.Source == source).SelectMany(one => one.Spreads), steps =>
            Assert.Null(steps.Instability));
    }

    [Fact]
    public void The_same_structure_leaves_almost_none() => Within(0.002, [0.020, 0.018, 0.006], Largest("fund", steps => steps.SameStructure));

    [Fact]
    public void PAGEs_long_steps_are_flagged_and_explain_nothing()
    {
        Harmonisation towardsPage = Result.Value.Harmonisations.Last(one => one.Source == "page");
        Near.AsPrinted("15.1, 8.2", [towardsPage.SameParameters[0].At(2300), towardsPage.SameParameters[3].At(2300)]);
        Assert.Null(towardsPage.Spreads[0].Instability);
        Assert.Contains("dice-2010 is numerically unstable: a step of 100 yr", towardsPage.Spreads[2].Instability);
        Assert.Null(towardsPage.Spreads[2].ByParameters);
    }

    [Theory]
    [InlineData(0, new[] { 0.747, 0.895, 0.396, 0.999, 0.905 })]
    [InlineData(1, new[] { 0.932, 0.961, 0.082, 0.581, -0.299 })]
    public void The_ensembles_have_the_recomputed_probabilities_and_correlations(int index, double[] expected)
    {
        ParameterEnsemble one = Result.Value.Ensembles[index];
        Within(0.005, expected, [one.LikelyEcsShare, one.AboveCentralCapacityShare, one.AboveHighCapacityShare, one.EcsEFoldingCorrelation,
            one.EcsCapacityCorrelation]);
    }

    // Late under RCP8.5 FUND's warming rises with its sensitivity, so the median draw gives the median forecast.
    [Fact]
    public void The_median_of_FUNDs_fan_is_the_forecast_of_its_median_draw()
    {
        Scenario rcp85 = BuiltIn.Benchmarks.Scenarios["rcp85"];
        ParameterEnsemble fund = ParameterEnsemble.OfFundAndPage([rcp85], new() { Draws = ParameterEnsemble.MostForecasts })[0];
        Overrides median = new(new Dictionary<string, double> { ["ecs"] = fund.Ecs.Median, ["eFolding"] = fund.EFolding.Median });
        YearSeries forecast = Forecaster.Of(Comparison.PaperClimates[2], median, ForecastStarts.Paper).Run(rcp85.TotalForcingWPerM2!);
        Near.Absolute(forecast.At(2300), fund.Fans[0].Warming[^1].Median, 1e-4);
    }

    [Fact]
    public void The_published_figures_that_are_not_reproduced_are_those_with_a_note()
    {
        PublishedFigure[] onMarks = [.. CalelFigures.All(BuiltIn.Benchmarks)];
        Assert.All(onMarks, figure => Assert.True(figure.IsReproduced == figure.Note is null, figure.ToString()));

        PublishedFigure[] annual = [.. CalelFigures.All(Annual.Value.Benchmarks)];
        Assert.All(annual, figure => Assert.True(figure.IsReproduced == figure.Note is null, figure.ToString()));
        Assert.Equal((7, 7), (annual.Count(figure => !figure.IsReproduced), onMarks.Count(figure => !figure.IsReproduced)));
    }

    private static double[] Largest(string source, Func<SpreadSteps, double?> spread) =>
    [
        .. Harmonisation.Years.Select((_, year) =>
            Result.Value.Harmonisations.Where(one => one.Source == source).Max(one => spread(one.Spreads[year]))!.Value),
    ];

    private static void Within(double tolerance, double[] expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);
}
