using System.Numerics;

namespace Calibrate.Engine.Numerics;

/// <summary>One value for each of several ensemble members, in one hardware vector.</summary>
internal readonly struct Lanes(Vector<double> values) : IReal<Lanes>
{
    public readonly Vector<double> Values = values;

    public static int Count => Vector<double>.Count;

    public static implicit operator Lanes(double constant) => new(new Vector<double>(constant));

    public static Lanes operator +(Lanes a, Lanes b) => new(a.Values + b.Values);

    public static Lanes operator -(Lanes a, Lanes b) => new(a.Values - b.Values);

    public static Lanes operator *(Lanes a, Lanes b) => new(a.Values * b.Values);

    public static Lanes operator *(double factor, Lanes a) => new(a.Values * factor);

    public static Lanes operator /(Lanes a, Lanes b) => new(a.Values / b.Values);

    public static Lanes operator -(Lanes a) => new(-a.Values);

    public static Lanes Exp(Lanes x) => new(Vector.Exp(x.Values));

    public static Lanes Log(Lanes x) => new(Vector.Log(x.Values));

    public static Lanes Pow(Lanes x, double exponent) => exponent == 0 ? 1.0 : new Lanes(Vector.Exp(Vector.Log(x.Values) * exponent));

    public static Lanes Min(Lanes a, Lanes b) => new(Vector.Min(a.Values, b.Values));

    public static Lanes Max(Lanes a, Lanes b) => new(Vector.Max(a.Values, b.Values));

    public static double Magnitude(Lanes x)
    {
        double largest = 0;
        for (int lane = 0; lane < Count; lane++)
        {
            largest = double.MaxNumber(largest, Math.Abs(x.Values[lane]));
        }

        return largest;
    }
}
