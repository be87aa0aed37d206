using Calibrate.Engine.Uncertainty;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Attribution;

/// <summary>Why the SCC moved from one climate to another.</summary>
internal static class AttributionBlocks
{
    private const string Signed = "+0.00;−0.00;0.00";

    public static Headline Headline(SccAttribution attribution, Pricing pricing) => new(
        $"From {attribution.Before.Name} to {attribution.After.Name}",
        attribution.Failure is null ? Tone.Good : Tone.Bad,
        attribution.SccChange?.ToString(Signed) ?? "No SCC",
        attribution.SccChange is null ? "" : Wording.DatedUnit(attribution.SccYear, attribution.PriceYear),
        $"Change in the social cost of carbon of {attribution.SccYear}, in US dollars of {attribution.PriceYear} per "
            + "tonne of CO2. "
        + $"The {pricing.Economy.Name} economy, {Wording.PolicyName(pricing.Policy)}.");

    public static Block[] Of(SccAttribution attribution)
    {
        if (attribution.Failure is string failure)
        {
            return [new Notice("Not attributed", Tone.Caution, [failure])];
        }

        if (attribution.Contributions.Count == 0)
        {
            return [new Paragraph("The two climates are the same.")];
        }

        (PricedClimate before, PricedClimate after) = (attribution.Before, attribution.After);
        double largest = attribution.Contributions.Max(one => Math.Abs(one.SccChange));
        IEnumerable<string> parts = attribution.Contributions.GroupBy(one => one.Part)
            .Select(part => $"{Json.NameOf(part.Key)} {part.Sum(one => one.SccChange).ToString(Signed)}");
        return
        [
            new Paragraph($"The SCC goes from {before.Scc:F2} to {after.Scc:F2} {Wording.DatedUnit(attribution.SccYear, attribution.PriceYear)}: {string.Join(", ", parts)}. "
                + $"ECS goes from {before.Ecs:F2} to {after.Ecs:F2} K."),
            new Table(
                "",
                [
                    "Difference", "Part", "Before", "After",
                    $"Adds to the {Wording.SccHeading(attribution.SccYear, attribution.PriceYear)}",
                ],
                [
                    .. attribution.Contributions.Select(Cell[] (one) =>
                    [
                        Wording.WithUnit(one.Name, one.Unit),
                        Json.NameOf(one.Part),
                        Cell.Number(one.Before),
                        Cell.Number(one.After),
                        Cell.Number(one.SccChange, Signed) with { BarShare = largest > 0 ? Math.Abs(one.SccChange) / largest : 0 },
                    ]),
                    ["Total", "", Cell.Number(null), Cell.Number(null), Cell.Number(attribution.SccChange, Signed) with { BarShare = 0 }],
                ])
            {
                Note = "The parameters move together in short steps, and the policy is solved again after each move. "
                    + "The initial state is measured from equilibrium.",
            },
        ];
    }

    public static Table Csv(SccAttribution attribution) => new(
        "",
        ["name", "part", "before", "after", "unit", "scc_change_usd_per_tco2"],
        attribution.Contributions.Select(Cell[] (one) =>
            [one.Name, Json.NameOf(one.Part), Cell.Number(one.Before), Cell.Number(one.After), one.Unit, Cell.Number(one.SccChange)]));
}
