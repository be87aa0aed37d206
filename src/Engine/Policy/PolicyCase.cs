using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Policy;

/// <summary>What abatement may be. Saving is optimal under all of them.</summary>
internal enum PolicyRule
{
    Optimal,

    /// <summary>The carbon price is capped at a low path for 225 years.</summary>
    Baseline,

    /// <summary>No abatement.</summary>
    None,

    /// <summary>The user's own path of carbon prices or abatement.</summary>
    Given,
}

internal enum NonCo2Forcing
{
    /// <summary>The economy's own path.</summary>
    Ramp,

    /// <summary>The user's path.</summary>
    Series,

    /// <summary>30 % of the CO2 forcing, which a marginal tonne brings along.</summary>
    ProportionalMarginal,

    /// <summary>30 % of the CO2 forcing along the solution, which a marginal tonne does not move.</summary>
    ProportionalGiven,
}

/// <summary>One question for the policy solver.</summary>
internal sealed record PolicyCase(ClimateModel Climate, Economy Economy, PolicyRule Policy)
{
    /// <summary>The limits that can be set by name. None holds unless it is set.</summary>
    public static IReadOnlyList<Parameter> Limits { get; } =
        [PathLimit.MaxTemperature, PathLimit.MaxConcentration, PathLimit.MaxCumulativeEmissions, PathLimit.MinTemperature];

    public NonCo2Forcing NonCo2 { get; init; } = NonCo2Forcing.Ramp;

    public bool HasProportionalForcing => NonCo2 is NonCo2Forcing.ProportionalMarginal or NonCo2Forcing.ProportionalGiven;

    /// <summary>The <see cref="Dice2023Scenario"/> that was applied, if any.</summary>
    public string? Scenario { get; init; }

    public double? MaxTemperatureK { get; init; }

    public double? MaxConcentrationPpm { get; init; }

    public double? MaxCumulativeEmissionsGtCo2 { get; init; }

    public double? MinTemperatureK { get; init; }

    /// <summary>In each period, under <see cref="PolicyRule.Given"/>.</summary>
    public IReadOnlyList<double> GivenAbatement { get; init; } = [];

    /// <summary>What a reader must know about how the climate was fitted into the economy.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Takes the economy's overrides, and brings the climate to the economy's start year.</summary>
    public static PolicyCase Of(ClimateModel climate, EconomyModel model, PolicyRule policy, Overrides overrides, DamageFunction? damages = null)
    {
        Economy economy = model.Build(overrides);
        economy = economy with { Damage = economy.Damage.As(damages).With(overrides) };
        List<string> notes = [];
        if (climate.StartYear != model.StartYear)
        {
            notes.Add($"{climate.Name} starts in {climate.StartYear} and the {model.Name} economy in {model.StartYear}, "
                + "so the climate was spun up from 1850 to that economy's atmosphere of "
                + $"{model.StartAtmosphereGtC:0.#} GtC.");
            var spinUp = SpinUp.To(model.StartAtmosphereGtC, climate, BuiltIn.Benchmarks.HistoricalEmissionsGtCPerYear);
            climate = climate.StartingFrom(model.StartYear, spinUp.State);
        }

        if (climate.StepYears > economy.StepYears)
        {
            notes.Add($"The step of {climate.Name} was shortened from {climate.StepYears:G4} to the economy's {economy.StepYears:G4} yr, at the same annual rates.");
        }

        return new PolicyCase(climate, economy, policy)
        {
            MaxTemperatureK = overrides.Take(PathLimit.MaxTemperature),
            MaxConcentrationPpm = overrides.Take(PathLimit.MaxConcentration),
            MaxCumulativeEmissionsGtCo2 = overrides.Take(PathLimit.MaxCumulativeEmissions),
            MinTemperatureK = overrides.Take(PathLimit.MinTemperature),
            Notes = notes,
        };
    }

    public PolicyCase WithoutCeilings() => this with { MaxTemperatureK = null, MaxConcentrationPpm = null, MaxCumulativeEmissionsGtCo2 = null };
}
