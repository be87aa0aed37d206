using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Stochastic.Collocation;

namespace Calibrate.Engine.Stochastic.Bellman;

/// <summary>
/// One shock's certainty equivalent at every node of a grid. A shock moves one state, so its outcomes are interpolated along one
/// line of nodes; and independent shocks can be taken one after another. Their costs therefore add, where a product rule's multiply.
/// </summary>
internal sealed class GridShock
{
    private readonly double[] probabilities;
    private readonly PowerMean mean;
    private readonly int lineLength;

    // For each place on a line: the node at that place on every node's line.
    private readonly int[][] neighbours;

    // By group of nodes, then draw; the weights then by place on the line.
    private readonly Lanes[] logGains;
    private readonly Lanes[] weights;

    public GridShock(Shock shock, Risk risk, StateGrid grid)
    {
        (ChebyshevAxis axis, int stride) = (grid.Axes[shock.Axis], grid.Stride(shock.Axis));
        (probabilities, mean, lineLength) = (risk.Probabilities, new PowerMean(risk.Aversion), axis.Count);
        IEnumerable<int> places = Enumerable.Range(0, lineLength);
        neighbours = [.. places.Select(place => grid.Nodes.Select((_, node) => node + (place - node / stride % lineLength) * stride).ToArray())];

        (State<double> State, double LogGain)[][] outcomes =
            [.. risk.Draws.Select(draw => grid.Nodes.Select(node => shock.Strike(node, draw)).ToArray())];
        logGains = ByGroup(outcomes.Select(byNode => byNode.Select(outcome => outcome.LogGain)));
        weights = ByGroup(
            from byNode in outcomes
            let lines = byNode.Select(outcome => axis.NodeWeights(outcome.State[shock.Axis])).ToArray()
            from place in places
            select lines.Select(line => line[place]));
    }

    /// <summary>From the values just after the shock to those just before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] CertaintyEquivalents(double[] values)
    {
        int draws = probabilities.Length;
        var equivalents = new Lanes[logGains.Length / draws];
        Span<Lanes> line = stackalloc Lanes[lineLength], outcomes = stackalloc Lanes[draws];
        for (int group = 0; group < equivalents.Length; group++)
        {
            Gather(values, group, line);
            for (int draw = 0; draw < draws; draw++)
            {
                ReadOnlySpan<Lanes> row = weights.AsSpan((group * draws + draw) * lineLength, lineLength);
                Lanes outcome = logGains[group * draws + draw];
                for (int place = 0; place < row.Length; place++)
                {
                    outcome += row[place] * line[place];
                }

                outcomes[draw] = outcome;
            }

            equivalents[group] = mean.Of<Lanes>(probabilities, outcomes);
        }

        return Spans.Unpack<Lanes>(equivalents, values.Length);
    }

    private static Lanes[] ByGroup(IEnumerable<IEnumerable<double>> tables)
    {
        Lanes[][] packed = [.. tables.Select(Spans.Pack<Lanes>)];
        return [.. packed[0].SelectMany((_, group) => packed.Select(table => table[group]))];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gather(double[] values, int group, Span<Lanes> line)
    {
        Span<double> flat = MemoryMarshal.Cast<Lanes, double>(line);
        for (int place = 0; place < lineLength; place++)
        {
            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                flat[place * Lanes.Count + lane] = values[neighbours[place][Math.Min(group * Lanes.Count + lane, values.Length - 1)]];
            }
        }
    }
}
