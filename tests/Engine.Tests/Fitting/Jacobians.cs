using Calibrate.Engine.Numerics;
using Calibrate.Engine.Numerics.LeastSquares;

namespace Calibrate.Engine.Tests.Fitting;

internal static class Jacobians
{
    public static void AgreeWithDifferences(IResiduals function, double[] point)
    {
        DifferentiatedResiduals problem = new(function, point, [.. Enumerable.Range(0, point.Length)]);
        using Linearisation exact = new(function.Count, point.Length);
        problem.Linearise(point, exact);
        for (int j = 0; j < point.Length; j++)
        {
            double step = 1e-5 * point[j];
            double[] At(double shift)
            {
                double[] residuals = new double[function.Count];
                function.Evaluate([.. point.Select((value, k) => (Real)(k == j ? value + shift : value))], Real.View(residuals));
                return residuals;
            }

            double[] differences = [.. At(step).Zip(At(-step), (above, below) => (above - below) / (2 * step))];
            double tolerance = 1e-6 * differences.Max(Math.Abs);
            for (int i = 0; i < differences.Length; i++)
            {
                Near.Absolute(differences[i], exact[i, j], tolerance, $"residual {i}, parameter {j}");
            }
        }
    }
}
