using Calibrate.Engine.Stochastic.Collocation;
using MathNet.Numerics.LinearAlgebra;

namespace Calibrate.Engine.Stochastic.Bellman;

/// <summary>
/// Reduced-rank extrapolation. While the controls are held the iteration is nearly linear, and its slow error lies in a few directions.
/// The weights, summing to one, that best cancel the steps between iterates then also combine the iterates into their limit.
/// </summary>
internal static class Extrapolation
{
    // Relative to the steps' size. It keeps the weights from magnifying rounding and what is not linear.
    private const double Ridge = 1e-12;

    public static double[] Limit(IReadOnlyList<double[]> iterates)
    {
        Vector<double>[] steps =
            [.. iterates.Zip(iterates.Skip(1), (before, after) => Vector<double>.Build.Dense(Spans.WeightedSum([-1, 1], [before, after])))];
        Matrix<double> products = Matrix<double>.Build.Dense(steps.Length, steps.Length, (i, j) => steps[i].DotProduct(steps[j]));
        Vector<double> weights = (products + Matrix<double>.Build.DenseDiagonal(steps.Length, Ridge * products.Trace()))
            .Solve(Vector<double>.Build.Dense(steps.Length, 1));
        return weights.ForAll(double.IsFinite) ? Spans.WeightedSum([.. weights / weights.Sum()], [.. iterates.Skip(1)]) : iterates[^1];
    }
}
