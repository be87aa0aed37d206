using Calibrate.Worker.Ingest;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Store;

namespace Calibrate.Calibrator.Dashboard.Listings;

/// <summary>The part of an overview that an address asks for.</summary>
internal sealed class DataView(DataOverview overview, IQueryCollection query, int page)
{
    private const int ChartsOnAPage = 12;

    public DataOverview Overview => overview;

    /// <summary>The one that ?chart= names, or else the first.</summary>
    public Chart? Overlay => overview.Overlays.OrderBy(chart => chart.Title != query["chart"]).FirstOrDefault();

    /// <summary>The model of ?model=, whose series are then drawn one by one.</summary>
    public string? Chosen => query["model"].FirstOrDefault();

    public Paged<AnnualSeries> Series =>
        new Paging(page, ChartsOnAPage).Of(overview.Data.Series.Where(series => series.Model == Chosen).AsQueryable());

    public Block[] BlocksOf(AnnualSeries series)
    {
        // A warning begins with the run or the file that it is about.
        IEnumerable<SourceFile> files = overview.Data.Files.Where(file => series.SourceHashes.Contains(file.Sha256));
        string[] subjects = [$"{series.Label} ", .. files.Select(file => $"{file.Name}:")];
        bool IsAboutIt(string warning) => subjects.Any(subject => warning.StartsWith(subject, StringComparison.Ordinal));

        var line = ChartLine.Of("", series.ToYearSeries(), ClimateColours.Of(series.Model));
        string unit = series.IsAnomaly ? $"{series.Unit}, anomaly" : series.Unit;
        Chart chart = new($"{series.Label} {series.Variable}", "Year", unit, [line])
        {
            Note = string.Join(" ", series.Steps),
        };
        return [new Charts([chart]), Notice.Warnings(overview.Warnings.Where(IsAboutIt))];
    }
}
