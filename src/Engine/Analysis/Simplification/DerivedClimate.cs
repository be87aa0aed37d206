using Calibrate.Engine.Climate;
using Calibrate.Engine.Policy;

namespace Calibrate.Engine.Analysis.Simplification;

internal static class DerivedClimate
{
    /// <summary>Names a simplification after the climate that it stands in for, and ties it to the economy that it was fitted in.</summary>
    public static ClimateModel Derived(this ClimateModel simplified, PolicyCase full, string name, string description) => simplified with
    {
        Name = $"{full.Climate.Name}-{name}",
        Source = $"{full.Climate.Name} simplified in the {full.Economy.Model.Name} economy: {description}",
        Carbon = simplified.Carbon with { FitWarnings = full.Climate.Carbon.FitWarnings },
        Temperature = simplified.Temperature with { FitWarnings = full.Climate.Temperature.FitWarnings },
        OwnEconomy = full.Economy.Model.Name,
    };
}
