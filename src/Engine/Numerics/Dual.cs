using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Calibrate.Engine.Numerics;

/// <summary>A value with its exact derivatives in up to seven directions: forward-mode differentiation.</summary>
/// <param name="parts">The value, then the derivatives: one vector, so that a sum is one instruction.</param>
internal readonly struct Dual(Vector512<double> parts) : IReal<Dual>
{
    public const int Directions = 7;

    public readonly Vector512<double> Parts = parts;

    public double Value => Parts.ToScalar();

    // The derivatives, with zero in the value's place.
    private Vector512<double> Slopes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Parts & Vector512.Create(0, -1, -1, -1, -1, -1, -1, -1L).AsDouble();
    }

    public static implicit operator Dual(double constant) => new(Vector512.CreateScalar(constant));

    public static Dual operator +(Dual a, Dual b) => new(a.Parts + b.Parts);

    public static Dual operator -(Dual a, Dual b) => new(a.Parts - b.Parts);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator *(Dual a, Dual b) => new(Vector512.MultiplyAddEstimate(a.Slopes, Vector512.Create(b.Value), b.Parts * a.Value));

    public static Dual operator *(double factor, Dual a) => new(a.Parts * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator /(Dual a, Dual b) => new((a.Parts - b.Slopes * (a.Value / b.Value)) / b.Value);

    public static Dual operator -(Dual a) => new(-a.Parts);

    public static Dual Variable(double value, int direction) => new(Vector512.CreateScalar(value).WithElement(direction + 1, 1.0));

    public static Dual Exp(Dual x)
    {
        double exp = Math.Exp(x.Value);
        return x.Chained(exp, exp);
    }

    public static Dual Log(Dual x) => x.Chained(Math.Log(x.Value), 1 / x.Value);

    public static Dual Pow(Dual x, double exponent) => x.Chained(Math.Pow(x.Value, exponent), exponent * Math.Pow(x.Value, exponent - 1));

    public static Dual Min(Dual a, Dual b) => b.Value < a.Value ? b : a;

    public static Dual Max(Dual a, Dual b) => b.Value > a.Value ? b : a;

    public static double Magnitude(Dual x) => Math.Abs(x.Value);

    public double Derivative(int direction) => Parts[direction + 1];

    private Dual Chained(double value, double slope) => new((Parts * slope).WithElement(0, value));
}
