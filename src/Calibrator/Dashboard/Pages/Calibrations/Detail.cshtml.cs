using Calibrate.Calibrator.Api;
using Calibrate.Calibrator.Dashboard.Forms;
using Calibrate.Engine;
using Calibrate.Worker;
using Calibrate.Worker.Export;
using Calibrate.Worker.Jobs;
using Calibrate.Worker.Runs.Settings;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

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

    /// <summary>The format and the step.</summary>
    public IReadOnlyList<FormField> Export { get; private set; } = [];

    public void OnGet(long id, int p = 1)
    {
        Calibration = register.Get(id);
        Pricing = Calibration.PricingRunId is long run ? archive.Get(run) : null;
        IsCurrent = register.Current()?.CalibrationId == id;
        Decisions = register.DecisionsOn(id, new Paging(p));
        IEnumerable<string> formats = Exports.FormatsFor(Calibration.ToClimate()).Select(format => Json.NameOf(format));
        Export =
        [
            new("format", SettingField.RootOf<ExportFormat>())
            {
                Label = "Format",
                Options = [.. formats.Select(format => new FormOption(format, format))],
                Values = [formats.First()],
            },
            new("step", SettingField.RootOf<double>())
            {
                Label = "Time step in years",
                InForce = "the format's usual one",
                Note = "",
            },
        ];
    }

    public IActionResult OnGetExport(long id, string? format, string? step)
    {
        OnGet(id);
        try
        {
            ExportedFile file = CalibrationEndpoints.Exported(Calibration, format, step);
            return File(file.Content, file.MediaType, file.Name);
        }
        catch (InputException fault)
        {
            Export[0].Take(format);
            Export[1].Take(step);

            // A climate that is unstable at a step is refused by its own name.
            Export[1].Error = Export.Refuse(fault) ? Export[1].Error : fault.Message;
            return new PageResult { StatusCode = StatusCodes.Status422UnprocessableEntity };
        }
    }

    public IActionResult OnPost(long id, DecisionAction? decision) => Attempt(
        () => decisions.Take(id, decision ?? throw new InputException("decision", "is missing."), Reason).PricingRunId is long run
            ? $"/runs/{run}"
            : $"/calibrations/{id}",
        () => OnGet(id));
}
