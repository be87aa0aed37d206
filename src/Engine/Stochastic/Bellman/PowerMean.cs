using System.Runtime.CompilerServices;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Stochastic.Bellman;

/// <summary>The mean (Σ p x^(1−a))^(1/(1−a)) under an aversion a, to risk or to change over time. Everything is in logarithms.</summary>
internal readonly struct PowerMean(double aversion)
{
    // At an aversion of one the mean is geometric. A power this small gives that to rounding, with no second formula.
    private const double SmallestPower = 1e-5;

    public double Power { get; } = Math.Abs(1 - aversion) < SmallestPower ? SmallestPower : 1 - aversion;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of<T>(double firstWeight, T first, T second)
        where T : unmanaged, IReal<T> =>
        second + 1 / Power * T.Log(1 - firstWeight + firstWeight * T.Exp(Power * (first - second)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of<T>(ReadOnlySpan<double> weights, ReadOnlySpan<T> values)
        where T : unmanaged, IReal<T>
    {
        T sum = weights[0];
        for (int i = 1; i < values.Length; i++)
        {
            sum += weights[i] * T.Exp(Power * (values[i] - values[0]));
        }

        return values[0] + 1 / Power * T.Log(sum);
    }
}
