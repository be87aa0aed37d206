using Calibrate.Engine.Numerics;
using Calibrate.Engine.Numerics.Control;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using CsCheck;

namespace Calibrate.Engine.Tests.Policy;

public class PolicySolverTests
{
    [Fact]
    public void The_SCC_is_the_cost_of_a_small_pulse() =>
        Gen.Select(Gen.OneOfConst("annual", "dice-2016r"), Gen.Enum<PolicyRule>(), Gen.Double[2, 4.5], Gen.Double[0.01, 0.03], Gen.Int[0, 10]).ForAll(6, sample =>
        {
            (string economy, PolicyRule policy, double ecs, double timePreference, int period) = sample;
            PolicyCase question = Cases.Of("cdice", economy, policy, ("ecs", ecs), ("timePreference", timePreference));
            PolicyResult result = question.Solved();

            // Solve again with a little more and a little less emitted in one period, and value the change in that period's consumption.
            const double PulseGtCo2PerYear = 0.5;
            double WelfareWith(double extra) => (question with
            {
                Economy = question.Economy with
                {
                    WelfareScale = (1, 0),
                    Periods = [.. question.Economy.Periods.Select((given, n) => n == period ? given with { LandGtCo2PerYear = given.LandGtCo2PerYear + extra } : given)],
                },
            }).Solved().Welfare!.Value;

            PeriodInputs then = question.Economy.Periods[period];
            double marginalUtility =
                question.Economy.StepYears * then.DiscountFactor * 1000 * Math.Pow(1000 * result.Paths.Consumption[period] / then.PopulationMillions, -1.45);
            double cost = 1000 * (WelfareWith(-PulseGtCo2PerYear) - WelfareWith(PulseGtCo2PerYear)) / (2 * PulseGtCo2PerYear) / marginalUtility;
            Near.Relative(cost, result.Paths.Scc[period], 1e-5);
        });

    [Fact]
    public void Under_an_interior_optimum_the_SCC_is_the_carbon_price()
    {
        PolicyPaths paths = Cases.Of("cdice", "annual", PolicyRule.Optimal).Solved().Paths;
        Assert.All(Enumerable.Range(0, 100), n => Near.Relative(paths.CarbonPrice[n], paths.Scc[n], 1e-6));
    }

    [Fact]
    public void The_annual_economys_tail_does_not_move_the_result()
    {
        PolicyCase question = Cases.Of("cdice", "annual", PolicyRule.Optimal);
        IReadOnlyList<PeriodInputs> longer = Cases.Of("cdice", "annual", PolicyRule.Optimal, ("timePreference", 0.005)).Economy.Periods;
        PeriodInputs[] periods = [.. longer.Select((period, t) => period with { DiscountFactor = Math.Exp(-0.015 * t) })];
        Assert.True(periods.Length > 1.5 * question.Economy.Periods.Count);

        (double[] usual, double[] extended) =
            (question.Solved().Paths.Scc, (question with { Economy = question.Economy with { Periods = periods } }).Solved().Paths.Scc);
        Near.Relative(extended[0], usual[0], 1e-6);
        Near.Relative(extended[^1], usual[^1], 2e-3);
    }

    [Fact]
    public void Utility_is_logarithmic_at_an_inequality_aversion_of_one()
    {
        Economy economy = Cases.Of("cdice", "annual", PolicyRule.Optimal, ("inequalityAversion", 1)).Economy;
        Near.Relative(7403 * Math.Log(1000 * 80.0 / 7403), new GrowthStep(economy).Welfare<Real>(0, 80).Value, 1e-14);
    }

    [Fact]
    public void A_collapse_gives_its_cause_and_no_numbers()
    {
        PolicyResult result = PolicySolver.Solve(Cases.Of("cdice-hadgem2-es", "dice-2016r", PolicyRule.Optimal, ("damage", 0.1), ("ecs", 12)));
        Assert.Equal((false, ControlStop.ImpossibleStart, null, null), (result.Converged, result.Stop, result.Scc, result.Welfare));
        Assert.Contains("damages exceed output", result.Failure);
        Assert.Empty(result.Paths.Scc);
    }

    [Fact]
    public void A_search_that_is_cut_short_is_not_converged()
    {
        PolicyProblem problem = new(Cases.Of("dice-2016r", "dice-2016r", PolicyRule.Optimal));
        PolicyResult result = PolicySolver.Describe(problem, ControlSolver.Maximise(problem, [(_, _) => 0.5], iterationLimit: 1));
        Assert.Equal((false, ControlStop.IterationLimit, null), (result.Converged, result.Stop, result.Scc));
    }

    [Fact]
    public void A_climate_from_another_year_is_spun_up_to_the_economys()
    {
        PolicyResult result = Cases.Of("cdice", "dice-2013r", PolicyRule.Optimal).Solved();
        Near.Absolute(830.4, result.Paths.Atmosphere[0], 2.5, "within half a year's growth");
        Assert.Contains(result.Warnings, warning => warning.Contains("spun up"));
    }
}
