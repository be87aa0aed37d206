namespace Calibrate.Engine;

/// <summary>Describes a field of the run specification. Validation, forms and help are generated from it.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SettingAttribute(string description) : Attribute
{
    public string Description { get; } = description;

    public string Unit { get; init; } = "";

    public double Minimum { get; init; } = double.NegativeInfinity;

    public double Maximum { get; init; } = double.PositiveInfinity;

    /// <summary>What holds while the field has no value, in words.</summary>
    public string? Unset { get; init; }

    /// <summary>A fraction that people think of in per cent, and that forms take so.</summary>
    public bool IsRate { get; init; }

    /// <summary>A type with a static <c>Names</c> property that lists the allowed texts. Enums need none.</summary>
    public Type? Catalogue { get; init; }

    /// <summary>The text may be a path, which the service never takes from a request.</summary>
    public bool MayBePath { get; init; }
}
