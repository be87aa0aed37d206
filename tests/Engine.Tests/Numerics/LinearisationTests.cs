using Calibrate.Engine.Numerics.LeastSquares;
using MathNet.Numerics.LinearAlgebra;

namespace Calibrate.Engine.Tests.Numerics;

public class LinearisationTests
{
    // Seven parameters fill one block, and more spill into the next.
    [Theory]
    [InlineData(1, 4)]
    [InlineData(7, 31)]
    [InlineData(8, 30)]
    [InlineData(16, 41)]
    public void The_normal_equations_are_the_products_of_the_dense_Jacobian(int parameters, int count)
    {
        Matrix<double> jacobian = Matrix<double>.Build.Random(count, parameters, seed: 1);
        (Vector<double> residuals, Vector<double> later) = (Vector<double>.Build.Random(count, seed: 2), Vector<double>.Build.Random(count, seed: 3));
        using Linearisation here = new(count, parameters), there = new(count, parameters);
        here.Set(residuals.ToArray(), (i, j) => jacobian[i, j]);
        there.Set(later.ToArray(), (_, _) => 9);
        (double[] information, double[] gradient, double[] mixed) = (new double[parameters * parameters], new double[parameters], new double[parameters]);

        double cost = here.NormalEquations(information, gradient);
        here.GradientFor(there, mixed);

        double[] expected = [residuals * residuals, .. jacobian.TransposeThisAndMultiply(jacobian).ToRowMajorArray(), .. residuals * jacobian, .. later * jacobian];
        Assert.All(expected.Zip([cost, .. information, .. gradient, .. mixed]), pair => Near.Absolute(pair.First, pair.Second, 1e-12));
    }
}
