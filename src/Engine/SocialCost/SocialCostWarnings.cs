using Calibrate.Engine.Climate;

namespace Calibrate.Engine.SocialCost;

/// <summary>What to keep in mind about a table of social costs.</summary>
internal static class SocialCostWarnings
{
    public static IEnumerable<string> Of(SocialCostCase asked, SocialCosts costs)
    {
        if (asked.Discounting != asked.UsualDiscounting)
        {
            yield return asked.Discounting == Discounting.Ramsey
                ? "The Ramsey pairs were calibrated to uncertain growth. On a single path they discount too much: "
                    + "on SSP2-4.5 the cost of CO2 lands a third or more under EPA's. Use a constant rate, or draws."
                : "A constant rate on draws lets the few richest futures supply most of the mean. Ramsey "
                    + "discounting weighs them down.";
        }

        if (asked.Damage.IsUnbounded && !costs.Case.Damage.IsUnbounded)
        {
            yield return $"The {asked.Damage.Name} share of GDP, x, can pass 1 in a warm future, so x/(1 + x) "
                + "stands in for it in every year and trial.";
        }

        if (costs.TrialsWithCancelledRemovals > 0)
        {
            yield return $"In {costs.TrialsWithCancelledRemovals} of {costs.Trials} trials, net removals of CO2 were "
                + "cancelled while the atmosphere was at or below its pre-industrial mass.";
        }

        if (costs.Trials % asked.Paths.Count != 0)
        {
            yield return $"{costs.Trials} trials do not use the {asked.Paths.Count} paths equally often: they "
                + "take them in order.";
        }

        ClimateModel climate = asked.Climates[0].Climate;
        if (climate.StepYears > 1)
        {
            yield return $"The step of {climate.Name} was shortened from {climate.StepYears:G4} yr to one, at "
                + "the same annual rates.";
        }
    }
}
