using System.Runtime.CompilerServices;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Stochastic.Collocation;

namespace Calibrate.Engine.Stochastic.Bellman;

/// <summary>The nodes of one period with the controls last chosen at each: what one thread works on.</summary>
internal sealed class DateSlice<T>
    where T : unmanaged, IReal<T>
{
    private readonly BellmanProblem problem;
    private readonly PeriodChoice<T> choice;
    private readonly State<T>[] nodes;
    private readonly Controls<T>[] controls;
    private readonly Outcome<T>[] outcomes;
    private readonly T[] values;

    public DateSlice(BellmanProblem problem, int period)
    {
        (this.problem, choice, nodes) = (problem, new(problem.Model, period), Spans.Pack<T>(problem.Grid.Nodes));
        controls = [.. nodes.Select(_ => problem.Guess<T>(period))];
        outcomes = [.. nodes.Zip(controls, (node, guess) => choice.Move(node, guess))];
        values = [.. outcomes.Select(outcome => outcome.LogConsumption)];
    }

    /// <summary>As last updated; at first, the value of consuming for ever what the guess consumes.</summary>
    public double[] Values => Spans.Unpack<T>(values, problem.Grid.Nodes.Count);

    /// <summary>One step back from next period's values, with the controls chosen afresh or held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(double[] nextValues, bool optimise)
    {
        Surface continuation = problem.Continuation(nextValues);
        for (int group = 0; group < nodes.Length; group++)
        {
            if (optimise)
            {
                (controls[group], outcomes[group], values[group], _) = choice.Optimise(nodes[group], controls[group], continuation);
            }
            else
            {
                values[group] = choice.Value(outcomes[group], continuation);
            }
        }
    }
}
