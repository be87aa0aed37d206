using Calibrate.Engine.Fitting.Sampling;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Numerics.LeastSquares;
using MathNet.Numerics.LinearAlgebra;

namespace Calibrate.Engine.Tests.Numerics;

public class CovarianceTests
{
    private const int Parameters = 8;

    // Three layers on the data of two have several directions that are all but free.
    [Fact]
    public void A_barely_determined_fit_has_a_covariance_that_can_be_factored_or_none()
    {
        Matrix<double>?[] covariances = [.. Enumerable.Range(1, 300).Select(seed =>
        {
            Matrix<double> axes = Matrix<double>.Build.Random(Parameters, Parameters, seed).QR().Q;
            var strengths = Matrix<double>.Build.DenseOfDiagonalArray([1, 1, 1, 0.1, 1e-3, 1e-11, 1e-12, 2e-13]);
            double[] information = (axes * strengths * axes.Transpose()).ToRowMajorArray();
            return new LeastSquaresSolution(new double[Parameters], 1, new double[100], information, 1, LeastSquaresStop.Optimal)
                .Covariance();
        })];

        Assert.All(covariances.OfType<Matrix<double>>(), covariance => Assert.True(covariance.Cholesky().Determinant > 0));
    }

    [Fact]
    public void A_chain_finds_its_density_from_a_covariance_that_rounding_has_spoilt()
    {
        var spoilt = Matrix<double>.Build.DenseOfRowArrays([1, 1.001], [1.001, 1]);
        MetropolisChain chain = new(x => -0.5 * (x[0] * x[0] + x[1] * x[1]), [0, 0], spoilt, new RandomStream(1, 0));

        Assert.InRange(chain.Sample(4000, 2, CancellationToken.None).Average(draw => draw[0] * draw[0]), 0.85, 1.15);
    }
}
