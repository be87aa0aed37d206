using System.Globalization;

namespace Calibrate.Worker.Runs.Settings;

/// <summary>Between fractions and per cent, in decimal arithmetic, so that 1.1% is exactly what 0.011 is.</summary>
internal static class PerCent
{
    public static double Of(double fraction) => (double)(100 * (decimal)fraction);

    public static double ToFraction(double perCent) => (double)((decimal)perCent / 100);

    /// <summary>The fraction that a text such as 1.5% means; null for any other text.</summary>
    public static double? Parse(string text) =>
        text.TrimEnd() is [.. string number, '%']
        && decimal.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal perCent)
            ? (double)(perCent / 100)
            : null;
}
