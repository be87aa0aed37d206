namespace Calibrate.Engine.Parameters;

/// <summary>A named number of a model. Its range bounds both what users may set and where a fit may go.</summary>
internal sealed record Parameter(string Name, string Unit, string Description, double Default, double Minimum, double Maximum)
{
    /// <summary>False for a parameter that a fit holds unless told otherwise.</summary>
    public bool IsFitted { get; init; } = true;

    /// <inheritdoc cref="SettingAttribute.IsRate"/>
    public bool IsRate { get; init; }

    public string Range => $"{Minimum:G6} to {Maximum:G6} {Unit}".TrimEnd();

    public double Checked(double value, string? field = null) =>
        value >= Minimum && value <= Maximum
            ? value
            : throw new InputException(
                field ?? Name,
                $"{value:G6} is out of range. Allowed: {Range}.{(IsRate ? PerCentHint(value, Maximum) : "")}");

    /// <summary>For a rate that is too large as a fraction, and would do as per cent.</summary>
    public static string PerCentHint(double value, double maximum) =>
        value > maximum && value <= 100 * maximum ? $" For per cent, write {value:G6}%." : "";
}
