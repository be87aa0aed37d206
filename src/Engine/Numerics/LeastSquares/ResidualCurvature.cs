namespace Calibrate.Engine.Numerics.LeastSquares;

/// <summary>
/// A secant estimate of S = Σ r ∇²r, the part of the Hessian that Gauss–Newton leaves out and for want of which it converges
/// only linearly on noisy data. As in NL2SOL (Dennis, Gay and Welsch 1981), S is used only while it predicts better than zero.
/// </summary>
internal sealed class ResidualCurvature(int size)
{
    private readonly double[] estimate = new double[size * size];
    private readonly double[] step = new double[size];

    // (J' − J)ᵀr' − S step, which is zero where S is right.
    private readonly double[] miss = new double[size];

    public bool IsTrusted { get; private set; }

    public double this[int row, int column] => estimate[row * size + column];

    /// <summary>Learns from a step that was taken.</summary>
    public void Update(SearchPoint from, SearchPoint to)
    {
        from.Linearisation.GradientFor(to.Linearisation, miss);
        for (int i = 0; i < size; i++)
        {
            step[i] = to.Point[i] - from.Point[i];
        }

        (double gaussNewton, double curvature) = (0, 0);
        for (int i = 0; i < size; i++)
        {
            double curved = RowTimesStep(estimate, i);
            gaussNewton -= step[i] * (2 * from.Gradient[i] + RowTimesStep(from.Information, i));
            curvature += step[i] * curved;
            miss[i] = to.Gradient[i] - miss[i] - curved;
        }

        double decrease = from.Cost - to.Cost;
        IsTrusted = Math.Abs(gaussNewton - curvature - decrease) < Math.Abs(gaussNewton - decrease);
        AddRankOne();
    }

    // The symmetric update, which is skipped where it would divide by almost nothing.
    private void AddRankOne()
    {
        (double along, double magnitude) = (0, 0);
        for (int i = 0; i < size; i++)
        {
            along += miss[i] * step[i];
            magnitude += Math.Abs(miss[i] * step[i]);
        }

        for (int i = 0; Math.Abs(along) > 1e-6 * magnitude && i < size; i++)
        {
            double share = miss[i] / along;
            for (int j = 0; j < size; j++)
            {
                estimate[i * size + j] += share * miss[j];
            }
        }
    }

    private double RowTimesStep(double[] matrix, int row)
    {
        double sum = 0;
        for (int j = 0; j < size; j++)
        {
            sum += matrix[row * size + j] * step[j];
        }

        return sum;
    }
}
