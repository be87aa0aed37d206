using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Policy;

/// <summary>Any climate in the dice-2023 economy, with nothing else set.</summary>
internal static class Dice2023
{
    /// <summary>A climate whose state is not of 2020 is spun up to that year's atmosphere, and the answer says so.</summary>
    public static PolicyCase CaseOf(ClimateModel climate, string scenario = "optimal") =>
        new PolicySettings { Scenario = scenario }
            .CaseFor(climate, Dice2023Economy.Model, Dice2023Scenario.Get(scenario).Policy, Overrides.None);
}
