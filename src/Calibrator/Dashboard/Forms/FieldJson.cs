using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Engine;
using Calibrate.Worker;

namespace Calibrate.Calibrator.Dashboard.Forms;

/// <summary>Between some fields and the settings that they stand for.</summary>
internal static class FieldJson
{
    public static void Show<T>(this IEnumerable<FormField> fields, T settings)
    {
        static JsonNode? Child(JsonNode? node, string name) =>
            node?.AsObject().FirstOrDefault(pair => pair.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

        JsonNode? json = JsonSerializer.SerializeToNode(settings, Json.Compact);
        foreach (FormField field in fields)
        {
            field.Show(field.Path.Split('.', 2).Aggregate(json, Child));
        }
    }

    public static void Take(this IEnumerable<FormField> fields, IFormCollection posted)
    {
        foreach (FormField field in fields)
        {
            field.Take(posted[field.Name]);
        }
    }

    /// <summary>Null, with each error beside its field, unless all can be read.</summary>
    public static JsonObject? Read(this IReadOnlyCollection<FormField> fields)
    {
        JsonObject json = [];
        foreach (FormField field in fields)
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

        return fields.Any(field => field.Error is not null) ? null : json;
    }

    /// <summary>Sets the fault beside the field that it is about; false if there is none.</summary>
    public static bool Refuse(this IReadOnlyCollection<FormField> fields, InputException fault)
    {
        // A parameter is refused by its bare name, and an entry of a list or a map by a longer path.
        string path = fault.Field.Split(' ', '[')[0];
        FormField? field = fields.FirstOrDefault(one => one.Path == path)
            ?? fields.FirstOrDefault(one => one.Path == $"{SettableParameters.Section}.{path}" && one.Text.Length > 0)
            ?? fields.FirstOrDefault(one => path.StartsWith($"{one.Path}.", StringComparison.Ordinal));
        field?.Error = field.Path == fault.Field || field.Field.Name == fault.Field ? fault.Cause : fault.Message;
        return field is not null;
    }
}
