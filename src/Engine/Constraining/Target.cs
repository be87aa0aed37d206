using Calibrate.Engine.Benchmarks;

namespace Calibrate.Engine.Constraining;

/// <summary>The quantities that an ensemble is weighted on.</summary>
internal enum Constraint
{
    Warming,
    Energy,
    Aerosol,
    Ecs,
    Tcr,
}

/// <param name="Years">Those that it is a mean or a change over; null for a property of the climate.</param>
/// <param name="Range">Null if it is left out, and only measured.</param>
internal sealed record Target(Constraint Quantity, string Title, string Unit, YearWindow? Years, Spread? Range, string Source)
{
    public const string LeftOut = "none";

    private const int RecentYears = 20;

    // The widths that fair-calibrate gives these two observations.
    private static readonly Spread WarmingErrorK = new(-0.15, 0, 0.11);
    private static readonly Spread EnergyErrorZj = new(-109, 0, 109);

    public string Name => Quantity.ToString().ToLowerInvariant();

    /// <summary>
    /// One for each <see cref="Constraint"/>, from the observations up to the last year, with the user's in place of
    /// the usual.
    /// </summary>
    public static Target[] All(History history, int lastYear, IReadOnlyDictionary<string, string> given)
    {
        static Spread Around(double value, Spread error) => new(value + error.P5, value, value + error.P95);
        YearWindow recent = new(lastYear - RecentYears + 1, lastYear);
        YearWindow heated = new(history.EnergyZj.Years[0], Math.Min(lastYear, history.EnergyZj.Years[^1]));
        double gainedZj = history.EnergyZj.At(heated.Last) - history.EnergyZj.At(heated.First);
        Target[] usual =
        [
            new(
                Constraint.Warming, $"Warming, {recent}", "K", recent,
                Around(recent.MeanOf(history.WarmingK), WarmingErrorK), "observed"),
            new(Constraint.Energy, $"Energy gained, {heated}", "ZJ", heated, Around(gainedZj, EnergyErrorZj), "observed"),
            new(
                Constraint.Aerosol, $"Aerosol forcing, {Ar6.AerosolYears}", "W/m²", Ar6.AerosolYears, Ar6.AerosolWPerM2,
                "AR6"),
            new(Constraint.Ecs, "Equilibrium sensitivity", "K", null, Ar6.EcsK, "AR6"),
            new(Constraint.Tcr, "Transient response", "K", null, Ar6.TcrK, "AR6"),
        ];
        Dictionary<Constraint, Spread?> own = Parse(given);
        return [.. usual.Select(target => own.TryGetValue(target.Quantity, out Spread? range) ? target with { Range = range, Source = "yours" } : target)];
    }

    /// <summary>A null range leaves the quantity out.</summary>
    public static Dictionary<Constraint, Spread?> Parse(IReadOnlyDictionary<string, string> given)
    {
        string[] names = [.. Enum.GetNames<Constraint>().Select(name => name.ToLowerInvariant())];
        Dictionary<Constraint, Spread?> ranges = [];
        foreach ((string name, string text) in given)
        {
            string field = $"constrain.target.{name}";
            int index = Array.IndexOf(names, name.Trim().ToLowerInvariant());
            if (!ranges.TryAdd(index >= 0 ? (Constraint)index : throw InputException.Unknown("constrain.target", name, names), RangeOf(text, field)))
            {
                throw new InputException(field, "is given twice. Give it one value.");
            }
        }

        return ranges;
    }

    private static Spread? RangeOf(string text, string field)
    {
        static double Number(string part) =>
            double.TryParse(part.Replace('−', '-'), System.Globalization.NumberStyles.Float, null, out double value)
                && double.IsFinite(value)
                ? value
                : double.NaN;
        return text.Split(',').Select(Number).ToArray() switch
        {
            _ when text.Trim().Equals(LeftOut, StringComparison.OrdinalIgnoreCase) => null,
            [double low, double median, double high] when low < median && median < high => new(low, median, high),
            _ => throw new InputException(
                field, $"'{text}' will not do. Allowed: P5,P50,P95 rising, such as 2,3,5; or {LeftOut} to leave it out."),
        };
    }
}
