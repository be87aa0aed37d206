using Calibrate.Calibrator.Api;
using Calibrate.Calibrator.Dashboard.Listings;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Calibrate.Calibrator.Dashboard.Pages.Runs;

internal sealed class ListModel(RunRows rows) : PageModel
{
    public Paged<Run> Runs { get; private set; } = null!;

    public RunTable Table { get; private set; } = null!;

    public RunState? State { get; private set; }

    public void OnGet(string? state, string? dataSet, long? schedule, string? q, string? sort, bool rising, int p = 1)
    {
        State = RequestBody.Query<RunState>(state, "state");
        RunOrder order = RequestBody.Query<RunOrder>(sort, "sort") ?? RunOrder.Number;
        Runs = rows.Find(new Paging(p), new RunFilter(State, dataSet, schedule), new SearchWords(q), order, rising);
        Table = new(rows.Of(Runs.Items), order, rising);
    }
}
