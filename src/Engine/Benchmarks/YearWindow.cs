namespace Calibrate.Engine.Benchmarks;

internal readonly record struct YearWindow(int First, int Last)
{
    public double MeanOf(YearSeries series) => series.MeanOver(First, Last);

    /// <summary>A run may lack a tenth of a window: several CMIP5 runs stop a year or two short of 2100.</summary>
    public bool IsCoveredBy(YearSeries series) => series.Between(First, Last).Years.Length >= 0.9 * (Last - First + 1);

    public override string ToString() => $"{First}–{Last}";
}
