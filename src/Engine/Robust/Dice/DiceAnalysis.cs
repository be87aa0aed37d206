using Calibrate.Engine.Numerics.Control;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Robust.Dice;

/// <summary>
/// One DICE economy in several climates. A policy is a path of abatement, and so of carbon prices, that is held fixed
/// while saving adjusts to the true climate. The economy's own limits are lifted, since a fixed path cannot keep to them.
/// </summary>
internal sealed class DiceAnalysis
{
    private readonly (PolicyProblem Problem, ControlSolution Solution)[] optima;
    private readonly CancellationToken cancellation;

    /// <param name="cases">The optimal policy of one economy in each climate.</param>
    public DiceAnalysis(IReadOnlyList<PolicyCase> cases, CancellationToken cancellation = default)
    {
        this.cancellation = cancellation;
        optima = Concurrently.Map(
            cases,
            one => PolicySolver.Optimise(one with { Economy = one.Economy with { FossilReserve = null, KeepsWarmingPositive = false } }, cancellation),
            cancellation);
    }

    private PolicyProblem AnyProblem => optima[0].Problem;

    public RobustAnalysis Run(Action<int>? progress = null)
    {
        string[] names = [.. optima.Select(optimum => optimum.Problem.Case.Climate.Name)];
        PolicyResult[] results = [.. optima.Select(optimum => PolicySolver.Describe(optimum.Problem, optimum.Solution))];

        // No policy keeps the first abatement that history has fixed, as every optimum does.
        double[] least = [.. Enumerable.Range(0, AnyProblem.Periods).Select(period => AnyProblem.Bounds(period, PolicyProblem.Abatement).Lower)];
        double[][] candidates = [.. optima.Select(optimum => AbatementOf(optimum.Solution.Path)), least];
        Outcome Find(int climate, int policy) =>
            policy == climate ? OutcomeOf(results[climate])
            : policy < names.Length && !results[policy].Converged ? Outcome.Missing($"The optimum of {names[policy]} was not found.")
            : Under(candidates[policy], climate);

        var table = DecisionTable.Of(names, Find, progress, cancellation);
        double welfarePerTrillionUsd = AnyProblem.Case.Economy.WelfareScale.Scale / AnyProblem.Case.Economy.StepYears
            * optima[0].Solution.ProbePrices[0][PolicyProblem.ConsumptionProbe];
        return new(
            table,
            [.. results.Select((result, i) =>
                result.Converged ? PathOf(names[i], candidates[i]) with { Temperature = result.Paths.Temperature } : null)],
            results[0].Converged ? 1 / welfarePerTrillionUsd : null)
        {
            FirstFreePeriod = AnyProblem.Case.Economy.FirstAbatement is null ? 0 : 1,
            LeastRegret = LeastRegretSearch.Run(this, table, candidates),
        };
    }

    public Outcome Under(double[] abatement, int climate)
    {
        PolicyProblem problem = new(optima[climate].Problem.Case with { Policy = PolicyRule.Given, GivenAbatement = abatement });
        Trajectory own = optima[climate].Solution.Path;
        ControlSolution solution =
            ControlSolver.Maximise(problem, [(period, control) => own.Inputs[period][control]], cancellation: cancellation);
        return OutcomeOf(
            solution.Stop == ControlStop.Optimal ? PolicySolver.Describe(problem, solution) : PolicySolver.Solve(problem.Case, cancellation));
    }

    public Outcome[] InEveryClimate(double[] abatement) =>
        Concurrently.Map([.. Enumerable.Range(0, optima.Length)], climate => Under(abatement, climate), cancellation);

    /// <summary>The abatement that maximises the weighted sum of welfare over the climates; null if the search fails.</summary>
    public double[]? BestUnder(double[] weights, double[] guess)
    {
        int[] weighted = [.. Enumerable.Range(0, weights.Length).Where(climate => weights[climate] > 0)];
        SharedAbatement problem =
            new([.. weighted.Select(climate => optima[climate].Problem)], [.. weighted.Select(climate => weights[climate])]);
        double Guess(int period, int control) =>
            control == PolicyProblem.Abatement ? guess[period] : optima[weighted[control - 1]].Solution.Path.Inputs[period][PolicyProblem.Saving];

        ControlSolution solution = ControlSolver.Maximise(problem, [Guess], cancellation: cancellation);
        return solution.Stop == ControlStop.Optimal ? AbatementOf(solution.Path) : null;
    }

    public PolicyPath PathOf(string name, double[] abatement)
    {
        int reported = AnyProblem.Case.Economy.ReportedPeriods;
        return new(
            name,
            Year: [.. AnyProblem.Case.Economy.Periods.Take(reported).Select(period => period.Year)],
            CarbonPrice: [.. abatement.Take(reported).Select((share, period) => AnyProblem.Growth.CarbonPriceUsdPerTCo2(period, share))],
            Subsidy: null,
            abatement[..reported],
            Temperature: null);
    }

    private double[] AbatementOf(Trajectory path) =>
        [.. Enumerable.Range(0, AnyProblem.Periods).Select(period => path.Inputs[period][PolicyProblem.Abatement])];

    // The last quarter of the path is left out, as abatement falls off towards the horizon. Removals do not count against the budget.
    private Outcome OutcomeOf(PolicyResult result)
    {
        Economy economy = AnyProblem.Case.Economy;
        int reliable = economy.ReportedPeriods * 3 / 4;
        double burntGtCo2PerYear = result.Paths.Emissions.Take(reliable)
            .Zip(economy.Periods, (all, period) => Math.Max(0, all - period.LandGtCo2PerYear)).Sum();
        double budgetGtC = burntGtCo2PerYear * economy.StepYears / Units.TonnesCo2PerTonneCarbon;
        return result.Converged
            ? new(result.Welfare, result.Paths.Temperature.Take(reliable).Max(), budgetGtC)
            : Outcome.Missing(result.Failure!);
    }
}
