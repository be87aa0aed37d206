namespace Calibrate.Engine.Numerics;

/// <summary>
/// A number that the equations are written in. <see cref="Real"/> simulates, <see cref="Dual"/> and <see cref="Taped"/>
/// differentiate, and <see cref="Lanes"/> runs several members of an ensemble at once.
/// </summary>
internal interface IReal<T>
    where T : unmanaged, IReal<T>
{
    static abstract implicit operator T(double constant);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator *(double factor, T a);

    static abstract T operator /(T a, T b);

    static abstract T operator -(T a);

    static abstract T Exp(T x);

    static abstract T Log(T x);

    /// <summary>For x ≥ 0.</summary>
    static abstract T Pow(T x, double exponent);

    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    /// <summary>The largest absolute value held, for choosing a scale or ending an iteration.</summary>
    static abstract double Magnitude(T x);

    /// <summary>Σ a[i] b[i], over the length of a.</summary>
    static virtual T Dot(ReadOnlySpan<T> a, ReadOnlySpan<T> b)
    {
        T sum = a[0] * b[0];
        for (int i = 1; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }
}
