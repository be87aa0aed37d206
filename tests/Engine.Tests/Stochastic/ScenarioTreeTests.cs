using Calibrate.Engine.Numerics;
using Calibrate.Engine.Stochastic;
using Calibrate.Engine.Stochastic.Bellman;
using Calibrate.Engine.Stochastic.Collocation;

namespace Calibrate.Engine.Tests.Stochastic;

public class ScenarioTreeTests
{
    private const int Periods = 3;

    [Theory]
    [InlineData(2)]
    [InlineData(10)]
    public void Three_periods_match_a_scenario_tree_solved_directly(double riskAversion)
    {
        StochasticSettings settings = new()
        {
            GrowthShock = 0.04,
            TemperatureShock = 0.15,
            DamageShock = 3,
            RiskAversion = riskAversion,
            ShockNodes = 2,
            CapitalRange = [1.2, 9],
            CarbonRange = [750, 1050],
            TemperatureRange = [-1, 3],
            TemperatureNodes = 10,
        };
        BellmanProblem problem = Setup.Of(settings, ("step", ScenarioTree.StepYears)).Problem;
        double[] values = [.. problem.Grid.Nodes.Select(LastValue)];
        for (int period = Periods - 1; period > 0; period--)
        {
            DateSlice<Lanes> slice = new(problem, period);
            slice.Update(values, optimise: true);
            values = slice.Values;
        }

        Decision<Real> today = new PeriodChoice<Real>(problem.Model, 0)
            .Optimise(problem.Model.Start.AsReal(), new(0.2, 0.2), problem.Continuation(values));

        // V = −(person-years to come)/(x A) at η = 2.
        double personYears = ScenarioTree.StepYears * ScenarioTree.Population(Periods * ScenarioTree.StepYears) / problem.Model.PresentWeight(Periods);
        double LastWelfare(ScenarioTree.Point at)
        {
            double t = at.Period * ScenarioTree.StepYears;
            double technology = at.Level * ScenarioTree.Technology(t);
            return -personYears / technology
                / Math.Exp(LastValue(new(Math.Log(at.Capital / technology / ScenarioTree.Population(t)), at.Carbon, at.Warming)));
        }

        ScenarioTree tree = new(Periods, riskAversion, (settings.GrowthShock, settings.TemperatureShock, settings.DamageShock), LastWelfare);
        tree.Optimise(rounds: 15);

        Near.Relative(tree.First[0], today.Controls.Abatement.Value, 1e-4, "abatement");
        Near.Relative(tree.First[1], today.Controls.Saving.Value, 1e-4, "saving");
        Near.Relative(
            tree.Welfare * ScenarioTree.Technology(0) / ScenarioTree.Population(0), problem.Model.PaperValue(today.Value.Value), 1e-6, "value");
    }

    // Any smooth bequest will do.
    private static double LastValue(State<double> state) =>
        0.4 + 0.1 * state.LogCapital - 4e-5 * state.AtmosphereGtC - 0.002 * state.WarmingK * state.WarmingK;
}
