namespace Calibrate.Worker.Ingest.Series;

/// <summary>A mean over a span of time, in years: 1850.5 is the middle of 1850 in the file's own calendar. NaN is a missing value.</summary>
internal readonly record struct Sample(double Start, double End, double Value)
{
    public double Middle => (Start + End) / 2;

    public double Length => End - Start;

    public static Sample OfYear(int year, double value) => new(year, year + 1, value);
}
