using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Engine;
using Calibrate.Engine.Policy;
using Calibrate.Worker.Runs.Settings;

namespace Calibrate.Worker.Runs.Sweep;

/// <summary>One setting that a sweep varies, and its values: all texts, or all numbers.</summary>
/// <param name="Section">The part of the specification that holds the setting.</param>
internal sealed record SweepAxis(string Section, string Name, IReadOnlyList<object> Values)
{
    public const int MostSolves = 2000;

    private const string NumbersByName = "set";

    private static readonly (string Section, SettingField Field)[] Choices =
    [
        .. SettingField.RootOf<SweepSettings>().Fields.Select(field => ("sweep", field))
            .Concat(SettingField.RootOf<PolicySettings>().Fields.Select(field => ("policy", field)))
            .Where(entry => entry.field.Shape == FieldShape.Text),
    ];

    /// <summary>A name that is no choice is taken for a parameter, which the models then accept or refuse.</summary>
    public static SweepAxis Parse(string name, string text)
    {
        string path = $"sweep.vary.{name}";
        string[] items = text.Split(',', StringSplitOptions.TrimEntries);
        (string? section, SettingField? field) = Choices.FirstOrDefault(entry => entry.Field.Name.Equals(name.Replace("-", ""), StringComparison.OrdinalIgnoreCase));
        return field is null
            ? new(NumbersByName, name, [.. items.SelectMany(item => Numbers(item, path)).Distinct().Order().Cast<object>()])
            : new(section, field.Name, [.. items.Select(item => (string)SettingsReader.FromText(item, field, path)!).Distinct()]);
    }

    public RunSpecification Apply(RunSpecification specification, object value)
    {
        JsonNode json = JsonSerializer.SerializeToNode(specification, Json.Compact)!;
        json[Section]![Name] = JsonSerializer.SerializeToNode(value);
        return json.Deserialize<RunSpecification>(Json.Compact)!;
    }

    private static IEnumerable<double> Numbers(string item, string path) =>
        item.Split(':').Select(part => SettingsReader.Typed<double>(part, path)!.Value).ToArray() switch
        {
            [double only] => [only],
            [double from, double to, double step] when step > 0 && to - from >= step * (1 - 1e-9) && (to - from) / step <= MostSolves =>
                Enumerable.Range(0, (int)((to - from) / step + 1e-9) + 1).Select(i => double.Parse($"{from + i * step:G12}")),
            _ => throw new InputException(path, $"'{item}' will not do. Allowed: a number, or FROM:TO:STEP rising in 1 to {MostSolves} steps."),
        };
}
