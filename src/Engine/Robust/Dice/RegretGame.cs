using Google.OrTools.LinearSolver;

namespace Calibrate.Engine.Robust.Dice;

/// <summary>
/// The zero-sum game of known policies against climates, as a linear program: minimise z subject to Σ_k mix_k regret_km ≤ z
/// in every climate m. Its dual prices are the weights on the climates that are hardest to meet.
/// </summary>
internal sealed record RegretGame(double Value, double[] Mix, double[] Weights)
{
    private const double Negligible = 1e-9;

    /// <param name="regrets">By policy, then by climate.</param>
    /// <param name="scale">The size of a regret that matters, since the solver's tolerances are absolute.</param>
    public static RegretGame? Solve(IReadOnlyList<double[]> regrets, double scale)
    {
        using Solver solver = Solver.CreateSolver("GLOP");
        Variable worst = solver.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "worst");
        Variable[] mix = solver.MakeNumVarArray(regrets.Count, 0, double.PositiveInfinity);
        Constraint whole = solver.MakeConstraint(1, 1);
        Constraint[] climates = [.. regrets[0].Select(_ => solver.MakeConstraint(double.NegativeInfinity, 0))];
        Array.ForEach(mix, share => whole.SetCoefficient(share, 1));
        foreach ((int climate, Constraint row) in climates.Index())
        {
            row.SetCoefficient(worst, -1);
            for (int policy = 0; policy < mix.Length; policy++)
            {
                row.SetCoefficient(mix[policy], regrets[policy][climate] / scale);
            }
        }

        solver.Minimize(worst);
        return solver.Solve() == Solver.ResultStatus.OPTIMAL
            ? new(scale * worst.SolutionValue(), Shares(mix.Select(share => share.SolutionValue())),
                Shares(climates.Select(row => -row.DualValue())))
            : null;
    }

    private static double[] Shares(IEnumerable<double> solved)
    {
        double[] kept = [.. solved.Select(share => share > Negligible ? share : 0)];
        double sum = kept.Sum();
        return [.. kept.Select(share => share / sum)];
    }
}
