using Google.OrTools.LinearSolver;

namespace Calibrate.Engine.Numerics.LeastSquares;

/// <summary>
/// Makes max |r(x)| least inside bounds by sequential linear programs in a trust region (Madsen 1975): each step solves
/// min t subject to −t ≤ r + J d ≤ t. The solution's cost is that largest residual.
/// </summary>
internal static class LeastLargestError
{
    private const int IterationLimit = 500;
    private const double OptimalRelativeDecrease = 1e-7;
    private const double LargestRadius = 0.5;

    // Steps are relative to a parameter's size, which is never taken as less than this share of its range.
    private const double SmallestRelativeSize = 1e-4;

    public static LeastSquaresSolution Minimise(
        ILeastSquaresProblem problem, double[] start, double[] lower, double[] upper, CancellationToken cancellation)
    {
        using Linearisation first = new(problem.ResidualCount, start.Length), spare = new(problem.ResidualCount, start.Length);
        (double[] point, Linearisation jacobian, Linearisation trial) = (start, first, spare);
        problem.Linearise(point, jacobian);
        double radius = LargestRadius / 4;
        for (int iteration = 0; ; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] residuals = jacobian.Residuals();
            double largest = Largest(residuals);
            double[] reach = [.. point.Select((value, j) => radius * Math.Max(Math.Abs(value), SmallestRelativeSize * (upper[j] - lower[j])))];
            (double[] Point, double Largest)? step = LinearStep(point, residuals, jacobian, reach, lower, upper);
            LeastSquaresStop? stop = step is null ? LeastSquaresStop.Stalled
                : largest - step.Value.Largest <= OptimalRelativeDecrease * largest ? LeastSquaresStop.Optimal
                : iteration == IterationLimit ? LeastSquaresStop.IterationLimit
                : null;
            if (stop is not null)
            {
                return new(point, largest, residuals, [], iteration, stop.Value);
            }

            problem.Linearise(step!.Value.Point, trial);
            double gain = (largest - Largest(trial.Residuals())) / (largest - step.Value.Largest);
            if (gain > 0.01)
            {
                (point, jacobian, trial) = (step.Value.Point, trial, jacobian);
            }

            radius = gain > 0.75 ? Math.Min(LargestRadius, 2 * radius) : gain > 0.25 ? radius : radius / 4;
        }
    }

    private static double Largest(double[] residuals) => residuals.Aggregate(0.0, (largest, residual) => Math.Max(largest, Math.Abs(residual)));

    // Steps are in units of their reach and residuals in units of the largest, so that the program's tolerances are relative.
    private static (double[] Point, double Largest)? LinearStep(
        double[] point, double[] residuals, Linearisation jacobian, double[] reach, double[] lower, double[] upper)
    {
        double unit = Largest(residuals);
        using Solver program = Solver.CreateSolver("GLOP");
        Variable bound = program.MakeNumVar(0, double.PositiveInfinity, "");
        Variable[] steps = [.. point.Select((value, j) =>
            program.MakeNumVar(Math.Max(-1, (lower[j] - value) / reach[j]), Math.Min(1, (upper[j] - value) / reach[j]), ""))];
        for (int i = 0; i < residuals.Length; i++)
        {
            foreach (int sign in (ReadOnlySpan<int>)[1, -1])
            {
                Constraint row = program.MakeConstraint(double.NegativeInfinity, -sign * residuals[i] / unit);
                row.SetCoefficient(bound, -1);
                for (int j = 0; j < steps.Length; j++)
                {
                    double slope = sign * jacobian[i, j] * reach[j] / unit;
                    row.SetCoefficient(steps[j], Math.Abs(slope) < 1e-12 ? 0 : slope);
                }
            }
        }

        program.Minimize(bound);
        return program.Solve() == Solver.ResultStatus.OPTIMAL
            ? ([.. point.Select((value, j) => Math.Clamp(value + reach[j] * steps[j].SolutionValue(), lower[j], upper[j]))], unit * bound.SolutionValue())
            : null;
    }
}
