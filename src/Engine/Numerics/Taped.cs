using System.Runtime.CompilerServices;

namespace Calibrate.Engine.Numerics;

/// <summary>
/// A value whose first and second derivatives the thread's <see cref="Tape"/> can give. It varies as
/// <see cref="Slope"/> times one node of the tape, so arithmetic with constants records nothing.
/// </summary>
internal readonly struct Taped(double value, int node, double slope) : IReal<Taped>
{
    public readonly double Value = value;
    public readonly double Slope = slope;

    /// <summary>Zero for a constant.</summary>
    public readonly int Node = node;

    public static implicit operator Taped(double constant) => new(constant, 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Taped operator +(Taped a, Taped b) =>
        b.Node == 0 ? new(a.Value + b.Value, a.Node, a.Slope)
        : a.Node == 0 ? new(a.Value + b.Value, b.Node, b.Slope)
        : Tape.Record(a.Value + b.Value, a.Node, b.Node, a.Slope, b.Slope, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Taped operator -(Taped a, Taped b) => a + -b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Taped operator *(Taped a, Taped b) =>
        b.Node == 0 ? new(a.Value * b.Value, a.Node, a.Slope * b.Value)
        : a.Node == 0 ? new(a.Value * b.Value, b.Node, b.Slope * a.Value)
        : Tape.Record(a.Value * b.Value, a.Node, b.Node, a.Slope * b.Value, b.Slope * a.Value, a.Slope * b.Slope);

    public static Taped operator *(double factor, Taped a) => new(factor * a.Value, a.Node, factor * a.Slope);

    public static Taped operator /(Taped a, Taped b)
    {
        double inverse = 1 / b.Value;
        Taped product = a * Apply(b, inverse, -inverse * inverse, 2 * inverse * inverse * inverse);
        return new(a.Value / b.Value, product.Node, product.Slope);
    }

    public static Taped operator -(Taped a) => new(-a.Value, a.Node, -a.Slope);

    public static Taped Exp(Taped x)
    {
        double exp = Math.Exp(x.Value);
        return Apply(x, exp, exp, exp);
    }

    public static Taped Log(Taped x) => Apply(x, Math.Log(x.Value), 1 / x.Value, -1 / (x.Value * x.Value));

    public static Taped Pow(Taped x, double exponent)
    {
        // At zero the derivatives are taken just beside it, where they are finite for every exponent above one.
        double power = Math.Pow(x.Value, exponent);
        double at = x.Value == 0 ? 1e-30 : x.Value;
        double first = exponent * (x.Value == 0 ? Math.Pow(at, exponent) : power) / at;
        return Apply(x, power, first, (exponent - 1) * first / at);
    }

    public static Taped Min(Taped a, Taped b) => b.Value < a.Value ? b : a;

    public static Taped Max(Taped a, Taped b) => b.Value > a.Value ? b : a;

    public static double Magnitude(Taped x) => Math.Abs(x.Value);

    // f(x) is recorded as a node with x as both arguments; the tape counts the cross term twice.
    private static Taped Apply(Taped x, double value, double first, double second) =>
        x.Node == 0 ? value : Tape.Record(value, x.Node, x.Node, first * x.Slope, 0, 0.5 * second * x.Slope * x.Slope);
}
