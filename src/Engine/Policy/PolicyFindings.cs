using Calibrate.Engine.Numerics;
using Calibrate.Engine.Numerics.Control;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Policy;

/// <summary>Says in plain words why a solve failed, and what to keep in mind about one that did not.</summary>
internal static class PolicyFindings
{
    // A last period that weighs more than this share of the heaviest one cuts the sum off before it has converged.
    private const double HeaviestLastPeriod = 0.05;

    public static string Failure(PolicyProblem problem, ControlSolution solution, IReadOnlyList<LimitOutcome> limits) => solution.Stop switch
    {
        ControlStop.ImpossibleStart => Impossibility(problem, solution.Path),
        ControlStop.LimitUnreachable => string.Join(" ", limits.Select(limit =>
            $"{limit.Name} of {limit.Value} {limit.Unit} cannot be met: the best attainable under this policy is "
            + $"{limit.Reached:G5} {limit.Unit}, reached in {limit.Year}.")),
        ControlStop.LimitsNotMet => "The solver did not find a path within all limits at once. They may conflict, or leave almost no room: ease one.",
        _ => $"The solver did not converge: {(solution.Stop == ControlStop.Stalled ? "no step improves welfare" : "it ran out of iterations")} "
            + $"after {solution.Iterations} of them, with an optimality residual of {solution.Residual:G2}.",
    };

    public static IEnumerable<string> Warnings(PolicyProblem problem, PolicyPaths paths, IReadOnlyList<LimitOutcome> limits)
    {
        Economy economy = problem.Case.Economy;
        double lastWeight = problem.Weight(problem.Periods - 1) / Enumerable.Range(0, problem.Periods).Max(problem.Weight);
        if (lastWeight > HeaviestLastPeriod)
        {
            yield return $"Welfare has not converged when the {economy.Model.Name} economy ends in {economy.Periods[^1].Year}: its last period still weighs "
                + $"{100 * lastWeight:F0} % of its heaviest, so the SCC depends on that date. The annual economy lengthens its horizon as needed.";
        }

        foreach (LimitOutcome limit in limits.Where(limit => limit.IsCeiling && limit.ShadowPrices is [.., YearPrice last] && last.Year > paths.Year[^1]))
        {
            yield return $"{limit.Name} binds as late as {limit.ShadowPrices[^1].Year}, after the years shown. It holds for the whole horizon, and raises the SCC from the start.";
        }

        foreach (PathLimit limit in PathLimit.OfEconomy(problem.Case).Except(problem.Limits))
        {
            IEnumerable<double> path = limit.Quantity == LimitedQuantity.WarmingK ? paths.Temperature : FossilUseGtC(economy, paths);
            if (path.Zip(paths.Year).FirstOrDefault(point => limit.Excess<Real>(point.First).Value > 0) is { Second: > 0 and double year })
            {
                string passing = limit.IsFloor ? "Warming falls below the floor" : $"Industrial emissions pass the {economy.Model.Name} economy's cap";
                yield return $"{passing} of {limit.Value} {limit.Unit} by {year} under this policy. "
                    + "That limit is reported, not imposed.";
            }
        }
    }

    private static IEnumerable<double> FossilUseGtC(Economy economy, PolicyPaths paths)
    {
        double usedGtC = economy.FossilReserve!.UsedGtC;
        foreach ((double emissions, PeriodInputs period) in paths.Emissions.Zip(economy.Periods))
        {
            yield return usedGtC;
            usedGtC += economy.StepYears * (emissions - period.LandGtCo2PerYear) / Units.TonnesCo2PerTonneCarbon;
        }
    }

    private static string Impossibility(PolicyProblem problem, Trajectory path)
    {
        int period = Math.Max(0, Array.FindIndex(path.Rewards, reward => !double.IsFinite(reward)));
        double warmingK = problem.WarmingK(path, period);
        double year = problem.Case.Economy.Periods[period].Year;
        return double.IsFinite(warmingK)
            ? $"The economy collapses in {year}, at {warmingK:F1} K, even with the most abatement that this policy allows: "
                + "damages exceed output. Lower the damage coefficient, use the ratio form, or allow more abatement."
            : $"The climate cannot be run past {year}, as happens when negative emissions empty the atmosphere. Turn them off, or abate less.";
    }
}
