using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Uncertainty;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Attribution;

/// <summary>The result.json of an attribution.</summary>
internal sealed record AttributionResult(
    string Economy, PolicyRule Policy, SccAttribution Attribution, IReadOnlyList<string> Warnings, Provenance Provenance) : RunResult;

/// <summary>Says which parameters the SCC's change from one climate to another is owed to.</summary>
internal sealed class AttributionKind : IRunKind
{
    public string Name => "attribution";

    public string Title => "Why the SCC differs between two climates";

    public IReadOnlyList<string> Fields { get; } =
        ["name", "climates", "economies", "policies", "policy", "priceYear", "set"];

    public IReadOnlyList<string> Essentials { get; } = ["climates", "economies", "priceYear"];

    public RunSpecification FirstDraft(string? current) =>
        new() { Kind = Name, Climates = current is null ? null : ["cdice", current] };

    public Func<RunOutput> Prepare(RunContext context)
    {
        ClimateModel[] climates = Climates(context);
        return () => Run(climates, context);
    }

    private RunOutput Run(ClimateModel[] climates, RunContext context)
    {
        Pricing pricing = HeadlinePricing.Of(context.Specification);
        string[] warnings = [.. climates.SelectMany(climate => Standing.Of(climate, context).Warnings)];
        context.Report(new RunProgress("Solving the policy on the way from one climate to the other"));
        var attribution = SccAttribution.Between(climates[0], climates[1], pricing, context.Cancellation)
            .In(Dollars.Of(pricing.Economy, context.Specification.PriceYear));

        AttributionResult result = new(pricing.Economy.Name, pricing.Policy, attribution, warnings, Provenance.Of(context));
        Block[] summary = [AttributionBlocks.Headline(attribution, pricing), Notice.Warnings(warnings), .. AttributionBlocks.Of(attribution)];
        return new RunOutput(result, new Document(context.Specification.Name ?? Title, summary, [ProvenanceBlocks.Of(result.Provenance)]))
        {
            Tables = new Dictionary<string, Table> { ["attribution"] = AttributionBlocks.Csv(attribution) },
            Failure = attribution.Failure,
        };
    }

    private static ClimateModel[] Climates(RunContext context)
    {
        if (context.Specification.Climates is not [_, _])
        {
            throw new InputException("climates", "takes exactly two: the climate before, and the climate after.");
        }

        Overrides overrides = context.NewOverrides();
        Pricing pricing = HeadlinePricing.Of(context.Specification);
        ClimateModel[] climates = [.. context.Climates().Select(climate => climate.With(overrides))];
        pricing.Settings.RequireUsedBy([pricing.Policy]);
        pricing.Settings.CaseFor(climates[0], pricing.Economy, pricing.Policy, overrides);
        overrides.RequireAllTaken();
        return climates;
    }
}
