using Calibrate.Worker.Jobs;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Mvc;

namespace Calibrate.Calibrator.Dashboard.Pages.Runs;

internal sealed class DetailModel(
    RunArchive archive, RunFiles files, RunDesk desk, CalibrationRegister register, HandDecisions decisions)
    : FormPage
{
    public Run Run { get; private set; } = null!;

    /// <summary>HTML in which the renderer has escaped all text.</summary>
    public string? Report { get; private set; }

    /// <summary>The last other run whose calibration became current.</summary>
    public long? UsualRival { get; private set; }

    public void OnGet(long id)
    {
        Run = archive.Get(id);
        Report = Run.State is RunState.Succeeded or RunState.Failed && Run.Files.Count > 0 ? files.ReportBody(Run) : null;
        UsualRival = register.History(new Paging()).Items.FirstOrDefault(step => step.Calibration.RunId != id)?.Calibration.RunId;
    }

    public IActionResult OnPostCancel(long id) => Attempt(() => $"/runs/{desk.Cancel(id).Id}", () => OnGet(id));

    public IActionResult OnPostApprove(long id, string? reason) => Attempt(
        () =>
        {
            decisions.Approve(id, reason);
            return "/";
        },
        () => OnGet(id));

    public IActionResult OnPostRetry(long id) => Attempt(() => $"/runs/{desk.Retry(id).Id}", () => OnGet(id));
}
