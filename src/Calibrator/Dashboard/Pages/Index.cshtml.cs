using System.Text.Json;
using Calibrate.Worker;
using Calibrate.Worker.Jobs.Recalibration;
using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Calibrate.Calibrator.Dashboard.Pages;

internal sealed class IndexModel(
    CalibrationRegister register, RunArchive archive, RunFiles files, ScheduleBook schedules) : PageModel
{
    private const int RecentRuns = 8;
    private const int StepsCharted = 40;

    public Decision? Current { get; private set; }

    /// <summary>Of the current calibration.</summary>
    public Today? Today { get; private set; }

    public Paged<Decision> History { get; private set; } = null!;

    public IReadOnlyList<Trend> Trends { get; private set; } = [];

    public bool ArePricedAlike { get; private set; }

    public IReadOnlyList<Run> Recent { get; private set; } = [];

    /// <summary>The last recalibration, if it is newer than the current calibration and did not replace it.</summary>
    public Run? Unadopted { get; private set; }

    public IReadOnlyList<Run> Held { get; private set; } = [];

    public IReadOnlyList<Schedule> Troubled { get; private set; } = [];

    public void OnGet(int p = 1)
    {
        Current = register.Current();
        Today = Current is null ? null : TodayOf(Current.Calibration);
        History = register.History(new Paging(p));
        Decision[] charted = [.. register.History(new Paging(PageSize: StepsCharted)).Items.Reverse()];
        Trends = Current is null ? [] : Trend.Of(charted);
        ArePricedAlike = archive.ArePricedAlike([.. charted.Select(step => step.Calibration.RunId)]);
        Recent = archive.List(new Paging(PageSize: RecentRuns)).Items;
        Held = archive.List(new Paging(), held: true).Items;
        Troubled = [.. schedules.List(new Paging(PageSize: Paging.LargestPage)).Items.Where(one => one.Warnings.Count > 0)];
        Run? last = archive.LastRecalibration();
        bool wasAdopted =
            Current?.Calibration.RunId >= last?.Id || History.Items.Any(step => step.Calibration.RunId == last?.Id);
        Unadopted = last is { Held: false } && !wasAdopted ? last : null;
    }

    // A run stores that of its main calibration. Any other, and one from a release that stored none, is priced here.
    private Today TodayOf(StoredCalibration calibration)
    {
        Run run = archive.Get(calibration.RunId);
        Today? stored = files.Whole(run, Today.FileName) is byte[] json
            ? JsonSerializer.Deserialize<Today>(json, Json.Compact)
            : null;
        return stored is { Scc: not null } && calibration.Role == CalibrationRole.Main
            ? stored
            : new TodayStudy(run.Specification, HttpContext.RequestAborted)
                .Of(calibration.Calibration.ToClimate(), stored?.Constrained);
    }
}
