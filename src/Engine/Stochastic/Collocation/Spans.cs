using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Stochastic.Collocation;

/// <summary>Lists of doubles in hardware vectors.</summary>
internal static class Spans
{
    /// <summary>sum += factor × terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> sum, double factor, ReadOnlySpan<double> terms)
    {
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(sum);
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(terms);
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += factor * vectors[i];
        }

        for (int i = sums.Length * Vector<double>.Count; i < sum.Length; i++)
        {
            sum[i] += factor * terms[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] WeightedSum(ReadOnlySpan<double> weights, double[][] lists)
    {
        double[] sum = new double[lists[0].Length];
        for (int i = 0; i < weights.Length; i++)
        {
            AddScaled(sum, weights[i], lists[i]);
        }

        return sum;
    }

    /// <summary>The values in groups as wide as the number type. The last value fills up the last group.</summary>
    public static T[] Pack<T>(IEnumerable<double> values)
        where T : unmanaged, IReal<T>
    {
        double[] all = [.. values];
        int width = Unsafe.SizeOf<T>() / sizeof(double);
        var groups = new T[(all.Length + width - 1) / width];
        Span<double> flat = MemoryMarshal.Cast<T, double>(groups.AsSpan());
        flat.Fill(all[^1]);
        all.CopyTo(flat);
        return groups;
    }

    public static State<T>[] Pack<T>(IReadOnlyList<State<double>> states)
        where T : unmanaged, IReal<T> =>
    [
        .. Pack<T>(states.Select(state => state.LogCapital))
            .Zip(Pack<T>(states.Select(state => state.AtmosphereGtC)), Pack<T>(states.Select(state => state.WarmingK)))
            .Select(group => new State<T>(group.First, group.Second, group.Third)),
    ];

    public static double[] Unpack<T>(ReadOnlySpan<T> groups, int count)
        where T : unmanaged, IReal<T> =>
        MemoryMarshal.Cast<T, double>(groups)[..count].ToArray();
}
