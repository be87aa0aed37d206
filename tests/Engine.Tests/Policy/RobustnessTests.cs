using Calibrate.Engine.Climate;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Tests.Policy;

public class RobustnessTests
{
    [Theory]
    [InlineData(false, 30)]
    [InlineData(true, 5)]
    public void Seeded_cases_converge_or_have_no_solution(bool withLimits, int count) => Assert.All(Enumerable.Range(0, count), seed =>
    {
        var drawn = SeededPolicyCase.Of(seed, withLimits);
        PolicyResult result = PolicySolver.Solve(drawn.Case);
        Assert.True(SeededPolicyCase.IsSettled(result), $"{drawn.Description}: {result.Failure}");
        Assert.True(result.Converged ? result is { OptimalityResidual: < 1e-6, Scc: > 0 } && result.Limits.All(limit => limit.Met) : result.Failure is not null, drawn.Description);
    });

    // The bound for dice-2023 is the others', times its authors' headline over DICE-2016R's.
    [Fact]
    public void Every_preset_is_priced_in_every_economy() => Assert.All(
        from climate in Presets.Names from economy in EconomyCatalogue.Names select (climate, economy),
        pair => Assert.InRange(
            Cases.Of(pair.climate, pair.economy, PolicyRule.Optimal).Solved().Scc!.Value,
            1,
            pair.economy == Dice2023Economy.Model.Name ? 100 * 59.067 / 30.697 : 100));

    [Fact]
    public void Both_SCCs_converge_to_one_value_as_the_step_shrinks()
    {
        PolicyResult[] solves = [.. ((double[])[0.5, 0.25, 0.125]).Select(step => Cases.Of("cdice", "annual", PolicyRule.Optimal, ("step", step)).Solved())];
        double Limit(Func<PolicyResult, double?> scc)
        {
            double[] values = [.. solves.Select(solve => scc(solve)!.Value)];

            // A first-order scheme halves its error with the step, and Richardson's rule then gives the limit.
            Near.Absolute(2, (values[0] - values[1]) / (values[1] - values[2]), 0.15);
            return 2 * values[2] - values[1];
        }

        Near.Relative(Limit(solve => solve.Scc), Limit(solve => solve.SccStock), 1e-3);
    }

    [Fact]
    public void Welfare_that_does_not_converge_is_named()
    {
        (string, double)[] patient = [("timePreference", 0), ("inequalityAversion", 0.5)];
        Assert.Contains("does not converge", Assert.Throws<InputException>(() => Cases.Of("cdice", "annual", PolicyRule.Optimal, patient)).Message);
        Assert.Contains(Cases.Of("cdice", "dice-2016r", PolicyRule.Optimal, patient).Solved().Warnings, warning => warning.Contains("has not converged"));
        Assert.Empty(Cases.Of("cdice", "dice-2016r", PolicyRule.Optimal).Solved().Warnings);
    }
}
