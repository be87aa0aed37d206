using Calibrate.Engine;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Worker.Runs.Price;

internal sealed record PriceSettings
{
    public const int FirstYear = 2005;
    public const int LastYear = 2200;

    [Setting("Economy", Catalogue = typeof(EconomyCatalogue), Unset = "each climate's own, else annual")]
    public string? Economy { get; init; }

    [Setting("Policy", Unset = "optimal, or given if a path is")]
    public PolicyRule? Policy { get; init; }

    [Setting("Year of emission", Minimum = FirstYear, Maximum = LastYear, Unset = "the economy's first")]
    public int? Year { get; init; }
}
