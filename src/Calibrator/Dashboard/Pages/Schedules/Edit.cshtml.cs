using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Calibrator.Dashboard.Forms;
using Calibrate.Worker;
using Calibrate.Worker.Jobs.Recalibration;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Settings;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Mvc;

namespace Calibrate.Calibrator.Dashboard.Pages.Schedules;

/// <summary>A new schedule can start from the settings of ?run=.</summary>
internal sealed class EditModel(ScheduleBook schedules, WatchedFolders folders, RunArchive archive) : FormPage
{
    [FromRoute]
    public long? Id { get; set; }

    public List<FormField> Fields { get; } =
    [
        .. SettingField.RootOf<ScheduleDraft>().Fields.Select(field => field.Name == "folders"
            ? new FormField(field.Name, field) { Options = [.. folders.Names.Select(name => new FormOption(name, name))] }
            : new FormField(field.Name, field)),
    ];

    public void OnGet(long? run)
    {
        ScheduleDraft draft = Id is long id && schedules.Get(id) is Schedule saved
            ? new() { Name = saved.Name, Cron = saved.Cron, Folders = saved.Folders, Enabled = saved.Enabled, Specification = saved.Specification }
            : new() { Name = "", Specification = run is long source ? archive.Get(source).Specification with { Data = [] } : new() };
        JsonNode json = JsonSerializer.SerializeToNode(draft, Json.Compact)!;

        // Only what differs from the defaults, so that the box is short enough to read.
        JsonNode defaults = JsonSerializer.SerializeToNode(new RunSpecification(), Json.Compact)!;
        json["specification"] = new JsonObject(json["specification"]!.AsObject()
            .Where(field => !JsonNode.DeepEquals(field.Value, defaults[field.Key])).Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone())));
        Fields.ForEach(field => field.Show(json[field.Path]));
    }

    public IActionResult OnPost() => Attempt(
        () =>
        {
            Fields.ForEach(field => field.Take(Request.Form));
            schedules.Save(Id, SettingsReader.Read<ScheduleDraft>(JsonSerializer.SerializeToElement(
                Fields.Select(field => (field.Path, Value: field.Read())).Where(field => field.Value is not null).ToDictionary())));
            return "/schedules";
        },
        () => { });

    public IActionResult OnPostDelete(long id)
    {
        schedules.Delete(id);
        return Redirect("/schedules");
    }
}
