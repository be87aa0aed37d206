using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Engine;
using Calibrate.Worker;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Settings;

namespace Calibrate.Calibrator.Dashboard.Forms;

/// <param name="Title">Null for the fields that are always in view.</param>
internal sealed record FormGroup(string? Title, IReadOnlyList<FormField> Fields)
{
    /// <summary>Some value in it is not the default.</summary>
    public bool IsChanged { get; set; }

    /// <summary>It holds the settings that bear the kind's own name.</summary>
    public bool IsCentral { get; init; }

    public bool IsOpen => IsCentral || IsChanged || Fields.Any(one => one.Error is not null);
}

/// <summary>The form of one kind of run, generated from the fields that the kind reads.</summary>
internal sealed class SpecificationForm
{
    private const string Set = "set";

    private static readonly IReadOnlyList<SettingField> Top = SettingField.RootOf<RunSpecification>().Fields;

    public SpecificationForm(IRunKind kind, StoredChoices stored, RunSpecification start)
    {
        Kind = kind;
        SettingField[] fields = [.. kind.Fields.Select(name => Top.Single(field => field.Name == name))];
        FormField Leaf(string path, SettingField field) => field.Setting.MayBePath ? stored.FieldFor(path, field) : new(path, field);
        Groups =
        [
            new(null, [.. fields.Where(field => field.Shape is not (FieldShape.Section or FieldShape.Map)).Select(field => Leaf(field.Name, field))]),
            .. fields.Where(field => field.Shape is FieldShape.Section or FieldShape.Map).Select(field => new FormGroup(
                field.Setting.Description,
                field.Name == Set ? [.. SettableParameters.Fields(Set, start.Set.Keys)]
                : field.Shape == FieldShape.Map ? [Leaf(field.Name, field)]
                : [.. field.Fields.Select(child => Leaf($"{field.Name}.{child.Name}", child))])
            { IsCentral = JsonNamingPolicy.KebabCaseLower.ConvertName(field.Name) == kind.Name }),
        ];
        Show(new RunSpecification());
        Change(() => Show(start));
    }

    public IRunKind Kind { get; }

    public IReadOnlyList<FormGroup> Groups { get; }

    /// <summary>A refusal that belongs to no one field.</summary>
    public string? Error { get; set; }

    public IEnumerable<FormField> Fields => Groups.SelectMany(group => group.Fields);

    /// <summary>The specification that was posted; null, with each error beside its field, if there is none.</summary>
    public RunSpecification? Read(IFormCollection posted)
    {
        Change(() => Fields.ToList().ForEach(field => field.Take(posted)));
        JsonObject json = new() { ["kind"] = Kind.Name };
        foreach (FormField field in Fields)
        {
            try
            {
                if (field.Read() is JsonNode value)
                {
                    string[] path = field.Path.Split('.', 2);
                    (path.Length == 1 ? json : json[path[0]] ??= new JsonObject())[path[^1]] = value;
                }
            }
            catch (InputException fault)
            {
                field.Error = fault.Cause;
            }
        }

        return Fields.Any(field => field.Error is not null) ? null : RunSpecification.Parse(json.ToJsonString(), "form");
    }

    public void Refuse(InputException fault)
    {
        // A parameter is refused by its bare name, and an entry of a list or a map by a longer path.
        string path = fault.Field.Split(' ', '[')[0];
        FormField? field = Fields.FirstOrDefault(one => one.Path == path) ?? Fields.FirstOrDefault(one => one.Path == $"{Set}.{path}" && one.Text.Length > 0)
            ?? Fields.FirstOrDefault(one => path.StartsWith($"{one.Path}.", StringComparison.Ordinal));
        if (field is null)
        {
            Error = fault.Message;
        }
        else
        {
            field.Error = field.Path == fault.Field || field.Field.Name == fault.Field ? fault.Cause : fault.Message;
        }
    }

    private void Show(RunSpecification specification)
    {
        JsonNode json = JsonSerializer.SerializeToNode(specification, Json.Compact)!;
        foreach (FormField field in Fields)
        {
            field.Show(field.Path.Split('.', 2).Aggregate((JsonNode?)json, (node, name) =>
                node?.AsObject().FirstOrDefault(pair => pair.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value));
        }
    }

    // Unfolds each group that the change touches, so that no setting of a copied run hides.
    private void Change(Action change)
    {
        static string Texts(FormGroup group) => string.Join('|', group.Fields.Select(field => string.Join('\n', field.Values).ReplaceLineEndings("\n")));

        string[] before = [.. Groups.Select(Texts)];
        change();
        foreach ((FormGroup group, string old) in Groups.Zip(before))
        {
            group.IsChanged |= Texts(group) != old;
        }
    }
}
