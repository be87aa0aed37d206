using System.Runtime.InteropServices;

namespace Calibrate.Engine.Numerics;

/// <summary>A plain double. The wrapper compiles away.</summary>
internal readonly struct Real(double value) : IReal<Real>
{
    public readonly double Value = value;

    public static implicit operator Real(double constant) => new(constant);

    public static Real operator +(Real a, Real b) => new(a.Value + b.Value);

    public static Real operator -(Real a, Real b) => new(a.Value - b.Value);

    public static Real operator *(Real a, Real b) => new(a.Value * b.Value);

    public static Real operator *(double factor, Real a) => new(factor * a.Value);

    public static Real operator /(Real a, Real b) => new(a.Value / b.Value);

    public static Real operator -(Real a) => new(-a.Value);

    public static Real Exp(Real x) => new(Math.Exp(x.Value));

    public static Real Log(Real x) => new(Math.Log(x.Value));

    public static Real Pow(Real x, double exponent) => new(Math.Pow(x.Value, exponent));

    public static Real Min(Real a, Real b) => new(Math.Min(a.Value, b.Value));

    public static Real Max(Real a, Real b) => new(Math.Max(a.Value, b.Value));

    public static double Magnitude(Real x) => Math.Abs(x.Value);

    /// <summary>The same memory, seen as this type.</summary>
    public static Span<Real> View(Span<double> values) => MemoryMarshal.Cast<double, Real>(values);

    public static ReadOnlySpan<Real> ReadOnlyView(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Real>(values);

    public static double[] Values(ReadOnlySpan<Real> numbers) => MemoryMarshal.Cast<Real, double>(numbers).ToArray();

    /// <summary>Doubles as constants of any number type.</summary>
    public static T[] Constants<T>(ReadOnlySpan<double> values)
        where T : unmanaged, IReal<T>
    {
        var constants = new T[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            constants[i] = values[i];
        }

        return constants;
    }
}
