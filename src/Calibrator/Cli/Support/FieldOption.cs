using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Engine;
using Calibrate.Worker.Runs.Settings;

namespace Calibrate.Calibrator.Cli.Support;

/// <summary>A field of the specification as an option: a value, several for a list, or NAME=VALUE pairs for a map.</summary>
internal sealed class FieldOption(SettingField field, string prefix)
{
    public Option Option { get; } = OptionFor(field, $"--{prefix}{JsonNamingPolicy.KebabCaseLower.ConvertName(field.Name)}");

    /// <summary>Nested structures are for specification files only.</summary>
    public static bool Supports(SettingField field) =>
        (field.Shape is FieldShape.List or FieldShape.Map ? field.Element : field).Shape is not (FieldShape.Section or FieldShape.List or FieldShape.Map);

    public bool IsGiven(ParseResult parsed) => parsed.GetResult(Option) is { Implicit: false };

    /// <summary>Paths of data and pairs add to what the specification holds; anything else replaces it.</summary>
    public void WriteInto(JsonObject section, ParseResult parsed)
    {
        string[] texts = [.. parsed.GetResult(Option)!.Tokens.Select(token => token.Value)];
        if (texts.FirstOrDefault(text => text.StartsWith("--", StringComparison.Ordinal)) is string stray)
        {
            throw InputException.Unknown(parsed.CommandResult.Command.Name, stray, parsed.CommandResult.Command.Options.Select(option => option.Name));
        }

        if (field.Shape == FieldShape.Map)
        {
            AddPairs((section[field.Name] ??= new JsonObject()).AsObject(), texts);
        }
        else if (field.Shape == FieldShape.List)
        {
            IEnumerable<JsonNode?> kept = field.Name == "data" ? section[field.Name]!.AsArray().Select(path => path!.DeepClone()) : [];
            section[field.Name] = new JsonArray([.. kept, .. texts.Select(text => SettingsReader.FromText(text, field.Element, Option.Name))]);
        }
        else
        {
            section[field.Name] = SettingsReader.FromText(texts is [string text] ? text : "true", field, Option.Name);
        }
    }

    private static Option OptionFor(SettingField field, string flag)
    {
        Option option = field.Shape switch
        {
            FieldShape.Flag => new Option<bool>(flag),
            FieldShape.Map => new Option<string[]>(flag) { HelpName = "NAME=VALUE", Arity = ArgumentArity.OneOrMore },
            FieldShape.List => new Option<string[]>(flag)
            {
                HelpName = field.Setting.MayBePath ? "PATH…" : "VALUE…",
                Arity = ArgumentArity.OneOrMore,
                AllowMultipleArgumentsPerToken = true,
            },
            _ => new Option<string>(flag) { HelpName = "VALUE" },
        };
        option.Description = HelpFor(field);
        return option;
    }

    private static string HelpFor(SettingField field)
    {
        SettingField value = field.Shape is FieldShape.List or FieldShape.Map ? field.Element : field;
        bool isOpen = value.Allowed is "text" or "a number" or "true, false";
        return field.Setting.Description.TrimEnd('.') + (isOpen ? "" : $" [{value.Allowed}]") + (field.DefaultText is string text ? $" (default: {text})" : "");
    }

    private void AddPairs(JsonObject map, string[] pairs)
    {
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        foreach (string pair in pairs)
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, string value])
            {
                throw new InputException(Option.Name, $"'{pair}' will not do. Allowed: NAME=VALUE.");
            }

            if (!seen.Add(name))
            {
                throw new InputException($"{Option.Name} {name}", "is given twice. Give it one value.");
            }

            map.Remove(map.Select(entry => entry.Key).FirstOrDefault(key => key.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? name);
            map[name] = SettingsReader.FromText(value, field.Element, $"{Option.Name} {name}");
        }
    }
}
