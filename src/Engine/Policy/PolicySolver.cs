using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Numerics.Control;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Policy;

/// <summary>Finds the best abatement and saving that a policy allows, and the social cost of carbon along them.</summary>
internal static class PolicySolver
{
    private const double UsualSavingRate = 0.25;
    private const double SettledForcingWPerM2 = 1e-7;
    private const int MostForcingRounds = 100;

    public static PolicyResult Solve(PolicyCase question, CancellationToken cancellation = default)
    {
        (PolicyProblem problem, ControlSolution solution) = Optimise(question, cancellation);
        return Describe(problem, solution);
    }

    public static (PolicyProblem Problem, ControlSolution Solution) Optimise(PolicyCase question, CancellationToken cancellation = default)
    {
        PolicyProblem problem = new(question);
        if (BeyondReach(problem, cancellation) is ControlSolution closest)
        {
            return (problem, closest);
        }

        ControlSolution solution = ControlSolver.Maximise(problem, Guesses(question.Economy), cancellation: cancellation);
        return question.NonCo2 == NonCo2Forcing.ProportionalGiven ? SettleGivenForcing(problem, solution, cancellation) : (problem, solution);
    }

    public static PolicyResult Describe(PolicyProblem problem, ControlSolution solution)
    {
        (PolicyCase question, Economy economy) = (problem.Case, problem.Case.Economy);
        bool converged = solution.Stop == ControlStop.Optimal;
        PolicyPaths paths = converged ? PolicyPaths.Of(problem, solution) : PolicyPaths.Empty;
        LimitOutcome[] limits = converged ? LimitOutcome.Of(problem, solution)
            : solution.Stop == ControlStop.LimitUnreachable ? LimitOutcome.OfUnmet(problem, solution.Path)
            : [];
        return new PolicyResult
        {
            Climate = question.Climate.Name,
            Economy = economy.Model.Name,
            Policy = question.Policy,
            Scenario = question.Scenario,
            NonCo2 = question.NonCo2,
            Stop = solution.Stop,
            Failure = converged ? null : PolicyFindings.Failure(problem, solution, limits),
            Iterations = solution.Iterations,
            OptimalityResidual = solution.Residual,
            Welfare = converged ? economy.WelfareScale.Scale * solution.Path.Rewards.Sum() + economy.WelfareScale.Offset : null,
            StartYear = economy.Model.StartYear,
            SccPeriod = economy.SccPeriod,
            PriceYear = economy.Model.PriceYear,
            TimePreference = economy.TimePreferencePerYear,
            RiskPremium = economy.RiskPremiumPerYear,
            InequalityAversion = economy.InequalityAversion,
            Damage = economy.Damage.CoefficientPerK2,
            DamageFunction = economy.Damage.Formula,
            StepYears = economy.StepYears,
            NegativeEmissions = economy.Periods.Any(period => period.LargestAbatement > 1),
            MaxTemperature = question.MaxTemperatureK,
            Limits = limits,
            Warnings = [.. question.Notes, .. PolicyFindings.Warnings(problem, paths, limits)],
            Paths = paths,
        };
    }

    // The most abatement that the policy allows keeps every quantity lowest, so a ceiling that it passes cannot be met. Where
    // that is not full abatement, saving matters too, and is the one chosen without the ceilings: ruining the economy does not count.
    private static ControlSolution? BeyondReach(PolicyProblem problem, CancellationToken cancellation)
    {
        if (!PathLimit.Ceilings(problem.Case).Any())
        {
            return null;
        }

        bool abatesFully = problem.Case.Policy == PolicyRule.Optimal
            && problem.Case.Economy.Periods.All(period => period.LargestAbatement >= 1);
        Trajectory? free = abatesFully ? null : Optimise(problem.Case.WithoutCeilings(), cancellation).Solution.Path;
        Trajectory path = new(problem);
        path.Follow(problem, (period, control) => control == PolicyProblem.Saving ? free?.Inputs[period][control] ?? UsualSavingRate : double.MaxValue);
        return LimitOutcome.OfUnmet(problem, path).Length == 0 ? null : ControlSolution.Unreachable(path);
    }

    // A plausible path first. Where damages would swallow output along it: full abatement, and then little saving too.
    private static IEnumerable<Func<int, int, double>> Guesses(Economy economy) =>
    [
        (period, control) => control == PolicyProblem.Saving ? UsualSavingRate : Math.Min(1, 0.2 + period * economy.StepYears / 125),
        (_, control) => control == PolicyProblem.Saving ? UsualSavingRate : 1,
        (_, control) => control == PolicyProblem.Saving ? 0.01 : 1,
    ];

    // The forcing that is taken as given must be the one that the solution produces: iterate to that fixed point.
    private static (PolicyProblem, ControlSolution) SettleGivenForcing(PolicyProblem problem, ControlSolution solution, CancellationToken cancellation)
    {
        ClimateDynamics<Real> climate = problem.BindClimate<Real>();
        double[]? given = null;
        for (int round = 0; solution.Stop == ControlStop.Optimal; round++)
        {
            Trajectory path = solution.Path;
            double[] produced = [.. Enumerable.Range(0, problem.Periods).Select(period =>
                OtherForcing.Proportional.ShareOfCo2 * climate.ForcingOf(
                    problem.CarbonStateIn(path, period), default).TotalWPerM2.Value)];
            if (given is not null && produced.Zip(given, (a, b) => Math.Abs(a - b)).Max() <= SettledForcingWPerM2)
            {
                break;
            }

            if (round == MostForcingRounds)
            {
                return (problem, solution with { Stop = ControlStop.IterationLimit });
            }

            int earlierIterations = solution.Iterations;
            problem = new PolicyProblem(problem.Case, given = produced);
            solution = ControlSolver.Maximise(problem, [(period, control) => path.Inputs[period][control]], cancellation: cancellation);
            solution = solution with { Iterations = earlierIterations + solution.Iterations };
        }

        return (problem, solution);
    }
}
