using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Stochastic.Collocation;

/// <summary>
/// Polynomial interpolation in τ = 1 − exp(−ζt), which brings all time into [0, 1). Each Chebyshev node is moved to the nearest
/// free period, so that the Bellman equation there is exactly the economy's own step.
/// </summary>
internal sealed class TimeAxis
{
    private const double UsualLastNodeYears = 500;

    private readonly double ratePerPeriod;

    public TimeAxis(Economy economy, int count, double? ratePerYear)
    {
        double[] nodes = new ChebyshevAxis(0, 1, count).Nodes;
        RatePerYear = ratePerYear ?? -Math.Log(1 - nodes[^1]) / UsualLastNodeYears;
        ratePerPeriod = RatePerYear * economy.StepYears;
        int previous = -1;
        Periods = [.. nodes.Select(tau => previous = Math.Max(previous + 1, (int)Math.Round(-Math.Log(1 - tau) / ratePerPeriod)))];
        if (Periods[^1] + 1 >= economy.Periods.Count)
        {
            throw new InputException(
                "stochastic.timeRate",
                $"{RatePerYear:G3} puts the last of {count} time nodes {Periods[^1] * economy.StepYears:F0} years ahead, beyond the economy's "
                + $"{economy.Periods.Count * economy.StepYears:F0}. Raise timeRate or lower timeNodes.");
        }
    }

    public double RatePerYear { get; }

    public int[] Periods { get; }

    /// <summary>The weight of each node's value in the interpolant at a period: Lagrange's formula.</summary>
    public double[] NodeWeights(int period) =>
    [
        .. Periods.Select(node => Periods.Where(other => other != node)
            .Aggregate(1.0, (weight, other) => weight * (Tau(period) - Tau(other)) / (Tau(node) - Tau(other)))),
    ];

    private double Tau(int period) => 1 - Math.Exp(-ratePerPeriod * period);
}
