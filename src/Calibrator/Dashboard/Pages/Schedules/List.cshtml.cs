using Calibrate.Worker.Jobs.Recalibration;
using Calibrate.Worker.Sources.Esgf;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Calibrate.Calibrator.Dashboard.Pages.Schedules;

internal sealed class ListModel(ScheduleBook schedules) : PageModel
{
    public Paged<Schedule> All { get; private set; } = null!;

    public DateTime? NextScan(Schedule schedule) => schedules.NextScan(schedule);

    public static IEnumerable<string> SourcesOf(Schedule schedule) =>
        schedule.Esgf is { } esgf
            ? [.. schedule.Folders, $"{EsgfIndex.NameOf(esgf.Project)} at {esgf.Index}"]
            : schedule.Folders;

    public void OnGet(int p = 1) => All = schedules.List(new Paging(p));

    public IActionResult OnPost(long id)
    {
        schedules.ScanNow(id);
        return Redirect("/schedules");
    }
}
