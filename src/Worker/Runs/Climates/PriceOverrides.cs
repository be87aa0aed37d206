using Calibrate.Engine;

namespace Calibrate.Worker.Runs.Climates;

/// <summary>The reasons given for pricing climates that the tests reject, by name in any letter case.</summary>
internal sealed class PriceOverrides(RunSpecification specification)
{
    private const string Field = "priceAnyway";
    private const string Every = "all";

    /// <summary>Null if there is none.</summary>
    public string? ReasonFor(string name) => Given(name) ?? Given(Every);

    public void RequireReasons()
    {
        if (specification.PriceAnyway.FirstOrDefault(pair => string.IsNullOrWhiteSpace(pair.Value)).Key is string unexplained)
        {
            throw new InputException($"{Field}.{unexplained}", "needs a reason, which is shown beside its SCC.");
        }
    }

    public void RequireAmong(IEnumerable<string> names)
    {
        string[] allowed = [.. names, Every];
        if (specification.PriceAnyway.Keys.Except(allowed, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is string unknown)
        {
            throw InputException.Unknown(Field, unknown, allowed);
        }
    }

    private string? Given(string name) => specification.PriceAnyway.FirstOrDefault(pair => pair.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;
}
