using Calibrate.Calibrator.Api;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Calibrate.Calibrator.Dashboard.Pages.Runs;

internal sealed class ListModel(RunArchive archive) : PageModel
{
    public Paged<Run> Runs { get; private set; } = null!;

    public RunState? State { get; private set; }

    public void OnGet(string? state, string? dataSet, long? schedule, int p = 1)
    {
        State = RequestBody.Query<RunState>(state, "state");
        Runs = archive.List(new Paging(p), State, dataSet, schedule);
    }
}
