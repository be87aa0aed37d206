using Calibrate.Calibrator.Dashboard.Forms;
using Calibrate.Engine;
using Calibrate.Worker.Jobs;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Store;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Calibrate.Calibrator.Dashboard.Pages.Runs;

/// <summary>Starts from the defaults or ?copy= of a run; ?kind=, ?data= and ?climate= change that start.</summary>
internal sealed class NewModel(StoredChoices choices, RunArchive archive, RunDesk desk) : PageModel
{
    public SpecificationForm Form { get; private set; } = null!;

    [FromQuery]
    public long? Copy { get; set; }

    public string LinkTo(string kind) => QueryString.Create(Request.Query.Where(pair => pair.Key != "kind")).Add("kind", kind).Value!;

    public void OnGet()
    {
        RunSpecification start = Copy is long id ? archive.Get(id).Specification : new();
        start = start with
        {
            Data = [.. start.Data, .. Request.Query["data"].OfType<string>()],
            Climates = Request.Query.ContainsKey("climate") ? [.. Request.Query["climate"].OfType<string>()] : start.Climates,
        };
        Form = new SpecificationForm(RunKinds.All.Get(Request.Query["kind"].FirstOrDefault() ?? start.Kind, "kind"), choices, start);
    }

    public IActionResult OnPost()
    {
        OnGet();
        try
        {
            if (Form.Read(Request.Form) is RunSpecification specification)
            {
                return Redirect($"/runs/{desk.Submit(specification).Id}");
            }
        }
        catch (InputException fault)
        {
            Form.Refuse(fault);
        }
        catch (RefusedException refusal)
        {
            Form.Error = refusal.Message;
        }

        return new PageResult { StatusCode = StatusCodes.Status422UnprocessableEntity };
    }
}
