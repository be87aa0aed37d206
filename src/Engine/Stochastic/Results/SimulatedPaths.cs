using Calibrate.Engine.Stochastic.Collocation;
using MathNet.Numerics.Statistics;

namespace Calibrate.Engine.Stochastic.Results;

/// <summary>Percentiles over the paths, in each period.</summary>
internal sealed record Fan(double[] P5, double[] P25, double[] P50, double[] P75, double[] P95);

/// <summary>What is kept of a simulation, which may be too large to hold.</summary>
internal sealed class SimulatedPaths
{
    private const int KeptPaths = 8;

    private static readonly double[] Shares = [0.05, 0.25, 0.5, 0.75, 0.95];

    // By period, then quantity.
    private readonly List<(double Mean, double[] Percentiles)[]> summaries = [];

    public SimulatedPaths(IEnumerable<Visit[]> periods, StateGrid grid)
    {
        (int outside, int all) = (0, 0);
        foreach (Visit[] visits in periods)
        {
            summaries.Add([.. Quantity.All.Select(quantity => Summarise([.. visits.Select(quantity.Simulated)]))]);
            Samples.Add([.. visits.Take(KeptPaths).Select(visit => visit.State)]);
            MeanStates.Add(new State<Dimension>(Dimension.Capital, Dimension.Carbon, Dimension.Temperature)
                .Select(axis => visits.Average(visit => visit.State[axis])));
            (outside, all) = (outside + visits.Count(visit => !grid.Contains(visit.State)), all + visits.Length);
        }

        OutsideShare = (double)outside / all;
    }

    /// <summary>The states of the first few paths, in each period.</summary>
    public List<State<double>[]> Samples { get; } = [];

    public List<State<double>> MeanStates { get; } = [];

    /// <summary>Of all the states visited, those outside the box.</summary>
    public double OutsideShare { get; }

    public Dictionary<string, double[]> Means => ByName(quantity => summaries.Select(period => period[quantity].Mean).ToArray());

    public Dictionary<string, Fan> Fans => ByName(quantity =>
    {
        double[] Path(int share) => [.. summaries.Select(period => period[quantity].Percentiles[share])];
        return new Fan(Path(0), Path(1), Path(2), Path(3), Path(4));
    });

    private static Dictionary<string, TValue> ByName<TValue>(Func<int, TValue> value) =>
        Quantity.All.Index().ToDictionary(one => one.Item.Name, one => value(one.Index));

    private static (double, double[]) Summarise(double[] values)
    {
        Array.Sort(values);
        return (values.Average(), [.. Shares.Select(share => SortedArrayStatistics.Quantile(values, share))]);
    }
}
