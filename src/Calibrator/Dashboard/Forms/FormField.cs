using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Engine;
using Calibrate.Worker;
using Calibrate.Worker.Runs.Settings;

namespace Calibrate.Calibrator.Dashboard.Forms;

internal enum Control
{
    Text,
    Choice,
    Checks,

    /// <summary>A list, one item a line.</summary>
    Lines,

    /// <summary>A map, one NAME=VALUE a line.</summary>
    Pairs,

    /// <summary>Anything nested deeper.</summary>
    Json,
}

internal sealed record FormOption(string Value, string Label);

/// <summary>One control of a form: how a field of the specification is shown, and how what was typed becomes JSON again.</summary>
/// <param name="Path">The field's place in the specification, such as temperature.years.</param>
internal sealed record FormField(string Path, SettingField Field)
{
    /// <summary>The option that makes an empty list, where no tick at all means the default.</summary>
    public const string None = "(none)";

    public IReadOnlyList<FormOption>? Options { get; init; } = OptionsOf(Field);

    /// <summary>Fields of a long group that share one are folded under it.</summary>
    public string? Heading { get; init; }

    /// <summary>What was typed or ticked.</summary>
    public string[] Values { get; set; } = [];

    public string? Error { get; set; }

    public string Text => Values.FirstOrDefault() ?? "";

    public string Label { get; init; } = Field.Setting.Description.Length > 0 ? Field.Setting.Description.TrimEnd('.') : Field.Name;

    public Control Control => Field.Shape switch
    {
        FieldShape.List when IsScalar(Field.Element) => Options is null ? Control.Lines : Control.Checks,
        FieldShape.Map when IsScalar(Field.Element) => Control.Pairs,
        _ => !IsScalar(Field) ? Control.Json : Options is null ? Control.Text : Control.Choice,
    };

    public string Hint => Control switch
    {
        Control.Text when Field.Shape != FieldShape.Text => Field.Allowed,
        Control.Lines => $"one a line: {Field.Element.Allowed}",
        Control.Pairs => $"one NAME=VALUE a line; the value is {Field.Element.Allowed}",
        Control.Json => $"as JSON: {Field.Allowed}",
        _ => "",
    };

    /// <summary>Those ticked come first and in their order, because the first of a list often leads.</summary>
    public IEnumerable<FormOption> OrderedOptions => Control == Control.Checks
        ? Values.Select(value => Options!.FirstOrDefault(option => option.Value == value) ?? new(value, value)).Union(Options!)
        : Options!.UnionBy(Values.Select(value => new FormOption(value, value)), option => option.Value);

    public void Show(JsonNode? json) => Values = (Control, json) switch
    {
        (_, null) => [],
        (Control.Checks, JsonArray { Count: 0 }) when Field.IsNullable => [None],
        (Control.Checks, JsonArray list) => [.. list.Select(item => $"{item}")],
        (Control.Lines, JsonArray list) => [string.Join('\n', list)],
        (Control.Pairs, JsonObject map) => [string.Join('\n', map.Select(pair => $"{pair.Key}={pair.Value}"))],
        (Control.Json, _) => [json.ToJsonString(Json.Indented)],
        _ => [json.ToString()],
    };

    public void Take(IFormCollection posted) => Values = [.. posted[Path].OfType<string>().Where(text => text.Length > 0)];

    /// <summary>Null where the field is left to its default.</summary>
    public JsonNode? Read() => Control switch
    {
        Control.Checks when Values.Length == 0 && Field.IsNullable => null,
        Control.Checks => List(Values.Where(value => value != None)),
        Control.Lines when !Field.IsNullable => List(TypedLines()),
        _ when string.IsNullOrWhiteSpace(Text) => null,
        Control.Lines => List(TypedLines()),
        Control.Pairs => Map(),
        Control.Json => JsonSerializer.SerializeToNode(SettingsReader.Parse($"{{\"value\": {Text}\n}}", Path).GetProperty("value")),
        _ => SettingsReader.FromText(Text, Field, Path),
    };

    private static bool IsScalar(SettingField field) => field.Shape is not (FieldShape.List or FieldShape.Map or FieldShape.Section);

    private static FormOption[]? OptionsOf(SettingField field) => field.Shape switch
    {
        FieldShape.Flag => [new("true", "yes"), new("false", "no")],
        FieldShape.Text => field.Choices?.Select(choice => new FormOption(choice, choice)).ToArray(),
        FieldShape.List => OptionsOf(field.Element),
        _ => null,
    };

    private string[] TypedLines() => Text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private JsonArray List(IEnumerable<string> items) => [.. items.Select(item => SettingsReader.FromText(item, Field.Element, Path))];

    private JsonObject Map()
    {
        JsonObject map = [];
        foreach (string line in TypedLines())
        {
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, string value]
                || !map.TryAdd(name, SettingsReader.FromText(value, Field.Element, Path)))
            {
                throw new InputException(Path, $"'{line}' will not do. Allowed: NAME=VALUE, each name once.");
            }
        }

        return map;
    }
}
