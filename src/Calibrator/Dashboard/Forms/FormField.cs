using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Engine;
using Calibrate.Worker.Runs.Settings;
using Microsoft.Extensions.Primitives;

namespace Calibrate.Calibrator.Dashboard.Forms;

internal enum Control
{
    Text,
    Choice,
    Checks,

    /// <summary>A list whose items are searched for in the store.</summary>
    Picker,

    /// <summary>A list, one item a line.</summary>
    Lines,

    /// <summary>A map, one NAME=VALUE a line.</summary>
    Pairs,
}

internal sealed record FormOption(string Value, string Label);

/// <summary>The span of a slider beside a number. Any allowed value can still be typed.</summary>
internal sealed record Slider(double Least, double Most, double Step);

/// <summary>One control of a form: how a setting is shown, and how what was typed becomes JSON again.</summary>
/// <param name="Path">The field's place in the settings, such as temperature.years.</param>
internal sealed record FormField(string Path, SettingField Field)
{
    /// <summary>The option that makes an empty list, where no tick at all means the default.</summary>
    public const string None = "(none)";

    /// <summary>What the browser sends it as. It differs from the path where two records share a form.</summary>
    public string Name { get; init; } = Path;

    public string Label { get; init; } = Field.Setting.Description.Length > 0
        ? Field.Setting.Description.TrimEnd('.')
        : Field.Name;

    public IReadOnlyList<FormOption>? Options { get; init; } = OptionTitles.Of(Field);

    /// <summary>For a picker: its place under <see cref="FormEndpoints.Search"/>, and the label of a value.</summary>
    public (string Among, Func<string, string> LabelOf)? Search { get; init; }

    /// <summary>Usual values of a text, offered beside it.</summary>
    public IReadOnlyList<FormOption> Suggestions { get; init; } = [];

    public Slider? Slider { get; init; }

    /// <summary>Fields of a long group that share one are folded under it.</summary>
    public string? Heading { get; init; }

    /// <summary>The values in force of other fields depend on it, as this argument of their endpoint.</summary>
    public string? Decides { get; set; }

    /// <summary>What holds while it is blank.</summary>
    public string InForce { get; set; } = Field.DefaultText ?? "none";

    /// <summary>In place of the usual hint.</summary>
    public string? Note { get; init; }

    /// <summary>What was typed or ticked.</summary>
    public string[] Values { get; set; } = [];

    public string? Error { get; set; }

    public string Text => Values.FirstOrDefault() ?? "";

    public string Unit => Typed.Setting.Unit;

    public Control Control => Field.Shape switch
    {
        FieldShape.List when Search is not null => Control.Picker,
        FieldShape.List => Options is null ? Control.Lines : Control.Checks,
        FieldShape.Map => Control.Pairs,
        _ => Options is null ? Control.Text : Control.Choice,
    };

    public string Hint => Note ?? Control switch
    {
        Control.Text when Field.Shape != FieldShape.Text => Typed.Allowed,
        Control.Lines => $"one a line: {Typed.Element.Allowed}",
        Control.Pairs => $"one NAME=VALUE a line; the value is {Field.Element.Allowed}",
        Control.Checks when Field.IsNullable => $"with none ticked: {InForce}",
        Control.Picker => $"with none chosen: {InForce}",
        _ => "",
    };

    /// <summary>Those ticked come first and in their order, because the first of a list often leads.</summary>
    public IEnumerable<FormOption> OrderedOptions => Control switch
    {
        Control.Picker => Values.Select(value => new FormOption(value, Search!.Value.LabelOf(value))),
        Control.Checks =>
            Values.Select(value => Options!.FirstOrDefault(option => option.Value == value) ?? new(value, value))
                .Union(Options!),
        _ => Options!.UnionBy(Values.Select(value => new FormOption(value, value)), option => option.Value),
    };

    private bool IsRate => Field.Setting.IsRate;

    // A rate is shown, checked and refused in per cent.
    private SettingField Typed => !IsRate ? Field : Field with
    {
        Setting = new(Field.Setting.Description)
        {
            Unit = Field.Setting.Unit == "1/yr" ? "% a year" : "%",
            Minimum = PerCent.Of(Field.Setting.Minimum),
            Maximum = PerCent.Of(Field.Setting.Maximum),
        },
    };

    /// <summary>A number as it would be typed here.</summary>
    public string TextOf(double value) => $"{(IsRate ? PerCent.Of(value) : value)}";

    public void Show(JsonNode? json) => Values = (Control, json) switch
    {
        (_, null) => [],
        (Control.Checks or Control.Picker, JsonArray { Count: 0 }) when Field.IsNullable => [None],
        (Control.Checks or Control.Picker, JsonArray list) => [.. list.Select(TextOf)],
        (Control.Lines, JsonArray list) => [string.Join('\n', list.Select(TextOf))],
        (Control.Pairs, JsonObject map) => [string.Join('\n', map.Select(pair => $"{pair.Key}={pair.Value}"))],
        _ => [TextOf(json)],
    };

    public void Take(StringValues sent) => Values = [.. sent.OfType<string>().Where(text => text.Length > 0)];

    /// <summary>Null where the field is left to its default.</summary>
    public JsonNode? Read() => Control switch
    {
        Control.Checks or Control.Picker when Values.Length == 0 && Field.IsNullable => null,
        Control.Checks or Control.Picker => List(Values.Where(value => value != None)),
        Control.Lines when !Field.IsNullable => List(TypedLines()),
        _ when string.IsNullOrWhiteSpace(Text) => null,
        Control.Lines => List(TypedLines()),
        Control.Pairs => Map(),
        _ => Scalar(Text, Typed),
    };

    private string TextOf(JsonNode? json) => IsRate ? TextOf(json.Deserialize<double>()) : $"{json}";

    private JsonNode? Scalar(string text, SettingField field) => IsRate
        ? PerCent.ToFraction((double)SettingsReader.FromText(text.Trim().TrimEnd('%'), field, Path)!)
        : SettingsReader.FromText(text, field, Path);

    private string[] TypedLines() => Text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private JsonArray List(IEnumerable<string> items) => [.. items.Select(item => Scalar(item, Typed.Element))];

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
