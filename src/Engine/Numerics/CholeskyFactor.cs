using MathNet.Numerics.LinearAlgebra;

namespace Calibrate.Engine.Numerics;

internal static class CholeskyFactor
{
    /// <summary>
    /// L with L Lᵀ = the matrix. Null if that is not positive definite, which rounding can do to the inverse of a
    /// nearly singular matrix.
    /// </summary>
    public static Matrix<double>? Of(Matrix<double> matrix)
    {
        try
        {
            return matrix.Cholesky().Factor;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
