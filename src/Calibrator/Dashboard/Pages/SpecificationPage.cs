using Calibrate.Calibrator.Dashboard.Forms;
using Calibrate.Engine;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Store;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Calibrate.Calibrator.Dashboard.Pages;

/// <summary>A page with the form of a run. ?kind= chooses which.</summary>
internal abstract class SpecificationPage(StoredChoices choices) : FormPage
{
    public SpecificationForm Form { get; private set; } = null!;

    public virtual IEnumerable<IRunKind> Kinds => RunKinds.All.Entries;

    public virtual IReadOnlyList<FormField> AllFields => Form.Fields;

    protected IRunKind KindOr(string usual) => RunKinds.All.Get(Request.Query["kind"].FirstOrDefault() ?? usual, "kind");

    protected void Draft(RunSpecification start) => Form = new(KindOr(start.Kind), choices, start);

    /// <param name="save">Returns the address to go to; null if it has set errors beside fields.</param>
    protected IActionResult Save(Func<RunSpecification?, string?> save)
    {
        try
        {
            if (save(Form.Read(Request.Form)) is string address)
            {
                return Redirect(address);
            }
        }
        catch (InputException fault)
        {
            Refusal = Place(fault) ? null : fault.Message;
        }
        catch (RefusedException refusal)
        {
            Refusal = refusal.Message;
        }

        return new PageResult { StatusCode = StatusCodes.Status422UnprocessableEntity };
    }

    /// <inheritdoc cref="FieldJson.Refuse"/>
    protected virtual bool Place(InputException fault) => Form.Fields.Refuse(fault);
}
