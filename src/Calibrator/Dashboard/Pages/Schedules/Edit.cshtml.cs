using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Calibrator.Dashboard.Forms;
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
    RunArchive archive, DataLibrary library, StoredChoices choices) : FormPage
{
    private const string Data = "data";
    private const string Esgf = "esgf";
    private const string Specification = "specification";

    [FromRoute]
    public long? Id { get; set; }

    public List<FormField> Fields => field ??= [.. SettingField.RootOf<ScheduleDraft>().Fields.SelectMany(ControlsOf)];

    public void OnGet(long? run)
    {
        ScheduleDraft draft = Id is long id
            ? ScheduleDraft.Of(schedules.Get(id))
            : new() { Name = "", Specification = SettingsOf(run) };
        JsonNode json = JsonSerializer.SerializeToNode(draft, Json.Compact)!;
        json[Data] = json[Specification]![Data]!.DeepClone();

        // Only what differs from the defaults, so that the box is short enough to read.
        JsonNode defaults = JsonSerializer.SerializeToNode(new RunSpecification(), Json.Compact)!;
        json[Specification] = new JsonObject(json[Specification]!.AsObject()
            .Where(field => field.Key != Data && !JsonNode.DeepEquals(field.Value, defaults[field.Key]))
            .Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone())));
        json[Esgf] ??= JsonSerializer.SerializeToNode(new EsgfSubscription { Index = null! }, Json.Compact);
        Fields.ForEach(field => field.Show(field.Path.Split('.').Aggregate((JsonNode?)json, (node, name) => node?[name])));
    }

    public IActionResult OnPost() => Attempt(
        () =>
        {
            Fields.ForEach(field => field.Take(Request.Form));
            schedules.Save(Id, Typed());
            return "/schedules";
        },
        () => { });

    public IActionResult OnPostDelete(long id)
    {
        schedules.Delete(id);
        return Redirect("/schedules");
    }

    private FormField[] ControlsOf(SettingField field) => field.Name switch
    {
        "folders" => [new(field.Name, field) { Options = [.. folders.Names.Select(name => new FormOption(name, name))] }],
        Esgf => [.. field.Fields.Where(child => child.Name != "version" && indexes.Addresses.Count > 0).Select(EsgfControl)],
        Specification =>
        [
            choices.FieldFor(Data, field.Fields.Single(
                child => child.Name == Data)) with { Label = "Data sets to which the files that it finds are added" },
            new(field.Name, field),
        ],
        _ => [new(field.Name, field)],
    };

    private FormField EsgfControl(SettingField field) => field.Name == "index"
        ? new($"{Esgf}.index", field with { IsNullable = true })
        {
            Options = [.. indexes.Addresses.Keys.Select(name => new FormOption(name, name))],
        }
        : new($"{Esgf}.{field.Name}", field);

    // A folder's files come by themselves; uploads would be lost to the new runs.
    private RunSpecification SettingsOf(long? runId)
    {
        RunSpecification source = runId is long id ? archive.Get(id).Specification : new();
        return source with { Data = [.. library.Named(source.Data).Where(set => set.Folder is null).Select(set => set.Id)] };
    }

    private ScheduleDraft Typed()
    {
        JsonObject json = [];
        foreach (FormField field in Fields.Where(field => field.Path != Data))
        {
            if (field.Read() is JsonNode value)
            {
                string[] path = field.Path.Split('.');
                (path.Length == 1 ? json : json[path[0]] ??= new JsonObject())[path[^1]] = value;
            }
        }

        // The other fields of ESGF mean nothing until an index is chosen.
        json[Esgf] = json[Esgf]?["index"] is null ? null : json[Esgf]!.DeepClone();

        ScheduleDraft draft = SettingsReader.Read<ScheduleDraft>(JsonSerializer.SerializeToElement(json));
        string[] ticked = Fields.Single(field => field.Path == Data).Values;
        return draft with { Specification = draft.Specification with { Data = [.. ticked.Union(draft.Specification.Data)] } };
    }
}
