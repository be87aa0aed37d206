using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Calibrate.Engine.Numerics;

/// <summary>
/// Sixteen members of an ensemble, in as many hardware vectors as that takes. A long simulation is one chain of dependent
/// operations, so a single vector of <see cref="Lanes"/> spends most of its time waiting; several fill the waits.
/// </summary>
internal readonly struct WideLanes(Vector512<double> first, Vector512<double> second) : IReal<WideLanes>
{
    public const int Count = 16;

    private readonly Vector512<double> first = first;
    private readonly Vector512<double> second = second;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator WideLanes(double constant) => new(Vector512.Create(constant), Vector512.Create(constant));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator +(WideLanes a, WideLanes b) => new(a.first + b.first, a.second + b.second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator -(WideLanes a, WideLanes b) => new(a.first - b.first, a.second - b.second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator *(WideLanes a, WideLanes b) => new(a.first * b.first, a.second * b.second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator *(double factor, WideLanes a) => new(a.first * factor, a.second * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator /(WideLanes a, WideLanes b) => new(a.first / b.first, a.second / b.second);

    public static WideLanes operator -(WideLanes a) => new(-a.first, -a.second);

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static WideLanes Exp(WideLanes x) => VectorFunctions.SuitExp(x.first) && VectorFunctions.SuitExp(x.second)
        ? new(VectorFunctions.Exp(x.first), VectorFunctions.Exp(x.second))
        : Each(x, Math.Exp);

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static WideLanes Log(WideLanes x) => VectorFunctions.SuitLog(x.first) && VectorFunctions.SuitLog(x.second)
        ? new(VectorFunctions.Log(x.first), VectorFunctions.Log(x.second))
        : Each(x, Math.Log);

    // A base that all lanes share, such as a fixed policy's abatement, needs one power only.
    public static WideLanes Pow(WideLanes x, double exponent) =>
        x.first == Vector512.Create(x.first[0]) && x.first == x.second ? Math.Pow(x.first[0], exponent)
        : exponent == 0 ? 1.0
        : Exp(exponent * Log(x));

    // Straight from memory: as whole values, the operands would not fit in the sixteen registers of AVX2.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Dot(ReadOnlySpan<WideLanes> a, ReadOnlySpan<WideLanes> b)
    {
        Vector512<double> low = default, high = default;
        for (int i = 0; i < a.Length; i++)
        {
            low = Vector512.MultiplyAddEstimate(a[i].first, b[i].first, low);
            high = Vector512.MultiplyAddEstimate(a[i].second, b[i].second, high);
        }

        return new(low, high);
    }

    public static WideLanes Min(WideLanes a, WideLanes b) => new(Vector512.Min(a.first, b.first), Vector512.Min(a.second, b.second));

    public static WideLanes Max(WideLanes a, WideLanes b) => new(Vector512.Max(a.first, b.first), Vector512.Max(a.second, b.second));

    public static double Magnitude(WideLanes x)
    {
        Vector512<double> sizes = Vector512.MaxNumber(Vector512.Abs(x.first), Vector512.Abs(x.second));
        double largest = 0;
        for (int lane = 0; lane < Vector512<double>.Count; lane++)
        {
            largest = double.MaxNumber(largest, sizes[lane]);
        }

        return largest;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WideLanes Each(WideLanes x, Func<double, double> function)
    {
        Span<double> values = stackalloc double[Count];
        x.first.CopyTo(values);
        x.second.CopyTo(values[(Count / 2)..]);
        foreach (ref double value in values)
        {
            value = function(value);
        }

        return new(Vector512.Create<double>(values), Vector512.Create<double>(values[(Count / 2)..]));
    }
}
