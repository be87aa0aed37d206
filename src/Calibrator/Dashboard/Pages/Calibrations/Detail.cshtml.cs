using Calibrate.Engine;
using Calibrate.Worker.Jobs;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Mvc;

namespace Calibrate.Calibrator.Dashboard.Pages.Calibrations;

internal sealed class DetailModel(CalibrationRegister register, RunArchive archive, HandDecisions decisions) : FormPage
{
    public StoredCalibration Calibration { get; private set; } = null!;

    public bool IsCurrent { get; private set; }

    /// <summary>The run that was started to price it, if it was accepted by hand.</summary>
    public Run? Pricing { get; private set; }

    public string PricingState => Pricing switch
    {
        _ when Calibration.Scc is not null => "found this price.",
        { IsActive: true } => "is finding its price.",
        { State: RunState.Cancelled } => "was to price it, and was cancelled. Retry that run.",
        { Error: string error } => $"was to price it, and failed. {error}",
        _ => "was to price it, but its fit came out differently or could not be solved. See its report.",
    };

    public Paged<Decision> Decisions { get; private set; } = null!;

    [BindProperty]
    public string? Reason { get; set; }

    public IEnumerable<DecisionAction> Possible => Enum.GetValues<DecisionAction>()
        .Where(action => CalibrationRegister.Obstacle(Calibration, action) is null && !(IsCurrent && action == DecisionAction.MakeCurrent));

    public void OnGet(long id, int p = 1)
    {
        Calibration = register.Get(id);
        Pricing = Calibration.PricingRunId is long run ? archive.Get(run) : null;
        IsCurrent = register.Current()?.CalibrationId == id;
        Decisions = register.DecisionsOn(id, new Paging(p));
    }

    public IActionResult OnPost(long id, DecisionAction? decision) => Attempt(
        () => decisions.Take(id, decision ?? throw new InputException("decision", "is missing."), Reason).PricingRunId is long run
            ? $"/runs/{run}"
            : $"/calibrations/{id}",
        () => OnGet(id));
}
