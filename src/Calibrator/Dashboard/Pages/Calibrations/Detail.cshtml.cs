using Calibrate.Engine;
using Calibrate.Worker.Jobs;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Mvc;

namespace Calibrate.Calibrator.Dashboard.Pages.Calibrations;

internal sealed class DetailModel(CalibrationRegister register, HandDecisions decisions) : FormPage
{
    public StoredCalibration Calibration { get; private set; } = null!;

    public bool IsCurrent { get; private set; }

    public Paged<Decision> Decisions { get; private set; } = null!;

    [BindProperty]
    public string? Reason { get; set; }

    public IEnumerable<DecisionAction> Possible => Enum.GetValues<DecisionAction>()
        .Where(action => CalibrationRegister.Obstacle(Calibration, action) is null && !(IsCurrent && action == DecisionAction.MakeCurrent));

    public void OnGet(long id, int p = 1)
    {
        Calibration = register.Get(id);
        IsCurrent = register.Current()?.CalibrationId == id;
        Decisions = register.DecisionsOn(id, new Paging(p));
    }

    public IActionResult OnPost(long id, DecisionAction? decision) => Attempt(
        () => decisions.Take(id, decision ?? throw new InputException("decision", "is missing."), Reason).PricingRunId is long run
            ? $"/runs/{run}"
            : $"/calibrations/{id}",
        () => OnGet(id));
}
