using MathNet.Numerics.LinearAlgebra;

namespace Calibrate.Engine.Numerics.LeastSquares;

/// <param name="Cost">The sum of squared residuals.</param>
/// <param name="Information">JᵀJ at the solution, by rows.</param>
internal sealed record LeastSquaresSolution(double[] Point, double Cost, double[] Residuals, double[] Information, int Iterations, LeastSquaresStop Stop)
{
    private const double SmallestRelativeEigenvalue = 1e-13;

    public bool Converged => Stop is LeastSquaresStop.Optimal or LeastSquaresStop.ExactFit;

    /// <summary>s² = cost/(residuals − parameters).</summary>
    public double ResidualVariance => Cost / (Residuals.Length - Point.Length);

    /// <summary>s²(JᵀJ)⁻¹, which assumes independent residuals. Null where the data do not determine every parameter.</summary>
    /// <param name="variance">In place of s².</param>
    public Matrix<double>? Covariance(double? variance = null)
    {
        int size = Point.Length;
        double[] norms = [.. Enumerable.Range(0, size).Select(j => Math.Sqrt(Information[j * size + j]))];
        if (Residuals.Length <= size || !Information.All(double.IsFinite) || norms.Contains(0))
        {
            return null;
        }

        Matrix<double> correlation = Matrix<double>.Build.Dense(size, size, (i, j) => Information[i * size + j] / (norms[i] * norms[j]));
        if (correlation.Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real) < SmallestRelativeEigenvalue)
        {
            return null;
        }

        double scale = variance ?? ResidualVariance;
        Matrix<double> covariance = correlation.Inverse().MapIndexed((i, j, value) => scale * value / (norms[i] * norms[j]));

        // An exact fit has no errors at all, and so a covariance of zero.
        return scale > 0 && CholeskyFactor.Of(covariance) is null ? null : covariance;
    }
}
