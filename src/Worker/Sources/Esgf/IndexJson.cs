using System.Text.Json;

namespace Calibrate.Worker.Sources.Esgf;

/// <summary>
/// Reads an index's answers, in which a field may be missing, null, a number or a list of one. What is not there is
/// empty.
/// </summary>
internal static class IndexJson
{
    public static JsonElement Field(this JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out JsonElement value) ? value : default;

    public static JsonElement[] List(this JsonElement json, string name) => json.Field(name) switch
    {
        { ValueKind: JsonValueKind.Array } list => [.. list.EnumerateArray()],
        { ValueKind: JsonValueKind.Undefined or JsonValueKind.Null } => [],
        var single => [single],
    };

    public static JsonProperty[] Members(this JsonElement json, string name) =>
        json.Field(name) is { ValueKind: JsonValueKind.Object } map ? [.. map.EnumerateObject()] : [];

    public static string[] Words(this JsonElement json, string name) => [.. json.List(name).Select(item => item.ToString())];

    public static string Word(this JsonElement json, string name) => json.Words(name).FirstOrDefault("");

    public static long? Whole(this JsonElement json, string name) =>
        long.TryParse(json.Word(name), out long number) ? number : null;

    public static bool? Flag(this JsonElement json, string name) =>
        bool.TryParse(json.Word(name), out bool flag) ? flag : null;

    public static Standing StandingOf(JsonElement record) => (record.Flag("retracted"), record.Flag("latest")) switch
    {
        (true, _) => Standing.Retracted,
        (_, false) => Standing.Superseded,
        _ => Standing.Latest,
    };
}
