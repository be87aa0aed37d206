namespace Calibrate.Engine.Policy;

/// <summary>Converts US dollars between years by the GDP implicit price deflator.</summary>
internal static class Deflator
{
    public const int FirstYear = 2005;
    public const int LastYear = 2025;

    // US Bureau of Economic Analysis, by way of FRED; 2017 is 100.
    private static readonly double[] Index =
    [
        81.556, 84.071, 86.349, 88.013, 88.556, // 2005
        89.632, 91.481, 93.185, 94.771, 96.421, // 2010
        97.316, 98.241, 100.0, 102.291, 103.979, // 2015
        105.377, 110.186, 118.023, 122.39, 125.428, // 2020
        128.986,
    ];

    /// <summary>What one dollar of the first year is in dollars of the second.</summary>
    public static double Factor(int fromYear, int toYear) => IndexIn(toYear) / IndexIn(fromYear);

    private static double IndexIn(int year) => year is >= FirstYear and <= LastYear
        ? Index[year - FirstYear]
        : throw new InputException(
            "priceYear",
            $"{year} is out of range. Allowed: {FirstYear} to {LastYear}, the years of the built-in US GDP deflator.");
}
