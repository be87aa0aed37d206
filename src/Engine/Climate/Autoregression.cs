using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Climate;

/// <summary>
/// x' = constant + persistence × x + slope × input + trend × t over one period, where t is 1 in the first period.
/// A step of a share h of the period keeps persistence^h of x, so that such steps add up to the period's.
/// </summary>
internal readonly struct Autoregression<T>
    where T : unmanaged, IReal<T>
{
    private readonly T constant;
    private readonly T slope;
    private readonly T trend;
    private readonly T firstYear;
    private readonly T kept;
    private readonly T gain;

    /// <param name="values">Starting with <see cref="Autoregression.Parameters"/>.</param>
    public Autoregression(ReadOnlySpan<T> values, double stepYears)
    {
        (constant, slope, trend, PeriodYears, firstYear) = (values[0], values[2], values[3], values[4], values[5]);
        T persistence = values[1];
        T share = stepYears / PeriodYears;
        kept = T.Exp(share * T.Log(persistence));
        gain = T.Magnitude(1.0 - persistence) < 1e-9 ? share : (1.0 - kept) / (1.0 - persistence);
    }

    public T PeriodYears { get; }

    public T Step(T x, T input, double startYear) =>
        kept * x + gain * (constant + slope * input + trend * (1.0 + (startYear - firstYear) / PeriodYears));
}

internal static class Autoregression
{
    /// <summary>Names carry the module's prefix, so that a climate made of two such equations has no name twice.</summary>
    public static IReadOnlyList<Parameter> Parameters(string prefix, string unit, string input, string slopeUnit) =>
    [
        new($"{prefix}Constant", unit, "Constant", 0, -1e4, 1e4),
        new($"{prefix}Persistence", "", "Coefficient of the last period's value", 0.9, 1e-6, 2),
        new($"{prefix}Slope", slopeUnit, $"Coefficient of {input}", 1, -100, 100),
        new($"{prefix}Trend", unit, "Coefficient of the period's number", 0, -100, 100),
        new($"{prefix}Period", "yr", "Period that the coefficients are for", 5, 0.05, 50) { IsFitted = false },
        new($"{prefix}FirstYear", "", "Start of period 1", 2015, 1750, 2200) { IsFitted = false },
    ];
}
