using Calibrate.Calibrator.Dashboard.Listings;
using Calibrate.Worker.Store;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Calibrate.Calibrator.Dashboard.Pages.Runs;

/// <summary>All of a run's data sets together, which is the only whole view of a watched folder.</summary>
internal sealed class DataModel(RunArchive archive, DataOverviews overviews) : PageModel
{
    public long Id { get; private set; }

    public DataView View { get; private set; } = null!;

    public void OnGet(long id, int p = 1) =>
        (Id, View) = (id, new(overviews.Of(archive.Get(id), HttpContext.RequestAborted), Request.Query, p));
}
