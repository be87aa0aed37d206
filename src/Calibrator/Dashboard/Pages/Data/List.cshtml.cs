using Calibrate.Calibrator.Api;
using Calibrate.Calibrator.Dashboard.Forms;
using Calibrate.Engine;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Jobs;
using Calibrate.Worker.Runs.Settings;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Mvc;

namespace Calibrate.Calibrator.Dashboard.Pages.Data;

internal sealed class ListModel(DataLibrary library, ServiceLimits limits) : FormPage
{
    public Paged<StoredDataSet> Sets { get; private set; } = null!;

    public int UploadMegabytes => limits.UploadMegabytes;

    public List<FormField> Settings { get; } =
    [
        new("name", new SettingField("name", typeof(string),
            new SettingAttribute("A name for the data set") { Unset = "that of its first file" }, IsNullable: true)),
        .. SettingField.RootOf<IngestSettings>().Fields.Select(field => new FormField($"ingest.{field.Name}", field)),
    ];

    public void OnGet(int p = 1) => Sets = library.List(new Paging(p));

    public IActionResult OnPost() => Attempt(
        () => $"/data/{RequestBody.Upload(Request.Form, library, HttpContext.RequestAborted).Id}",
        () =>
        {
            OnGet();
            Settings.Take(Request.Form);
        });
}
