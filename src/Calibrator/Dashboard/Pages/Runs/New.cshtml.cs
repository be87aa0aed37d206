using Calibrate.Calibrator.Dashboard.Forms;
using Calibrate.Worker.Jobs;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Store;
using Microsoft.AspNetCore.Mvc;

namespace Calibrate.Calibrator.Dashboard.Pages.Runs;

/// <summary>Starts from the kind's first draft, or from ?copy= of a run; ?data= and ?climate= change that start.</summary>
internal sealed class NewModel(StoredChoices choices, RunArchive archive, CalibrationRegister register, RunDesk desk)
    : SpecificationPage(choices)
{
    [FromQuery]
    public long? Copy { get; set; }

    public void OnGet()
    {
        RunSpecification start = Copy is long id
            ? archive.Get(id).Specification
            : KindOr(new RunSpecification().Kind).FirstDraft(register.Current()?.Calibration.Climate);
        Draft(start with
        {
            Data = [.. start.Data, .. Request.Query["data"].OfType<string>()],
            Climates = Request.Query.ContainsKey("climate") ? [.. Request.Query["climate"].OfType<string>()] : start.Climates,
        });
    }

    public IActionResult OnPost()
    {
        OnGet();
        return Save(specification => specification is null ? null : $"/runs/{desk.Submit(specification).Id}");
    }
}
