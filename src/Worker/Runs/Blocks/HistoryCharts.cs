using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Constraining;
using Calibrate.Worker.Reports.Model;

namespace Calibrate.Worker.Runs.Blocks;

/// <summary>The observed record, with an ensemble's range behind it.</summary>
internal static class HistoryCharts
{
    private const int FirstYear = 1850;
    private const int StepYears = 2;
    private const string Range = "constrained ensemble, 5 to 95 %";

    public static ChartBand BandOf(string label, Band band, int colour) =>
        new(label, [.. band.Years.Select(year => (double)year)], band.P5, band.P95, colour);

    public static Chart Warming(string title, History history, Replayed? ensemble, IEnumerable<ChartLine> lines)
    {
        YearSeries observed = history.WarmingK;
        ChartLine record = history.IsWarmingAnnual
            ? ChartLine.Of("observed", observed, ChartLine.Ink, LineStyle.Thin)
            : ChartLine.Of("observed, five-year means", MiddleYears(observed), ChartLine.Ink, LineStyle.Points);
        return Of(
            title, $"K above {Protocol.PreIndustrial}", record,
            ensemble?.WarmingK.BandOver(FirstYear, history.LastYear, StepYears), lines);
    }

    public static Chart Co2(History history, Replayed? ensemble, IEnumerable<ChartLine> lines) => Of(
        "CO2 on the observed emissions",
        "ppm",
        ChartLine.Of(
            "observed", history.ConcentrationPpm.Between(FirstYear, history.LastYear), ChartLine.Ink, LineStyle.Dashed),
        ensemble?.ConcentrationPpm.BandOver(FirstYear, history.LastYear, History.BlockYears),
        lines);

    public static Chart Of(string title, string unit, ChartLine record, Band? band, IEnumerable<ChartLine> lines) =>
        new(title, "Year", unit, [record, .. lines]) { Bands = band is null ? [] : [BandOf(Range, band, ChartLine.Ink)] };

    private static YearSeries MiddleYears(YearSeries held)
    {
        int[] years = [.. held.Years.Where(year => year % History.BlockYears == History.BlockYears / 2)];
        return new(years, [.. years.Select(year => held.At(year))]);
    }
}
