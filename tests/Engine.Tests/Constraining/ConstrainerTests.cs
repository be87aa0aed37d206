using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Constraining;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Engine.Uncertainty;
using MathNet.Numerics.Statistics;
using static Calibrate.Engine.Tests.Constraining.Ensembles;

namespace Calibrate.Engine.Tests.Constraining;

public class ConstrainerTests
{
    private static readonly ConstrainSettings Small = new() { Draws = 30_000, Members = 200 };

    [Theory]
    [InlineData(0, 7.443, 0.096)]
    [InlineData(1, 0.959, 0.371)]
    [InlineData(3, 12.80, 0.224)]
    [InlineData(4, 79.63, 0.516)]
    [InlineData(7, 1.224, 0.205)]
    public void The_prior_is_centred_and_spread_as_the_references(int parameter, double median, double deviationOfLog)
    {
        double[] logs = [.. Prior.Select(model => Math.Log(model.Values[parameter]))];

        // Ours has one model more than the reference's 33, which can move a mean by some of its standard error.
        Near.Absolute(Math.Log(median), logs.Mean(), deviationOfLog / Math.Sqrt(33));
        Near.Relative(deviationOfLog, logs.StandardDeviation(), 1 / Math.Sqrt(2 * 33));
    }

    [Fact]
    public void A_seed_gives_the_same_members_on_any_number_of_threads()
    {
        IReadOnlyList<double[]> alone = With(Small, threads: 1).Ensemble.Members;
        Assert.Equal(alone, With(Small, threads: 5).Ensemble.Members);
        Assert.NotEqual(alone[0], With(Small with { Seed = 2 }).Ensemble.Members[0]);
    }

    [Fact]
    public void A_target_of_the_users_is_met() =>
        Within("2.5, 3.5, 5", WithTargets("ecs=2.5,3.5,5").Reached(Constraint.Ecs), 0.15);

    [Fact]
    public void Two_layers_warm_as_three_do()
    {
        double Median(ConstrainedEnsemble ensemble) => Outlook.Of(ensemble, BuiltIn.Ssps["ssp245"], Cancellation).P50;
        Near.Absolute(Median(Usual), Median(With(new() { Model = "two-layer" }).Ensemble), 0.08);
    }

    [Theory]
    [InlineData("cannot be met: no draw", "ecs=0.2,0.3,0.4")]
    [InlineData("cannot be met", "ecs=1.9,2,2.1", "tcr=2.3,2.4,2.5")]
    [InlineData("P5,P50,P95 rising", "ecs=5,3,2")]
    [InlineData("P5,P50,P95 rising", "ecs=2,NaN,5")]
    [InlineData("warming, energy, aerosol, ecs, tcr", "sensitivity=2,3,5")]
    public void Targets_that_cannot_be_met_are_refused_with_the_cause(string cause, params string[] targets) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => WithTargets(targets)).Message);

    [Fact]
    public void Few_draws_are_warned_of_and_then_refused()
    {
        Assert.Contains("effective sample size is only", Assert.Single(With(Small with { Draws = 15_000 }).Warnings));
        Assert.Contains(
            "an ensemble needs 200", Assert.Throws<InputException>(() => With(Small with { Draws = 3000 })).Message);
    }

    [Fact]
    public void A_member_that_counts_from_1850_to_1900_goes_on_as_it_would_from_1750()
    {
        ConstrainedEnsemble few = Usual with { Members = [.. Usual.Members.Take(3)] };
        var drivers = Drivers.Of(few.History, 2024);
        (ClimateModel from, ClimateModel to) = (few.Climates(2015, Cancellation)[2], few.Climates(2025, Cancellation)[2]);
        TemperatureDynamics<Real> layers = from.BindTemperature<Real>();
        Real[] state = Real.Constants<Real>([.. from.Temperature.InitialState]);
        foreach ((int year, double other) in few.OtherForcingWPerM2(drivers, 2015)[2].Values.Index())
        {
            double doublings = drivers.Doublings[Drivers.IndexOf(2015 + year)];
            Forcing<Real> forcing = new(doublings, layers.DoublingForcingWPerM2 * doublings + other);
            layers.Step(state, forcing, forcing, 2015 + year);
        }

        Assert.All(to.Temperature.InitialState.Zip(state), pair => Near.Absolute(pair.First, pair.Second.Value, 1e-10));
    }

    [Fact]
    public void A_few_solves_give_the_prices_of_solving_all()
    {
        Pricing pricing = new(Dice2023Economy.Model, PolicyRule.Optimal, new(), new Dictionary<string, double>());
        EnsemblePrice price = new(With(Small with { Members = 100 }).Ensemble, pricing, Cancellation);
        (EnsembleScc all, EnsembleScc some) = (price.Solving(100), price.AtOwnOptimum());
        Near.Relative(all.Mean, some.Mean, 0.01);
        Near.Relative(all.P5, some.P5, 0.02);
        Near.Relative(all.P95, some.P95, 0.02);
    }

    [Fact]
    public void A_drivers_share_is_its_part_of_the_variance()
    {
        RandomStream random = new(1, 0);
        double[][] x =
            [.. Enumerable.Range(0, 3).Select(_ => Enumerable.Range(0, 20_000).Select(_ => random.Normal()).ToArray())];
        double[] y = [.. x[0].Zip(x[1], (first, second) => 2 * first + second)];
        Near.Absolute(0.8, SccDriver.Explained(x[0], y), 0.03);
        Near.Absolute(0, SccDriver.Explained(x[2], y), 0.01);
    }
}
