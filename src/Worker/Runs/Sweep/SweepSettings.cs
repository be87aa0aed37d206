using Calibrate.Engine;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Worker.Runs.Sweep;

internal sealed record SweepSettings
{
    [Setting("What to vary, as values with commas between or as FROM:TO:STEP: any name that set takes, "
        + "economy, policy, damages, nonCo2 or negativeEmissions. Write a rate as 1.5% or 0.015",
        Unset = "timePreference from 0.5% to 5%")]
    public IReadOnlyDictionary<string, string> Vary { get; init; } = new Dictionary<string, string>();

    [Setting("Economy, unless it is varied",
        Catalogue = typeof(EconomyCatalogue), Unset = "each climate's own, else annual")]
    public string? Economy { get; init; }

    [Setting("Policy, unless it is varied")]
    public PolicyRule Policy { get; init; } = PolicyRule.Optimal;
}
