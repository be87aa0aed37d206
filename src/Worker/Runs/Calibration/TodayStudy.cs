using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Constraining;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Uncertainty;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Calibration;

/// <summary>Prices the main calibration on today's terms, and bridges from its classic SCC to there.</summary>
internal sealed class TodayStudy(RunSpecification specification, CancellationToken cancellation)
{
    private readonly Pricing classic = HeadlinePricing.Of(specification);

    public Dollars Dollars { get; } = TodayPricing.DollarsOf(specification);

    /// <summary>
    /// A time preference or a damage coefficient means another thing in another economy, so settings stay with their
    /// own.
    /// </summary>
    public Pricing Pricing => IsOwnEconomy ? classic : TodayPricing.Usual;

    private bool IsOwnEconomy => classic.Economy == TodayPricing.Usual.Economy;

    public Today Of(CalibrationResult main, ObservedWorld world)
    {
        bool isPriced = main.Policies.Count > 0;
        Today today = isPriced
            ? Of(main.Calibration.ToClimate(), world.Scc)
            : Unpriced(string.Join(" ", main.Reasons), world.Scc);
        return today with
        {
            ShareOfMembersBelow = today.Scc is double price ? world.Scc?.ShareBelow(price) : null,
            Bridge = today.Scc is double scc && main.Scc is not null ? Bridge(main, scc, world) : [],
            Warnings = [.. today.Warnings, .. world.Warnings],
        };
    }

    /// <summary>Of any climate, without the bridge.</summary>
    public Today Of(ClimateModel climate, EnsembleScc? range)
    {
        PolicyResult solve = PolicySolver.Solve(Pricing.CaseFor(climate), cancellation).InDollarsOf(Dollars.Year);
        string definition = solve.Failure ?? string.Join(" ", [Wording.SccTerms(solve), .. solve.Warnings]);
        return Unpriced(definition, range) with { Scc = solve.Scc };
    }

    private Today Unpriced(string definition, EnsembleScc? range) =>
        new(Pricing.Economy.SccYear, Dollars.Year, Pricing.Economy.Name, null, range)
        {
            Definition = definition,
            Bridge = [],
            Warnings = SettingsWarning(),
        };

    private BridgeStep[] Bridge(CalibrationResult main, double today, ObservedWorld world)
    {
        List<BridgeStep> steps = [];
        void Add(string name, string meaning, int year, int priceYear, double? scc)
        {
            if (scc is double value)
            {
                steps.Add(new(name, meaning, year, priceYear, value, value - (steps.LastOrDefault()?.Scc ?? 0)));
            }
        }

        PolicyResult first = main.Policies[0];
        PolicyResult inflated = first.InDollarsOf(Dollars.Year);
        int now = Pricing.Economy.SccYear;
        string settings = OwnSettings().Length > 0 ? ", with your settings" : "";
        Add(
            "Classic", $"{main.Name} in the {first.Economy} economy, {Wording.PolicyName(first.Policy)}{settings}",
            first.SccYear, first.PriceYear, first.Scc);
        Add("Dollars", "Inflation, by the US GDP deflator", first.SccYear, Dollars.Year, inflated.Scc);
        Add(
            "Emission year", "A later tonne on the same path", now, Dollars.Year,
            inflated.EmittedIn(now).Scc);
        Add(
            "Economy and damages", $"Growth, discounting and damages of {Pricing.Economy.Name}: today's SCC", now,
            Dollars.Year, today);
        Add(
            "Observed climate", $"The mean of the constrained ensemble, in place of {main.Name}", now, Dollars.Year,
            world.Scc?.Mean);
        string rate = Numbers.Percent(ObservedWorld.ModularRatePerYear);
        Add(
            $"Modular method, {rate}",
            $"That ensemble on SSP2-4.5, with the damages of EPA's Meta-Analysis and a constant {rate}", now,
            Dollars.Year, world.ModularScc);
        return [.. steps];
    }

    private string[] SettingsWarning() => OwnSettings() switch
    {
        [] => [],
        var own when IsOwnEconomy =>
        [
            $"Today's SCC and its range take your settings for the {classic.Economy.Name} economy: "
                + $"{string.Join(", ", own)}.",
        ],
        var own =>
        [
            $"Your settings for the {classic.Economy.Name} economy hold for the classic SCC, and not for today's or "
                + $"its range: {string.Join(", ", own)}. "
            + $"To apply them there, name {Pricing.Economy.Name} as the first economy.",
        ],
    };

    // What the user chose for the economy and its policy. What was set in the climate is part of the calibration.
    private string[] OwnSettings()
    {
        static JsonObject JsonOf(PolicySettings settings) =>
            JsonSerializer.SerializeToNode(settings, Json.Compact)!.AsObject();

        Overrides overrides = new(specification.Set);
        classic.Settings.CaseFor(Presets.Get("cdice"), classic.Economy, classic.Policy, overrides);
        JsonObject usual = JsonOf(new());
        return
        [
            .. classic.Set.Where(pair => overrides.Taken.Contains(pair.Key)).Select(pair => $"{pair.Key} = {pair.Value}"),
            .. JsonOf(classic.Settings).Where(field => !JsonNode.DeepEquals(field.Value, usual[field.Key]))
                .Select(field => field.Value is JsonValue value ? $"{field.Key} = {value}" : field.Key),
            .. classic.Policy == PolicyRule.Optimal ? [] : (string[])[Wording.PolicyName(classic.Policy)],
        ];
    }
}
