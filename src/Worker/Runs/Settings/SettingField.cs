using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;
using Calibrate.Engine;

namespace Calibrate.Worker.Runs.Settings;

internal enum FieldShape
{
    Text,
    Flag,
    Integer,
    Number,
    List,
    Map,
    Section,
}

/// <summary>One field of a settings record, as its type and its <see cref="SettingAttribute"/> describe it.</summary>
/// <param name="Name">As in JSON.</param>
internal sealed record SettingField(string Name, Type Type, SettingAttribute Setting, bool IsNullable, bool IsRequired = false)
{
    private static readonly ConcurrentDictionary<Type, SettingField[]> Sections = new();

    public FieldShape Shape =>
        Type == typeof(string) || Type.IsEnum ? FieldShape.Text
        : Type == typeof(bool) ? FieldShape.Flag
        : Type == typeof(int) ? FieldShape.Integer
        : Type == typeof(double) ? FieldShape.Number
        : Type.IsArray || Type.GenericTypeArguments.Length == 1 ? FieldShape.List
        : Type.GenericTypeArguments.Length == 2 ? FieldShape.Map
        : FieldShape.Section;

    /// <summary>What a list or a map holds. The attribute's range and catalogue apply to it.</summary>
    public SettingField Element => this with { Type = Type.GetElementType() ?? Type.GenericTypeArguments[^1], IsNullable = false };

    /// <summary>The fields of a section.</summary>
    public IReadOnlyList<SettingField> Fields =>
        Sections.GetOrAdd(Type, type => [.. type.GetProperties().Where(property => property.CanWrite).Select(Of)]);

    /// <summary>The allowed texts; null where any will do.</summary>
    public IReadOnlyList<string>? Choices =>
        Type.IsEnum ? [.. Enum.GetValues(Type).Cast<Enum>().Select(Json.NameOf)]
        : Setting.Catalogue?.GetProperty("Names")?.GetValue(null) is IEnumerable<string> names ? [.. names]
        : null;

    /// <summary>What the field takes, for help and for errors.</summary>
    public string Allowed => Shape switch
    {
        FieldShape.Text => Choices is { } choices ? string.Join(", ", choices) : "text",
        FieldShape.Flag => "true, false",
        FieldShape.Integer => $"a whole number{Range}",
        FieldShape.Number => $"a number{Range}",
        FieldShape.List => $"a list, each item {(Element.Choices is null ? "" : "one of ")}{Element.Allowed}",
        FieldShape.Map => $"an object that gives each name {Element.Allowed}",
        _ => $"an object with the fields {string.Join(", ", Fields.Select(child => child.Name))}",
    };

    /// <summary>The property behind the field; null for the root.</summary>
    public PropertyInfo? Property { get; init; }

    /// <summary>The default as a user would type it, or in words; null where there is none.</summary>
    public string? DefaultText
    {
        get
        {
            static string? TextOf(object? value) => value switch
            {
                Enum choice => Json.NameOf(choice),
                bool flag => flag ? "true" : "false",
                string or null => (string?)value,
                System.Collections.IEnumerable items => string.Join(' ', items.Cast<object>().Select(TextOf)),
                _ => value.ToString(),
            };

            return Shape is FieldShape.Map or FieldShape.Section || TextOf(Property?.GetValue(Activator.CreateInstance(Property.DeclaringType!))) is not { Length: > 0 } text
                ? Setting.Unset
                : text;
        }
    }

    private string Range => (double.IsFinite(Setting.Minimum), double.IsFinite(Setting.Maximum)) switch
    {
        (true, true) when Setting.Minimum == Setting.Maximum => $", which must be {Setting.Minimum}",
        (true, true) => $" from {Setting.Minimum} to {Setting.Maximum} {Setting.Unit}".TrimEnd(),
        (true, false) => $" of at least {Setting.Minimum} {Setting.Unit}".TrimEnd(),
        (false, true) => $" of at most {Setting.Maximum} {Setting.Unit}".TrimEnd(),
        _ => "",
    };

    public static SettingField RootOf<T>() => new("", typeof(T), new SettingAttribute(""), IsNullable: false);

    private static SettingField Of(PropertyInfo property) => new(
        JsonNamingPolicy.CamelCase.ConvertName(property.Name),
        Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType,
        property.GetCustomAttribute<SettingAttribute>() ?? new SettingAttribute(""),
        IsNullable: new NullabilityInfoContext().Create(property).WriteState == NullabilityState.Nullable,
        IsRequired: property.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "RequiredMemberAttribute"))
    { Property = property };
}
