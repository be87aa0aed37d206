using Calibrate.Calibrator.Dashboard.Listings;
using Calibrate.Worker.Jobs.Changes;
using Calibrate.Worker.Jobs.Recalibration;
using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Calibrate.Calibrator.Dashboard.Pages;

internal sealed class IndexModel(
    CalibrationRegister register, RunArchive archive, RunRows rows,
    RunPrices prices, RunComparer comparer, ScheduleBook schedules)
    : PageModel
{
    private const int RecentRuns = 6;
    private const int StepsCharted = 40;

    public Decision? Current { get; private set; }

    /// <summary>Of the current calibration.</summary>
    public Today? Today { get; private set; }

    /// <summary>What the current calibration was fitted to, in words.</summary>
    public string Basis { get; private set; } = "";

    public bool HasOwnData { get; private set; }

    /// <summary>Its data and settings against those of the calibration before, in words.</summary>
    public string ChangedInputs { get; private set; } = "";

    public Paged<Decision> History { get; private set; } = null!;

    public Trends? Trends { get; private set; }

    public bool ArePricedAlike { get; private set; }

    public RunTable Recent { get; private set; } = null!;

    /// <summary>The last recalibration, if it is newer than the current calibration and did not replace it.</summary>
    public Run? Unadopted { get; private set; }

    public IReadOnlyList<Run> Held { get; private set; } = [];

    public IReadOnlyList<Schedule> Troubled { get; private set; } = [];

    public bool IsAnythingWaiting =>
        Held.Count + Troubled.Count > 0 || Unadopted is not null || Current?.Calibration.Stale == true;

    public void OnGet(int p = 1)
    {
        Current = register.Current();
        History = register.History(new Paging(p));
        Decision[] charted = [.. register.History(new Paging(PageSize: StepsCharted)).Items.Reverse()];
        ArePricedAlike = archive.ArePricedAlike([.. charted.Select(step => step.Calibration.RunId)]);
        if (Current is not null)
        {
            Describe(Current, charted);
        }

        Recent = new(rows.Of(archive.List(new Paging(PageSize: RecentRuns)).Items));
        Held = archive.List(new Paging(), new(Held: true)).Items;
        Troubled = [.. schedules.List(new Paging(PageSize: Paging.LargestPage)).Items.Where(one => one.Warnings.Count > 0)];

        Run? last = archive.LastRecalibration();
        bool wasAdopted =
            Current?.Calibration.RunId >= last?.Id || History.Items.Any(step => step.Calibration.RunId == last?.Id);
        Unadopted = last is { Held: false } && !wasAdopted ? last : null;
    }

    private static string BasisOf(StoredCalibration calibration, RunRow row)
    {
        int models = row.Run.Basis?.Fitted.DistinctBy(run => run.Model).Count() ?? 0;
        int leftOut = (row.Run.Basis?.LeftOut.Count ?? 0) + (row.Run.Basis?.UnreadFiles.Count ?? 0);
        string target = calibration.Role == CalibrationRole.Main && models > 1
            ? $"the mean of {models} climate models, in "
            : "";
        return $"A {calibration.Calibration.Temperature.Model} emulator fitted to {target}{row.Subject}"
            + (leftOut > 0 ? $" (runs or files left out: {leftOut})." : ".");
    }

    private void Describe(Decision current, Decision[] charted)
    {
        Today TodayOf(Decision step) => prices.TodayOf(step.Calibration, HttpContext.RequestAborted);

        Today = TodayOf(current);
        Trends =
            new([.. charted.Where(step => step.Id < current.Id).Append(current).Select(step => (step, TodayOf(step)))]);
        Run run = archive.Listed([current.Calibration.RunId]).Single();
        HasOwnData = run.Specification.Data.Count > 0;
        Basis = BasisOf(current.Calibration, rows.Of([run])[0]);
        if (Trends.Before is (StoredCalibration before, _) && archive.Listed([before.RunId]) is [Run earlier])
        {
            ChangedInputs = ChangeBlocks.Inputs(
                comparer.FileChanges(earlier, run),
                RunComparer.SettingChanges(earlier.Specification, run.Specification).Count());
        }
    }
}
