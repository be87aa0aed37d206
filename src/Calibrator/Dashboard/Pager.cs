using Calibrate.Worker.Store;

namespace Calibrate.Calibrator.Dashboard;

/// <summary>Where a page of a list stands. Pages take the number as ?p=, since Razor keeps "page" for itself.</summary>
internal sealed record Pager(int Page, int Pages)
{
    public static Pager Of<T>(Paged<T> list) => new(list.Page, (list.Total + list.PageSize - 1) / list.PageSize);
}
