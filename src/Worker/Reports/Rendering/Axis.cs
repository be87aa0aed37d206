namespace Calibrate.Worker.Reports.Rendering;

/// <summary>A linear scale from values to places in a drawing, with round values to mark on it.</summary>
internal sealed record Axis(double Low, double High)
{
    /// <summary>Where <see cref="Low"/> and <see cref="High"/> are drawn.</summary>
    public (double Start, double End) Pixels { get; init; }

    /// <param name="margin">Added at each end, as a share of the range.</param>
    public static Axis Around(IEnumerable<double> values, double margin, bool fromZero = false)
    {
        double[] finite = [.. values.Where(double.IsFinite).Concat(fromZero ? [0] : []).DefaultIfEmpty()];
        (double low, double high) = (finite.Min(), finite.Max());

        // Values that differ by rounding alone are a flat line.
        double size = Math.Max(Math.Abs(low), Math.Abs(high));
        double room = high - low > 1e-9 * size ? margin * (high - low) : size > 0 ? 0.1 * size : 1;
        return new(fromZero && low == 0 ? 0 : low - room, high + room);
    }

    public double PixelOf(double value) => double.Lerp(Pixels.Start, Pixels.End, (value - Low) / (High - Low));

    /// <summary>The least of 1, 2 and 5 times a power of ten that cuts the range into so many parts at most.</summary>
    public double Step(int mostParts)
    {
        double least = (High - Low) / mostParts;
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * Array.Find([1, 2, 5, 10], factor => factor * power >= least);
    }

    public double[] Multiples(double step)
    {
        double first = Math.Ceiling(Low / step - 1e-9);
        int count = (int)(Math.Floor(High / step + 1e-9) - first) + 1;
        return [.. Enumerable.Range(0, count).Select(index => double.Parse($"{(first + index) * step:G12}") + 0.0)];
    }

    public (double Value, string Label)[] Ticks(int mostParts) =>
        [.. Multiples(Step(mostParts)).Select(value => (value, LabelOf(value)))];

    public static string LabelOf(double value) =>
        value.ToString(value == 0 || Math.Abs(value) is >= 1e-6 and < 1e9 ? "0.##########" : "0.###e0");
}
