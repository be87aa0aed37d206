using System.Runtime.CompilerServices;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Stochastic.Collocation;

/// <summary>
/// The Chebyshev polynomials T_0 … T_(n−1) on an interval, with the roots of T_n as nodes. Outside the interval a polynomial of
/// high degree would magnify errors until the iteration diverges, so there all but the first four keep their values at the edge.
/// </summary>
internal sealed class ChebyshevAxis
{
    private readonly double scale;

    public ChebyshevAxis(double low, double high, int count)
    {
        (Low, High, Count, scale) = (low, high, count, 2 / (high - low));
        double[] angles = [.. Enumerable.Range(0, count).Select(node => Math.PI * (count - node - 0.5) / count)];
        Nodes = [.. angles.Select(angle => low + (1 + Math.Cos(angle)) / scale)];

        // The polynomials are orthogonal over the nodes, so fitting is a cosine transform.
        FitWeights = [.. angles.SelectMany(angle =>
            Enumerable.Range(0, count).Select(degree => (degree == 0 ? 1 : 2) * Math.Cos(degree * angle) / count))];
    }

    public double Low { get; }

    public double High { get; }

    public int Count { get; }

    /// <summary>In rising order.</summary>
    public double[] Nodes { get; }

    /// <summary>At node × Count + degree: what the value at that node adds to the coefficient of that degree.</summary>
    public double[] FitWeights { get; }

    public bool Contains(double point) => point >= Low && point <= High;

    /// <summary>The weight of each node's value in the interpolant at a point.</summary>
    public double[] NodeWeights(double point)
    {
        var basis = new Real[Count];
        Basis<Real>(point, basis);
        return [.. FitWeights.Chunk(Count).Select(byDegree => byDegree.Zip(basis, (weight, polynomial) => weight * polynomial.Value).Sum())];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Basis<T>(T point, Span<T> values)
        where T : unmanaged, IReal<T>
    {
        T x = scale * (point - Low) - 1.0;
        T twice = 2.0 * Inside(x);
        (T before, T last) = (1.0, Inside(x));
        for (int degree = 2; degree < values.Length; degree++)
        {
            (before, last) = (last, twice * last - before);
            values[degree] = last;
        }

        (values[0], values[1], values[2], values[3]) = (1.0, x, 2.0 * x * x - 1.0, x * (4.0 * x * x - 3.0));
    }

    /// <summary>First and second derivatives. Outside the interval those of high degree stay as at the edge, so that controls do not jump.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Derivatives<T>(T point, Span<T> slopes, Span<T> bends)
        where T : unmanaged, IReal<T>
    {
        // T'_n = n U_(n−1), where U_n = 2x U_(n−1) − U_(n−2).
        T x = scale * (point - Low) - 1.0;
        T twice = 2.0 * Inside(x);
        (T before, T last, T slopeBefore, T slope) = (0.0, 1.0, 0.0, 0.0);
        for (int degree = 1; degree < slopes.Length; degree++)
        {
            (slopes[degree], bends[degree]) = (degree * scale * last, degree * scale * scale * slope);
            (slopeBefore, slope) = (slope, 2.0 * last + twice * slope - slopeBefore);
            (before, last) = (last, twice * last - before);
        }

        (slopes[0], slopes[2], slopes[3]) = (0.0, 4 * scale * x, scale * (12.0 * x * x - 3.0));
        (bends[0], bends[3]) = (0.0, 24 * scale * scale * x);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Inside<T>(T x)
        where T : unmanaged, IReal<T> =>
        T.Max(-1.0, T.Min(x, 1.0));
}
