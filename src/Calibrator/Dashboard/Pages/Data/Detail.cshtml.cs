using Calibrate.Calibrator.Dashboard.Listings;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Mvc;

namespace Calibrate.Calibrator.Dashboard.Pages.Data;

internal sealed class DetailModel(DataLibrary library, DataOverviews overviews, Withdrawals withdrawals, RunArchive archive)
    : FormPage
{
    public StoredDataSet Set { get; private set; } = null!;

    public DataView View { get; private set; } = null!;

    public int RunCount { get; private set; }

    public void OnGet(string id, int p = 1)
    {
        Set = library.Get(id);
        View = new(overviews.Of(Set, HttpContext.RequestAborted), Request.Query, p);
        RunCount = archive.List(new Paging(PageSize: 1), new(DataSetId: id)).Total;
    }

    public IActionResult OnPostWithdraw(string id, string? reason) =>
        Attempt(() => $"/data/{withdrawals.Withdraw(id, reason).Id}", () => OnGet(id));

    public IActionResult OnPostWithdrawFile(string id, string? sha256, string? reason) =>
        Attempt(() => $"/data/{withdrawals.WithdrawFile(id, sha256 ?? "", reason).Id}", () => OnGet(id));

    public IActionResult OnPostRestoreFile(string id, string? sha256) =>
        Attempt(() => $"/data/{withdrawals.RestoreFile(id, sha256 ?? "").Id}", () => OnGet(id));

    public IActionResult OnPostRestore(string id) => Attempt(() => $"/data/{withdrawals.Restore(id).Id}", () => OnGet(id));
}
