using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics.Control;
using Calibrate.Engine.Policy;

namespace Calibrate.Engine.Uncertainty;

/// <summary>One solved climate, whose policy nearby cases either keep or start their search from.</summary>
internal sealed class CentralSolution
{
    private readonly ControlSolution solution;

    public CentralSolution(ClimateModel climate, Pricing pricing, CancellationToken cancellation)
    {
        (Climate, Pricing, Cancellation) = (climate, pricing, cancellation);
        (Problem, solution) = PolicySolver.Optimise(pricing.CaseFor(climate), cancellation);
        Result = PolicySolver.Describe(Problem, solution);
    }

    public ClimateModel Climate { get; }

    public Pricing Pricing { get; }

    public CancellationToken Cancellation { get; }

    public PolicyProblem Problem { get; }

    public PolicyResult Result { get; }

    /// <summary>The last value holds on where another case has a longer horizon.</summary>
    public double Control(int period, int control) => solution.Path.Inputs[Math.Min(period, Problem.Periods - 1)][control];

    /// <summary>Null if the solver fails.</summary>
    public PolicyPaths? Reoptimise(PolicyCase question)
    {
        // Ceilings and forcing that is taken as given need the solver's outer loops, and so a fresh start.
        PolicyProblem problem = new(question);
        ControlSolution? warm = question.NonCo2 == NonCo2Forcing.ProportionalGiven || PathLimit.Ceilings(question).Any()
            ? null
            : ControlSolver.Maximise(problem, [Control], cancellation: Cancellation);
        (problem, ControlSolution solved) = warm is { Stop: ControlStop.Optimal } ? (problem, warm) : PolicySolver.Optimise(question, Cancellation);
        return solved.Stop == ControlStop.Optimal ? PolicyPaths.Of(problem, solved) : null;
    }

    /// <summary>The headline SCC of each case, in order; NaN where the solver fails.</summary>
    public double[] Reoptimise(IReadOnlyList<PolicyCase> questions) =>
        Concurrently.Map(questions, question => Reoptimise(question)?.Scc[Result.SccPeriod] ?? double.NaN, Cancellation);
}
