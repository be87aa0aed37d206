using Calibrate.Engine.Numerics;
using Calibrate.Engine.Stochastic.Collocation;

namespace Calibrate.Engine.Stochastic.Bellman;

/// <summary>The values at all nodes, and two ways to move them. A sweep reads only the last, so threads do not change the numbers.</summary>
internal sealed class HowardIteration<T>
    where T : unmanaged, IReal<T>
{
    private const int Iterates = 10;

    private readonly BellmanProblem problem;
    private readonly ParallelOptions parallelism;
    private readonly DateSlice<T>[] slices;
    private readonly double[][] nextPeriodWeights;
    private double[][] values;

    public HowardIteration(BellmanProblem problem, ValueFunction? start, ParallelOptions parallelism)
    {
        (this.problem, this.parallelism) = (problem, parallelism);
        slices = [.. problem.Time.Periods.Select(period => new DateSlice<T>(problem, period))];
        nextPeriodWeights = [.. problem.Time.Periods.Select(period => problem.Time.NodeWeights(period + 1))];
        values = start?.OnNodesOf(problem) ?? [.. slices.Select(slice => slice.Values)];
    }

    public ValueFunction Value => new(problem, values);

    /// <summary>One step of the Bellman equation. Gives the largest change in any value, or NaN.</summary>
    public double ChooseControls()
    {
        double[][] before = values;
        Sweep(optimise: true);

        // Math.Max passes a NaN on, which Enumerable.Max would skip.
        return before.Zip(values).SelectMany(date => date.First.Zip(date.Second, (old, now) => Math.Abs(now - old))).Aggregate(Math.Max);
    }

    /// <summary>Steps back at least so many years with the controls held, which is several times cheaper than choosing them.</summary>
    public void HoldControls(double years, bool extrapolate)
    {
        int sweepsPerIterate = (int)Math.Ceiling(years / Iterates / problem.Model.Economy.StepYears);
        List<double[]> iterates = [[.. values.SelectMany(date => date)]];
        while (iterates.Count <= Iterates)
        {
            for (int sweep = 0; sweep < sweepsPerIterate; sweep++)
            {
                Sweep(optimise: false);
            }

            iterates.Add([.. values.SelectMany(date => date)]);
        }

        values = extrapolate ? [.. Extrapolation.Limit(iterates).Chunk(problem.Grid.Nodes.Count)] : values;
    }

    private void Sweep(bool optimise)
    {
        Parallel.For(0, slices.Length, parallelism, date => slices[date].Update(Spans.WeightedSum(nextPeriodWeights[date], values), optimise));
        values = [.. slices.Select(slice => slice.Values)];
    }
}
