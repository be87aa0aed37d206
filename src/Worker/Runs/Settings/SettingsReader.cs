using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Engine;
using Calibrate.Engine.Parameters;

namespace Calibrate.Worker.Runs.Settings;

/// <summary>
/// Reads users' JSON into settings records. Letter case, comments and trailing commas are forgiven; an unknown, repeated,
/// mistyped or out-of-range field is refused by its path.
/// </summary>
internal static class SettingsReader
{
    private const int LongestQuotation = 60;

    private static readonly JsonDocumentOptions Lenient = new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, MaxDepth = 32 };

    /// <param name="source">The file's name, for errors.</param>
    public static JsonElement Parse(string text, string source)
    {
        try
        {
            using var document = JsonDocument.Parse(text, Lenient);
            RequireWholeCharacters(document.RootElement, source);
            return document.RootElement.ValueKind == JsonValueKind.Object
                ? document.RootElement.Clone()
                : throw new InputException(source, "must hold one JSON object, in braces.");
        }
        catch (JsonException error)
        {
            string cause = string.IsNullOrWhiteSpace(text) ? "It is empty." : error.Message.Split(" LineNumber:")[0];
            throw new InputException(source, $"is not valid JSON at line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}. {cause}");
        }
    }

    public static T Read<T>(JsonElement json) => Canonical(json, SettingField.RootOf<T>(), "").Deserialize<T>(Json.Compact)!;

    /// <summary>A newer format is refused before its fields are, so that the message says what to do.</summary>
    public static void RequireVersion(JsonElement json, int newest)
    {
        foreach (JsonProperty property in json.EnumerateObject().Where(property => property.Name.Equals("version", StringComparison.OrdinalIgnoreCase)))
        {
            if (property.Value.ValueKind == JsonValueKind.Number && property.Value.GetDouble() > newest)
            {
                throw new InputException("version", $"{property.Value} is newer than this program reads. Allowed: up to {newest}. Upgrade Calibrate.");
            }
        }
    }

    /// <summary>The checked value of a scalar field that was typed into a command line or a form.</summary>
    public static JsonNode? FromText(string text, SettingField field, string path)
    {
        text = text.Trim();
        JsonNode typed = field.Shape switch
        {
            FieldShape.Flag when bool.TryParse(text, out bool flag) => flag,
            FieldShape.Integer or FieldShape.Number
                when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) => number,
            _ => (JsonNode)text,
        };
        return Canonical(JsonSerializer.SerializeToElement(typed), field, path);
    }

    /// <summary>A number or a choice that was typed on its own, spelt and refused as in a specification; null if there is no text.</summary>
    public static T? Typed<T>(string? text, string field)
        where T : struct =>
        text is null ? null : FromText(text, SettingField.RootOf<T>(), field).Deserialize<T>(Json.Compact);

    // JSON's grammar lets an escape stand for half of a surrogate pair, which no text can hold.
    private static void RequireWholeCharacters(JsonElement json, string source)
    {
        try
        {
            using Utf8JsonWriter nowhere = new(Stream.Null);
            json.WriteTo(nowhere);
        }
        catch (InvalidOperationException)
        {
            throw new InputException(source, @"holds a \u escape that is only half of a character. Type the character itself.");
        }
    }

    // The same JSON with every name and choice spelt as declared.
    private static JsonNode? Canonical(JsonElement json, SettingField field, string path) => (field.Shape, json.ValueKind) switch
    {
        (_, JsonValueKind.Null) when field.IsNullable => null,
        (FieldShape.Text, JsonValueKind.String) => Choice(json.GetString()!, field, path),
        (FieldShape.Flag, JsonValueKind.True or JsonValueKind.False) => json.GetBoolean(),
        (FieldShape.Number, JsonValueKind.Number) when IsInRange(json.GetDouble(), field) => json.GetDouble(),
        (FieldShape.Number, JsonValueKind.String) when FractionIn(json.GetString()!, field) is double fraction => fraction,
        (FieldShape.Integer, JsonValueKind.Number) when IsInRange(json.GetDouble(), field) && json.GetDouble() == (int)json.GetDouble() => (int)json.GetDouble(),
        (FieldShape.List, JsonValueKind.Array) => new JsonArray([.. json.EnumerateArray().Select((item, i) => Canonical(item, field.Element, $"{path}[{i}]"))]),
        (FieldShape.Map, JsonValueKind.Object) => Members(json, path, name => field.Element with { Name = name }),
        (FieldShape.Section, JsonValueKind.Object) => Section(json, field.Fields, path),
        _ => throw new InputException(
            path, $"{Quote(json.GetRawText())} will not do. Allowed: {field.Allowed}.{Hint(json, field)}"),
    };

    // Per cent is for rates and shares, and not for kelvins or dollars.
    private static double? FractionIn(string text, SettingField field) =>
        field.Setting.Unit is "" or ['1', '/', ..] && PerCent.Parse(text) is double fraction && IsInRange(fraction, field)
            ? fraction
            : null;

    private static string Hint(JsonElement json, SettingField field) =>
        field is { Setting.IsRate: true, Shape: FieldShape.Number } && json.ValueKind == JsonValueKind.Number
            ? Parameter.PerCentHint(json.GetDouble(), field.Setting.Maximum)
            : "";

    private static JsonObject Section(JsonElement json, IReadOnlyList<SettingField> fields, string path)
    {
        JsonObject section = Members(json, path, name =>
            fields.FirstOrDefault(field => field.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(Join(path, Quote(name)), $"there is no such field. Allowed: {string.Join(", ", fields.Select(field => field.Name))}."));
        return fields.FirstOrDefault(field => field.IsRequired && !section.ContainsKey(field.Name)) is SettingField missing
            ? throw new InputException(Join(path, missing.Name), $"is missing. It takes {missing.Allowed}.")
            : section;
    }

    private static JsonObject Members(JsonElement json, string path, Func<string, SettingField> fieldNamed)
    {
        JsonObject members = [];
        foreach (JsonProperty property in json.EnumerateObject())
        {
            SettingField field = fieldNamed(property.Name);
            if (!members.TryAdd(field.Name, Canonical(property.Value, field, Join(path, field.Name))))
            {
                throw new InputException(Join(path, field.Name), "is given twice. Give it one value.");
            }
        }

        return members;
    }

    private static string Choice(string text, SettingField field, string path) =>
        field.Choices is not { } choices ? text
        : choices.FirstOrDefault(choice => choice.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)) ?? throw InputException.Unknown(path, Quote(text), choices);

    private static bool IsInRange(double value, SettingField field) => double.IsFinite(value) && value >= field.Setting.Minimum && value <= field.Setting.Maximum;

    private static string Join(string path, string name) => path.Length == 0 ? name : $"{path}.{name}";

    private static string Quote(string text) => (text.Length <= LongestQuotation ? text : $"{text[..LongestQuotation]}…").ReplaceLineEndings(" ");
}
