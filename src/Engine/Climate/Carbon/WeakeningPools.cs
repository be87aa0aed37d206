using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Climate.Carbon;

/// <summary>Pools whose lifetimes are all scaled by α, which is set through the response's 100-year integral I(α).</summary>
internal abstract class WeakeningPools<T>(ReadOnlySpan<T> values) : CarbonPools<T>(values, 1 / SlowestLifetimeYears)
    where T : unmanaged, IReal<T>
{
    protected const int MostNewtonSteps = 50;

    private const double SlowestLifetimeYears = 1e6;
    private const double HorizonYears = 100;
    private const double LargestIntegralYears = 97;
    private const double SmallestIntegralYears = 1;

    protected static T Attainable(T integralYears) =>
        T.Max(SmallestIntegralYears, T.Min(LargestIntegralYears, integralYears));

    /// <summary>For the published response ln α is close to (I − 52)/10.</summary>
    protected static T RoughLogAlpha(T integralYears) => 0.1 * (integralYears - 52.0);

    /// <summary>I = 100 Σ a (1 − e^−x)/x with x = 100/ατ, and its slope in ln α, 100 Σ a ((1 − e^−x)/x − e^−x).</summary>
    protected (T Years, T Slope) Integral(T inverseAlpha)
    {
        T scaledHorizon = HorizonYears * inverseAlpha;
        (T mean, T slope) = (0.0, 0.0);
        for (int pool = 0; pool < Pools; pool++)
        {
            (T ofStock, T ofInflow) = Left(scaledHorizon * RatesPerYear[pool]);
            mean += Shares[pool] * ofInflow;
            slope += Shares[pool] * (ofInflow - ofStock);
        }

        return (HorizonYears * mean, HorizonYears * slope);
    }
}
