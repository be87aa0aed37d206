using Calibrate.Engine.Numerics;
using Calibrate.Engine.Stochastic.Collocation;

namespace Calibrate.Engine.Stochastic.Bellman;

/// <summary>v in all four states, and the decisions that follow from it.</summary>
/// <param name="values">For each time node, the values at the nodes of the other states.</param>
internal sealed class ValueFunction(BellmanProblem problem, double[][] values)
{
    public BellmanProblem Problem => problem;

    /// <summary>The best decision at the model's starting state.</summary>
    public Decision<Real> Today => Rule(0)(problem.Model.Start);

    public Surface In(int period) => problem.Grid.Fit(AtNodes(period));

    public Surface After(int period) => problem.Continuation(AtNodes(period + 1));

    public double[][] OnNodesOf(BellmanProblem other) =>
        [.. other.Time.Periods.Select(In).Select(surface => other.Grid.Nodes.Select(node => surface.At(node.AsReal()).Value).ToArray())];

    /// <summary>The best decision at any state of a period.</summary>
    public Func<State<double>, Decision<Real>> Rule(int period)
    {
        (PeriodChoice<Real> choice, Surface continuation) = (new(problem.Model, period), After(period));
        return state => choice.Optimise(state.AsReal(), problem.Guess<Real>(period), continuation);
    }

    private double[] AtNodes(int period) => Spans.WeightedSum(problem.Time.NodeWeights(period), values);
}
