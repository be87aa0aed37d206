using Calibrate.Calibrator.Dashboard.Listings;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Mvc;

namespace Calibrate.Calibrator.Dashboard.Pages.Data;

internal sealed class DetailModel(DataLibrary library, DataOverviews overviews, Withdrawals withdrawals, RunArchive archive)
    : FormPage
{
    private const int ChartsOnAPage = 12;

    public StoredDataSet Set { get; private set; } = null!;

    public DataOverview Overview { get; private set; } = null!;

    /// <summary>The one that ?chart= names, or else the first.</summary>
    public Chart? Overlay { get; private set; }

    /// <summary>The model of ?model=, whose series are then drawn one by one.</summary>
    public string? Chosen { get; private set; }

    public Paged<AnnualSeries> Series { get; private set; } = null!;

    public int RunCount { get; private set; }

    public void OnGet(string id, int p = 1)
    {
        Set = library.Get(id);
        Overview = overviews.Of(Set, HttpContext.RequestAborted);
        Overlay = Overview.Overlays.OrderBy(chart => chart.Title != Request.Query["chart"]).FirstOrDefault();
        Chosen = Request.Query["model"].FirstOrDefault();
        Series = new Paging(p, ChartsOnAPage).Of(Overview.Data.Series.Where(series => series.Model == Chosen).AsQueryable());
        RunCount = archive.List(new Paging(PageSize: 1), new(DataSetId: id)).Total;
    }

    public IActionResult OnPostWithdraw(string id, string? reason) =>
        Attempt(() => $"/data/{withdrawals.Withdraw(id, reason).Id}", () => OnGet(id));

    public IActionResult OnPostWithdrawFile(string id, string? sha256, string? reason) =>
        Attempt(() => $"/data/{withdrawals.WithdrawFile(id, sha256 ?? "", reason).Id}", () => OnGet(id));

    public IActionResult OnPostRestoreFile(string id, string? sha256) =>
        Attempt(() => $"/data/{withdrawals.RestoreFile(id, sha256 ?? "").Id}", () => OnGet(id));

    public IActionResult OnPostRestore(string id) => Attempt(() => $"/data/{withdrawals.Restore(id).Id}", () => OnGet(id));

    public Block[] BlocksOf(AnnualSeries series)
    {
        // A warning begins with the run or the file that it is about.
        string[] subjects = [$"{series.Label} ", .. Set.Files.Where(file => series.SourceHashes.Contains(file.Sha256)).Select(file => $"{file.Name}:")];
        Chart chart = new(
            $"{series.Label} {series.Variable}", "Year", series.IsAnomaly ? $"{series.Unit}, anomaly" : series.Unit, [ChartLine.Of("", series.ToYearSeries(), ClimateColours.Of(series.Model))])
        {
            Note = string.Join(" ", series.Steps),
        };
        IEnumerable<string> warnings = Overview.Warnings.Where(warning => subjects.Any(subject => warning.StartsWith(subject, StringComparison.Ordinal)));
        return [new Charts([chart]), Notice.Warnings(warnings)];
    }
}
