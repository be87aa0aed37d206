using Calibrate.Engine;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Worker.Runs.Simplification;

/// <summary>The path that a run's S-DICE regressions are fitted to. The defaults are the paper's.</summary>
internal sealed record SimplifySettings
{
    [Setting("Simplify each accepted calibration")]
    public bool Enabled { get; init; } = true;

    [Setting("Economy of the path", Catalogue = typeof(EconomyCatalogue))]
    public string Economy { get; init; } = "dice-2016r";

    [Setting("Policy of the path")]
    public PolicyRule Policy { get; init; } = PolicyRule.Baseline;
}
