using System.Text.Json;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Uncertainty;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Calibrate.Engine.Tests.Uncertainty;

public class SccDistributionTests
{
    private static readonly ClimateModel Climate = Priced.Fitted();

    [Theory]
    [InlineData("annual", "two-layer", "three-box")]
    [InlineData("dice-2016r", "three-layer", "state-dependent")]
    [InlineData("dice-2013r", "one-layer", "four-box")]
    public void Draws_of_the_central_climate_give_the_solvers_path(string economy, string temperature, string carbon)
    {
        ClimateModel climate = Priced.Fitted(temperature, carbon);
        CentralSolution central = new(climate, Priced.In(economy), default);
        ClimatePopulation only =
            new([new("only", [climate.Temperature.Values.Span.ToArray()], double.PositiveInfinity)], [climate.Carbon.Values.Span.ToArray()]);
        Assert.All(Enum.GetValues<DrawPolicy>(), policy =>
        {
            SccDistribution distribution = new SccSampler(central, only, Priced.Emissions, 1).Run(2, policy);
            Near.Relative(central.Result.Scc!.Value, distribution.Mean.Value, 1e-5);
            Assert.Equal(2100, distribution.Fan[^1].Year);
            Assert.All(distribution.Fan, year =>
            {
                // Percentiles are known to half a bin.
                int period = Array.IndexOf(central.Result.Paths.Year, year.Year);
                Near.Relative(central.Result.Paths.Scc[period], year.Scc[2], 1.1e-4);
                Near.Relative(central.Result.Paths.Temperature[period], year.Warming[2], 1.1e-4);
            });
        });
    }

    [Fact]
    public void Lanes_agree_with_the_scalar_path_and_threads_change_nothing()
    {
        CentralSolution central = new(Climate, Priced.In("dice-2016r"), default);
        SccDistribution Run(bool usesLanes, int threads, int seed = 1) =>
            new SccSampler(central, Population(), Priced.Emissions, seed) { UsesLanes = usesLanes, Threads = threads }.Run(2101, DrawPolicy.Fixed);

        (SccDistribution scalar, SccDistribution lanes) = (Run(false, 2), Run(true, 1));
        Near.Relative(scalar.StandardDeviation, lanes.StandardDeviation, 1e-7);
        Assert.All(scalar.Models.Zip(lanes.Models), pair => Near.Relative(pair.First.Mean, pair.Second.Mean, 1e-7));
        Assert.Equal(JsonSerializer.Serialize(lanes), JsonSerializer.Serialize(Run(true, 5)));
        Assert.NotEqual(lanes.Mean, Run(true, 1, seed: 2).Mean);
    }

    [Fact]
    public void A_reoptimised_draw_is_that_climate_solved_on_its_own()
    {
        ClimateModel warm = Climate with { Temperature = Climate.Temperature with { Values = Climate.Temperature.Values.With("lambda", 0.7) } };
        warm = warm.StartingFrom(2015, Engine.Benchmarks.Simulation.SpinUp.To(851, warm, Priced.Emissions).State);
        ClimatePopulation only = new([new("warm", [warm.Temperature.Values.Span.ToArray()], 1)], [warm.Carbon.Values.Span.ToArray()]);
        SccSampler sampler = new(new(Climate, Priced.In("dice-2016r"), default), only, Priced.Emissions, 1);

        double own = Priced.Scc(warm, Priced.In("dice-2016r"));
        Near.Relative(own, sampler.Run(2, DrawPolicy.Reoptimised).Mean.Value, 1e-7);
        Assert.True(sampler.Run(2, DrawPolicy.Fixed).Mean.Value > 1.002 * own, "Less abatement than is best leaves a tonne more harmful.");
    }

    [Fact]
    public void Known_variances_are_split_as_they_were_made()
    {
        // Models at ±2, cycles at ±1 and unit noise: variances of 4, 1 and 1.
        ClimatePopulation population = new([new("a", [], double.PositiveInfinity), new("b", [], double.PositiveInfinity)], [[], []]);
        DrawTally tally = new(population, [2015]);
        RandomStream random = new(1, 1);
        for (int draw = 0; draw < 40_000; draw++)
        {
            (int model, int cycle) = population.PairOf(draw);
            tally.Add([30 + (4 * model - 2) + (2 * cycle - 1) + random.Normal(), 1]);
        }

        // A share's standard error is 0.002 at most.
        VarianceShares shares = tally.Summary(DrawPolicy.Fixed).Shares!;
        Assert.All([(4, shares.BetweenModel), (1, shares.WithinModel), (1, shares.CarbonCycle)], part =>
            Near.Absolute(part.Item1 / 6.0, part.Item2, 0.006));
    }

    [Fact]
    public void Monte_Carlo_errors_are_the_spread_between_seeds()
    {
        SccDistribution[] runs = [.. Enumerable.Range(1, 200).Select(seed =>
        {
            DrawTally tally = new(new([new("a", [], double.PositiveInfinity)], [[]]), [2015]);
            RandomStream random = new(seed, 1);
            for (int draw = 0; draw < 1000; draw++)
            {
                tally.Add([30 + 5 * random.Normal(), 1]);
            }

            return tally.Summary(DrawPolicy.Fixed);
        })];
        Near.Absolute(Normal.InvCDF(30, 5, 0.95), runs.Average(run => run.Percentiles[95].Value), 0.1);
        Assert.All<Func<SccDistribution, Sampled>>([run => run.Mean, run => run.Percentiles[95]], statistic =>
            Near.Relative(runs.Select(run => statistic(run).Value).StandardDeviation(), runs.Average(run => statistic(run).MonteCarloError), 0.15));
    }

    [Fact]
    public void Draws_that_ruin_the_economy_are_counted_and_left_out()
    {
        double[] mild = Climate.Temperature.Values.Span.ToArray();
        ClimatePopulation population = new([new("mild", [mild], 1), new("hot", [[20, 0.2, .. mild[2..]]], 1)], [Climate.Carbon.Values.Span.ToArray()]);
        CentralSolution central = new(Climate, Priced.In("dice-2016r", PolicyRule.None), default);
        SccDistribution distribution = new SccSampler(central, population, Priced.Emissions, 1).Run(20, DrawPolicy.Fixed);
        Assert.Equal(10, distribution.FailedDraws);
        Near.Relative(central.Result.Scc!.Value, distribution.Mean.Value, 1e-5);
    }

    [Fact]
    public void Sampling_reports_progress_and_stops_when_cancelled()
    {
        using CancellationTokenSource source = new();
        SccSampler sampler = new(new(Climate, Priced.In("dice-2016r"), source.Token), Population(), Priced.Emissions, 1)
        {
            Progress = _ => source.Cancel(),
        };
        Assert.ThrowsAny<OperationCanceledException>(() => sampler.Run(100_000_000, DrawPolicy.Fixed));
    }

    private static ClimatePopulation Population()
    {
        ModelDraws Model(double feedback) =>
            new($"{feedback}", [.. Enumerable.Range(0, 50).Select(n => Climate.Temperature.Values.With("lambda", feedback).With("C0", 60 + n).Span.ToArray())], 50);

        return new([Model(0.8), Model(1.1), Model(1.5)], [.. new[] { 0.02, 0.08 }.Select(b12 => Climate.Carbon.Values.With("b12", b12).Span.ToArray())]);
    }
}
