using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.SocialCost;

internal enum Discounting
{
    Constant,

    /// <summary>The rate follows the growth of consumption.</summary>
    Ramsey,
}

/// <summary>A dollar in year t weighs exp(−ρ t) c(t)^−η, where c is consumption per head.</summary>
internal sealed record DiscountRule(double TimePreferencePerYear, double InequalityAversion)
{
    // Newell, Pizer and Prest (2022) calibrated these to the RFF-SPs' uncertain growth, by near-term rate.
    private static readonly Dictionary<double, DiscountRule> RamseyPairs = new()
    {
        [0.015] = new(0.000091496, 1.016010261),
        [0.02] = new(0.001972641, 1.244459020),
        [0.025] = new(0.004618785, 1.421158057),
        [0.03] = new(0.007702711, 1.567899395),
    };

    public static DiscountRule Of(Discounting discounting, double ratePerYear)
    {
        if (discounting == Discounting.Constant)
        {
            return new(Math.Log(1 + ratePerYear), 0);
        }

        return RamseyPairs.GetValueOrDefault(ratePerYear) ?? throw new InputException(
            "socialCost.rate",
            $"{ratePerYear} has no Ramsey calibration. Allowed: {string.Join(", ", RamseyPairs.Keys)}; or any "
            + "rate with constant discounting.");
    }

    /// <summary>Σ MD(t) w(t)/w(τ), where τ is the first year of both spans.</summary>
    public static T PresentValue<T>(ReadOnlySpan<T> marginalDamages, ReadOnlySpan<T> weights)
        where T : unmanaged, IReal<T>
    {
        T sum = 0.0;
        for (int year = 0; year < marginalDamages.Length; year++)
        {
            sum += marginalDamages[year] * weights[year];
        }

        return sum / weights[0];
    }

    public T Weight<T>(int years, T logConsumptionPerHead)
        where T : unmanaged, IReal<T> =>
        T.Exp(-TimePreferencePerYear * years - InequalityAversion * logConsumptionPerHead);
}
