using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Settings;

namespace Calibrate.Calibrator.Dashboard.Forms;

internal sealed record FormGroup(string Title, IReadOnlyList<FormField> Fields)
{
    /// <summary>Some value in it is not the default.</summary>
    public bool IsChanged { get; set; }

    public bool IsOpen => IsChanged || Fields.Any(one => one.Error is not null);
}

/// <summary>The form of one kind of run, generated from the fields that the kind reads.</summary>
internal sealed class SpecificationForm
{
    private const string Economies = "economies";

    private static readonly IReadOnlyList<SettingField> Top = SettingField.RootOf<RunSpecification>().Fields;

    // The first of the economies is a plain choice of its own, and their list then holds the rest.
    private readonly FormField? firstEconomy;
    private readonly FormField[] specified;

    public SpecificationForm(IRunKind kind, StoredChoices stored, RunSpecification start)
    {
        Kind = kind;
        FormGroup[] all = [.. GroupsOf(kind, stored, start)];
        specified = [.. all.SelectMany(group => group.Fields)];
        firstEconomy = kind.Fields.Contains(Economies) ? FirstEconomy() : null;
        Essentials = [.. kind.Essentials.Append("name").Select(path => path == Economies ? firstEconomy! : Find(path)!)];
        Groups =
        [
            .. all.Select(group => group with { Fields = [.. group.Fields.Where(field => !Essentials.Contains(field))] })
                .Where(group => group.Fields.Count > 0),
        ];
        Show(new RunSpecification());
        Change(() => Show(start));
    }

    public IRunKind Kind { get; }

    /// <summary>Always in view.</summary>
    public IReadOnlyList<FormField> Essentials { get; }

    /// <summary>All the rest.</summary>
    public IReadOnlyList<FormGroup> Groups { get; }

    public IReadOnlyList<FormField> Fields => [.. Essentials, .. Groups.SelectMany(group => group.Fields)];

    /// <summary>The specification that was posted; null, with each error beside its field, if there is none.</summary>
    public RunSpecification? Read(IFormCollection posted)
    {
        Change(() => Fields.Take(posted));
        if (Fields.Read() is not JsonObject json)
        {
            return null;
        }

        if (firstEconomy is not null && json.Remove(firstEconomy.Path, out JsonNode? first))
        {
            IEnumerable<string> names = json[Economies]!.AsArray().Prepend(first).Select(name => $"{name}");
            json[Economies] = JsonSerializer.SerializeToNode(names.Distinct());
        }

        json["kind"] = Kind.Name;
        return RunSpecification.Parse(json.ToJsonString(), "form");
    }

    private static IEnumerable<FormGroup> GroupsOf(IRunKind kind, StoredChoices stored, RunSpecification start)
    {
        FormField Leaf(string path, SettingField field) => field switch
        {
            { Name: StoredChoices.Climates } when kind.UsualClimates.Count > 0 =>
                stored.FieldFor(path, field) with { InForce = string.Join(", ", kind.UsualClimates) },
            { Setting.MayBePath: true } => stored.FieldFor(path, field),
            { Name: Economies } => new(path, field) { Label = "Further economies to solve" },
            _ => new(path, field),
        };

        SettingField[] fields = [.. kind.Fields.Select(name => Top.Single(field => field.Name == name))];
        bool hasEconomy = kind.Fields.Contains(Economies)
            || fields.Any(field => field.Shape == FieldShape.Section && field.Fields.Any(child => child.Name == "economy"));
        IEnumerable<SettingField> loose =
            fields.Where(field => field.Shape != FieldShape.Section && field.Name != SettableParameters.Section);
        yield return new("What to solve and compare", [.. loose.Select(field => Leaf(field.Name, field))]);
        foreach (SettingField field in fields.Except(loose))
        {
            yield return new(
                field.Setting.Description,
                field.Shape == FieldShape.Section
                    ? [.. field.Fields.Select(child => Leaf($"{field.Name}.{child.Name}", child))]
                    : [.. SettableParameters.Fields(hasEconomy, start.Set.Keys)]);
        }
    }

    private FormField FirstEconomy() => new("economy", Find(Economies)!.Field.Element)
    {
        Label = "Economy",
        Note = Kind.Fields.Contains("uncertainty")
            ? "It gives the classic SCC. Today's SCC takes your discounting and damages only if this is dice-2023."
            : "",
    };

    private FormField? Find(string path) => Array.Find(specified, field => field.Path == path);

    private void Show(RunSpecification specification)
    {
        specified.Show(specification);
        if (firstEconomy is not null && Find(Economies) is { Values: [string first, .. string[] rest] } economies)
        {
            (firstEconomy.Values, economies.Values) = ([first], rest);
        }
    }

    private void ShowInForce()
    {
        string? ValueOf(string name, FormField? field)
        {
            field?.Decides = name;
            return field?.Values.FirstOrDefault();
        }

        string? economy = ValueOf("economy", firstEconomy ?? Array.Find(specified, field => field.Field.Name == "economy"));
        FormField? damages = Array.Find(specified, field => field.Field.Type == typeof(DamageFunction));
        bool isKnown = damages?.Options!.Any(option => option.Value == damages.Text) == true;
        string? function = ValueOf("damages", damages);
        SettableParameters.ShowInForce(
            specified, economy, SettingsReader.Typed<DamageFunction>(isKnown ? function : null, "damages"),
            ValueOf("scenario", Find("policy.scenario")));
    }

    // Unfolds each group that the change touches, so that no setting of a copied run hides.
    private void Change(Action change)
    {
        static string Texts(FormGroup group) =>
            string.Join('|', group.Fields.Select(field => string.Join('\n', field.Values).ReplaceLineEndings("\n")));

        string[] before = [.. Groups.Select(Texts)];
        change();
        ShowInForce();
        foreach ((FormGroup group, string old) in Groups.Zip(before))
        {
            group.IsChanged |= Texts(group) != old;
        }
    }
}
