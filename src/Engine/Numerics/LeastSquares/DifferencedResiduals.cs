namespace Calibrate.Engine.Numerics.LeastSquares;

/// <summary>Residuals that dual numbers cannot follow, such as those of a whole policy solve, differentiated by backward differences.</summary>
/// <param name="errors">Any other count than <paramref name="count"/> marks a point that cannot be evaluated.</param>
internal sealed class DifferencedResiduals(Func<double[], double[]> errors, int count) : ILeastSquaresProblem
{
    private const double RelativeStep = 1e-6;

    public int ResidualCount => count;

    public void Linearise(ReadOnlySpan<double> point, Linearisation into)
    {
        double[] here = At([.. point]);
        double[][] columns = new double[point.Length][];
        for (int j = 0; j < point.Length; j++)
        {
            double step = RelativeStep * Math.Max(Math.Abs(point[j]), 0.1);
            double[] moved = [.. point];
            moved[j] -= step;
            columns[j] = [.. here.Zip(At(moved), (a, b) => (a - b) / step)];
        }

        into.Set(here, (i, j) => columns[j][i]);
    }

    private double[] At(double[] point) => errors(point) is double[] values && values.Length == count ? values : [.. Enumerable.Repeat(double.NaN, count)];
}
