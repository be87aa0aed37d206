using Calibrate.Engine.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Calibrate.Engine.Fitting.Sampling;

/// <summary>
/// A Metropolis–Hastings chain that alternates two moves, both shaped like a normal approximation: a random walk, and a
/// fresh draw from a Student's t. The second mixes fast where the approximation is good; the first keeps moving where it
/// is not. The approximation is refitted during the warm-up only, so the draws that are kept have the exact target.
/// </summary>
internal sealed class MetropolisChain
{
    private const int Freedom = 4;
    private const int WarmUpRounds = 4;
    private const double WalkAcceptance = 0.25;

    private readonly Func<double[], double> logDensity;
    private readonly int size;
    private RandomStream random;
    private double[] centre;
    private double[,] factor;
    private double walkLength;

    // A state is held as x, and as z with x = centre + factor z.
    private (double[] X, double[] Z, double LogDensity) current;
    private (double[] X, double[] Z, double LogDensity) proposed;

    /// <param name="logDensity">Up to a constant; minus infinity or NaN where the density is zero, but not at the mode.</param>
    public MetropolisChain(Func<double[], double> logDensity, double[] mode, Matrix<double> covariance, RandomStream random)
    {
        (this.logDensity, this.random, size) = (logDensity, random, mode.Length);

        // The covariance only shapes the first proposals, so its diagonal will do where the whole cannot be factored.
        Matrix<double> root = CholeskyFactor.Of(covariance)
            ?? Matrix<double>.Build.DenseOfDiagonalVector(covariance.Diagonal().PointwiseAbs().PointwiseSqrt());
        (centre, factor, walkLength) = (mode, root.ToArray(), 2.38 / Math.Sqrt(size));
        (current, proposed) = (([.. mode], new double[size], logDensity(mode)), (new double[size], new double[size], 0));

        // Chains start well apart, or their agreement would prove nothing.
        for (int attempt = 0; attempt < 20; attempt++)
        {
            if (double.IsFinite(Propose(keep: 0, spread: 2)))
            {
                (current, proposed) = (proposed, current);
                break;
            }
        }
    }

    /// <summary>Warms up for half as long as it then samples. A draw is kept after every <paramref name="thinning"/> pairs of moves.</summary>
    public double[][] Sample(int draws, int thinning, CancellationToken cancellation)
    {
        for (int round = 0; round < WarmUpRounds; round++)
        {
            Refit(Run(draws * thinning / 2 / WarmUpRounds, 1, isTuning: true, cancellation));
        }

        return Run(draws, thinning, isTuning: false, cancellation);
    }

    private double[][] Run(int draws, int thinning, bool isTuning, CancellationToken cancellation)
    {
        double[][] kept = new double[draws][];
        for (int draw = 0; draw < draws; draw++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int pair = 0; pair < thinning; pair++)
            {
                bool walked = Accept(Propose(keep: 1, walkLength) - current.LogDensity);
                walkLength *= isTuning ? Math.Exp(0.05 * ((walked ? 1 : 0) - WalkAcceptance)) : 1;

                // A χ² with four degrees of freedom is −2 ln of the product of two uniforms.
                double spread = Math.Sqrt(Freedom / (-2 * Math.Log(random.Uniform() * random.Uniform())));
                Accept(Propose(keep: 0, spread) - current.LogDensity + LogStudent(current.Z) - LogStudent(proposed.Z));
            }

            kept[draw] = [.. current.X];
        }

        return kept;
    }

    private double Propose(double keep, double spread)
    {
        for (int i = 0; i < size; i++)
        {
            proposed.Z[i] = keep * current.Z[i] + spread * random.Normal();
            proposed.X[i] = centre[i];
            for (int k = 0; k <= i; k++)
            {
                proposed.X[i] += factor[i, k] * proposed.Z[k];
            }
        }

        return proposed.LogDensity = logDensity(proposed.X);
    }

    private bool Accept(double logRatio)
    {
        bool accepted = Math.Log(random.Uniform()) < logRatio;
        (current, proposed) = accepted ? (proposed, current) : (current, proposed);
        return accepted;
    }

    private double LogStudent(double[] z)
    {
        double squares = 0;
        foreach (double coordinate in z)
        {
            squares += coordinate * coordinate;
        }

        return -0.5 * (Freedom + size) * Math.Log(1 + squares / Freedom);
    }

    // Done in z, where the old approximation is the identity, and shrunk towards that so as to stay positive definite.
    private void Refit(double[][] draws)
    {
        const double PriorDraws = 20;
        var (old, origin) = (Matrix<double>.Build.DenseOfArray(factor), Vector<double>.Build.Dense(centre));
        Matrix<double> z = old.Solve(Matrix<double>.Build.Dense(size, draws.Length, (i, n) => draws[n][i] - centre[i]));
        Vector<double> mean = z.RowSums() / (draws.Length + PriorDraws);
        Matrix<double> covariance = (z.TransposeAndMultiply(z) + PriorDraws * Matrix<double>.Build.DenseIdentity(size))
            / (draws.Length + PriorDraws) - mean.OuterProduct(mean);
        Matrix<double> root = covariance.Cholesky().Factor;
        (centre, factor) = ((origin + old * mean).ToArray(), (old * root).ToArray());
        current.Z = root.Solve(Vector<double>.Build.Dense(current.Z) - mean).ToArray();
    }
}
