using System.Runtime.CompilerServices;

namespace Calibrate.Engine.Constraining;

/// <summary>
/// Weights under which each quantity has its target's distribution. The targets already rest on the same observations, so
/// multiplying them as likelihoods would count those twice.
/// </summary>
/// <param name="Notes">Which tails were too thin to be weighted apart.</param>
internal sealed record Raking(double[] Weights, IReadOnlyList<string> Notes)
{
    private const int FewestInTail = 30;
    private const int MostSweeps = 500;
    private const double Tolerance = 1e-4;

    private static readonly double[] Cuts = [0.01, 0.05, 0.17, 0.33, 0.5, 0.67, 0.83, 0.95, 0.99];

    public double EffectiveSize => 1 / Weights.Sum(weight => weight * weight);

    /// <param name="values">By target, then by draw.</param>
    public static Raking Of(IReadOnlyList<Target> targets, float[][] values, CancellationToken cancellation)
    {
        List<string> notes = [];
        Bins[] all =
        [
            .. targets.Zip(values).Where(one => one.First.Range is not null)
                .Select(one => Bins.Of(one.First, one.Second, notes)),
        ];
        double[] weights = new double[values[0].Length];
        Array.Fill(weights, 1.0 / weights.Length);
        double[] gaps = new double[all.Length];
        for (int sweep = 1; sweep <= MostSweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int index = 0; index < all.Length; index++)
            {
                gaps[index] = all[index].Rescale(weights);
            }

            if (gaps.All(gap => gap < Tolerance))
            {
                return new(weights, notes);
            }
        }

        string conflicting = string.Join(", ", all.Where((_, index) => !(gaps[index] < Tolerance)).Select(bins => bins.Name));
        throw new InputException(
            "constrain.target",
            $"the targets cannot be met together: those for {conflicting} contradict each other. Widen one, or "
                + "leave it out.");
    }

    /// <summary>Systematic resampling: draws at even steps along the cumulative weight.</summary>
    /// <param name="offset">Between 0 and 1.</param>
    /// <param name="keys">The draws are taken in the order of these, so the members have their distribution almost
    /// exactly.</param>
    /// <returns>In the draws' own order, so that any first few are a fair sample.</returns>
    public int[] Resample(int count, double offset, float[] keys)
    {
        int[] order = [.. Enumerable.Range(0, Weights.Length)];
        Array.Sort(keys, order);
        int[] chosen = new int[count];
        (int draw, double below) = (0, Weights[order[0]]);
        for (int member = 0; member < count; member++)
        {
            while (below < (member + offset) / count && draw < Weights.Length - 1)
            {
                below += Weights[order[++draw]];
            }

            chosen[member] = order[draw];
        }

        Array.Sort(chosen);
        return chosen;
    }

    /// <param name="OfDraw">Each draw's bin.</param>
    private sealed record Bins(string Name, byte[] OfDraw, double[] Probabilities)
    {
        public static Bins Of(Target target, float[] values, List<string> notes)
        {
            double[] edges = [.. Cuts.Select(target.Range!.Quantile)];
            byte[] bins =
                Array.ConvertAll(values, value => (byte)(Array.BinarySearch(edges, value) is var at && at < 0 ? ~at : at));
            double[] probabilities = [.. Cuts.Append(1).Zip(Cuts.Prepend(0), (upper, lower) => upper - lower)];
            foreach ((int tail, int neighbour) in new[] { (0, 1), (Cuts.Length, Cuts.Length - 1) })
            {
                if (bins.AsSpan().Count((byte)tail) is < FewestInTail and int count)
                {
                    bins.AsSpan().Replace((byte)tail, (byte)neighbour);
                    (probabilities[neighbour], probabilities[tail]) = (probabilities[neighbour] + probabilities[tail], 0);
                    notes.Add(
                        $"{target.Title}: too few draws ({count}) lie in the target's "
                            + $"{(tail == 0 ? "lowest" : "highest")} 1 %, which is weighted with the next 4 %.");
                }
            }

            for (int bin = 1; bin < Cuts.Length; bin++)
            {
                if (!bins.AsSpan().Contains((byte)bin))
                {
                    throw new InputException($"constrain.target.{target.Name}", $"cannot be met: no draw that follows the observed warming lies between "
                        + $"{edges[bin - 1]:G3} and {edges[bin]:G3} {target.Unit}. They run from {values.Min():G3} to "
                        + $"{values.Max():G3}. Move the target, or draw more.");
                }
            }

            return new(target.Name, bins, probabilities);
        }

        /// <returns>The largest gap between a bin's weight and its probability, before this.</returns>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double Rescale(double[] weights)
        {
            double[] sums = new double[Probabilities.Length];
            for (int draw = 0; draw < weights.Length; draw++)
            {
                sums[OfDraw[draw]] += weights[draw];
            }

            double[] factors = [.. Probabilities.Zip(sums, (wanted, held) => wanted / held)];
            for (int draw = 0; draw < weights.Length; draw++)
            {
                weights[draw] *= factors[OfDraw[draw]];
            }

            return Probabilities.Zip(sums, (wanted, held) => Math.Abs(wanted - held)).Max();
        }
    }
}
