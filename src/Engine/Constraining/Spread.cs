using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Calibrate.Engine.Constraining;

/// <summary>
/// A quantity's 5th, 50th and 95th percentiles. As a distribution it is the two-piece normal that has them.
/// </summary>
internal record Spread(double P5, double P50, double P95)
{
    private const double ScoreOfP95 = 1.645;

    public static Spread Of(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);

        // Hazen's rule takes each value as the middle of its share, which members at even steps are.
        double At(double share) => SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.Hazen);
        return new(At(0.05), At(0.5), At(0.95));
    }

    /// <summary>
    /// median + z d/1.645, where d is the distance to the 5th percentile if z is negative, and else to the 95th.
    /// </summary>
    public double AtScore(double z) => P50 + z * (z < 0 ? P50 - P5 : P95 - P50) / ScoreOfP95;

    public double Quantile(double share) => AtScore(Normal.InvCDF(0, 1, share));

    public string Show(string format) => $"{P50.ToString(format)} ({P5.ToString(format)} to {P95.ToString(format)})";
}
