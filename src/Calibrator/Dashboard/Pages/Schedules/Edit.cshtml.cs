using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Calibrator.Dashboard.Forms;
using Calibrate.Engine;
using Calibrate.Worker;
using Calibrate.Worker.Jobs.Recalibration;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Settings;
using Calibrate.Worker.Sources;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Mvc;

namespace Calibrate.Calibrator.Dashboard.Pages.Schedules;

/// <summary>A new schedule can start from the settings and the uploads of ?run=.</summary>
internal sealed class EditModel(
    ScheduleBook schedules, WatchedFolders folders, EsgfIndexes indexes,
    RunArchive archive, DataLibrary library, StoredChoices choices) : SpecificationPage(choices)
{
    private const string Esgf = "esgf";
    private const string Specification = "specification";

    [FromRoute]
    public long? Id { get; set; }

    [FromQuery]
    public long? Run { get; set; }

    /// <summary>The schedule's fields, as against those of its run.</summary>
    public IReadOnlyList<FormField> Own => field ??=
    [
        .. SettingField.RootOf<ScheduleDraft>().Fields.SelectMany(ControlsOf)
            .Select(one => one with { Name = $"schedule.{one.Path}" }),
    ];

    public override IReadOnlyList<FormField> AllFields => [.. Own, .. Form.Fields];

    public override IEnumerable<IRunKind> Kinds => base.Kinds.Where(kind => kind.Fields.Contains("data"));

    public void OnGet()
    {
        ScheduleDraft draft = Id is long id
            ? ScheduleDraft.Of(schedules.Get(id))
            : new() { Name = "", Specification = SettingsOfRun() };
        Own.Show(draft with { Esgf = draft.Esgf ?? new() { Index = null! } });
        Draft(draft.Specification);
        Form.Fields.FirstOrDefault(one => one.Path == StoredChoices.DataSets)?.InForce = "only the files that it finds";
    }

    public IActionResult OnPost()
    {
        OnGet();
        Own.Take(Request.Form);
        return Save(specification =>
        {
            if (Own.Read() is not JsonObject json || specification is null)
            {
                return null;
            }

            // The other fields of ESGF mean nothing until an index is chosen.
            json[Esgf] = json[Esgf]?["index"] is null ? null : json[Esgf]!.DeepClone();
            ScheduleDraft draft = SettingsReader.Read<ScheduleDraft>(JsonSerializer.SerializeToElement(json));
            schedules.Save(Id, draft with { Specification = specification });
            return "/schedules";
        });
    }

    public IActionResult OnPostDelete(long id)
    {
        schedules.Delete(id);
        return Redirect("/schedules");
    }

    protected override bool Place(InputException fault) => fault.Field.Split(": ", 2) is [Specification, string inner]
        ? base.Place(new InputException(inner, fault.Cause))
        : Own.Refuse(fault) || base.Place(fault);

    private static FormOption[] Offered(IEnumerable<string> names) => [.. names.Select(name => new FormOption(name, name))];

    private FormField[] ControlsOf(SettingField field) => field.Name switch
    {
        "name" => [new(field.Name, field) { InForce = "" }],
        "cron" => [new(field.Name, field) { Label = "When to scan", Suggestions = UsualTimes.All, Note = "cron, in UTC" }],
        "folders" => [new(field.Name, field) { Options = Offered(folders.Names) }],
        Esgf => [.. field.Fields.Where(child => child.Name != "version" && indexes.Addresses.Count > 0).Select(EsgfControl)],
        Specification => [],
        _ => [new(field.Name, field)],
    };

    private FormField EsgfControl(SettingField field) => field.Name == "index"
        ? new($"{Esgf}.index", field with { IsNullable = true }) { Options = Offered(indexes.Addresses.Keys) }
        : new($"{Esgf}.{field.Name}", field);

    // A folder's files come by themselves; uploads would be lost to the new runs.
    private RunSpecification SettingsOfRun()
    {
        RunSpecification source = Run is long id ? archive.Get(id).Specification : new();
        return source with { Data = [.. library.Named(source.Data).Where(set => set.Folder is null).Select(set => set.Id)] };
    }
}
