using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>The area-weighted mean of each time step, in one pass over a variable stored in any order.</summary>
/// <param name="LeastCover">The smallest share of the grid's area that had values, over the steps that had any.</param>
internal sealed record GlobalMeans(double[] Values, double LeastCover)
{
    /// <param name="weights">One for each cell, in the row-major order of the variable's axes without time.</param>
    public static GlobalMeans Of(NetCdfVariable variable, int timeAxis, double[] weights, CancellationToken cancellation)
    {
        var packing = new Packing(variable);
        var totals = new (double Sum, double Weight)[variable.Shape[timeAxis]];
        int last = variable.Shape.Length - 1;
        int[] ones = [.. variable.Shape.Select(_ => 1)];
        double[] stored = [];
        foreach ((int[] start, int[] count, Memory<byte> bytes, bool bigEndian) in variable.Blocks())
        {
            cancellation.ThrowIfCancellationRequested();
            int[] row = new int[last];
            int offset = 0;
            stored = stored.Length == count[last] ? stored : new double[count[last]];
            do
            {
                int cell = 0;
                for (int axis = 0; axis <= last; axis++)
                {
                    cell = axis == timeAxis ? cell : cell * variable.Shape[axis] + start[axis] + (axis < last ? row[axis] : 0);
                }

                variable.Type.Decode(bytes.Span.Slice(offset * variable.Type.Size(), stored.Length * variable.Type.Size()), bigEndian, stored);
                if (timeAxis < last)
                {
                    Add(stored, weights.AsSpan(cell, stored.Length), packing, ref totals[start[timeAxis] + row[timeAxis]]);
                }
                else
                {
                    for (int step = 0; step < stored.Length; step++)
                    {
                        Add(stored.AsSpan(step, 1), weights.AsSpan(cell, 1), packing, ref totals[start[last] + step]);
                    }
                }

                offset += stored.Length;
            }
            while (NetCdfVariable.Advance(row, ones, count));
        }

        return new(
            Array.ConvertAll(totals, total => total.Sum / total.Weight * packing.Scale + packing.Offset),
            totals.Select(total => total.Weight).Where(weight => weight > 0).DefaultIfEmpty(weights.Sum()).Min() / weights.Sum());
    }

    // Optimised from the first call: a file is read before the runtime would get round to it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(ReadOnlySpan<double> stored, ReadOnlySpan<double> weights, Packing packing, ref (double Sum, double Weight) total)
    {
        ReadOnlySpan<Vector<double>> storedLanes = MemoryMarshal.Cast<double, Vector<double>>(stored);
        ReadOnlySpan<Vector<double>> weightLanes = MemoryMarshal.Cast<double, Vector<double>>(weights);
        Vector<double> sum = Vector<double>.Zero;
        Vector<double> weight = Vector<double>.Zero;
        for (int lane = 0; lane < storedLanes.Length; lane++)
        {
            Vector<double> valid = Vector.AsVectorDouble(packing.AreValid(storedLanes[lane]));
            sum += (storedLanes[lane] * weightLanes[lane]) & valid;
            weight += weightLanes[lane] & valid;
        }

        total = (total.Sum + Vector.Sum(sum), total.Weight + Vector.Sum(weight));
        for (int cell = storedLanes.Length * Vector<double>.Count; cell < stored.Length; cell++)
        {
            total = packing.IsValid(stored[cell]) ? (total.Sum + stored[cell] * weights[cell], total.Weight + weights[cell]) : total;
        }
    }
}
