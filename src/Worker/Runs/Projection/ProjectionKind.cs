using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Constraining;
using Calibrate.Engine.Parameters;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Projection;

/// <summary>Warming and CO2 under scenarios, beside what was observed.</summary>
internal sealed class ProjectionKind : IRunKind
{
    private const string UsualClimate = "cdice";

    public string Name => "projection";

    public string Title => "Project warming under a scenario";

    public IReadOnlyList<string> Fields { get; } = ["name", "data", "ingest", "climates", "projection", "set"];

    public IReadOnlyList<string> Essentials { get; } =
        ["climates", "data", "projection.scenarios", "projection.lastYear"];

    public IReadOnlyList<string> UsualClimates => [UsualClimate];

    public Func<RunOutput> Prepare(RunContext context)
    {
        _ = context.Specification.Projection.BaseWindow();
        (string Name, ConstrainedEnsemble? Ensemble)[] named =
            [.. (context.Specification.Climates ?? []).Select(name => (name, context.FindEnsemble(name)))];
        ClimateModel[] climates =
            Climates([.. named.Where(one => one.Ensemble is null).Select(one => one.Name)], named.Length == 0, context);
        DistinctNames names = new(climates.Select(climate => climate.Name));
        ConstrainedEnsemble[] ensembles =
            [
                .. named.Select(one => one.Ensemble).OfType<ConstrainedEnsemble>()
                    .Select(one => one with { Name = names.Take(one.Name) }),
            ];
        return () => Run(climates, ensembles, context);
    }

    private static RunOutput Run(ClimateModel[] climates, ConstrainedEnsemble[] ensembles, RunContext context)
    {
        Projections found = new Projector(context).Run(climates, ensembles);
        if (found.Paths.Count == 0)
        {
            throw new InputException("projection", $"no scenario could be run on the drivers asked for. {string.Join(' ', found.Warnings.Take(3))}".Trim());
        }

        IEnumerable<string> climateWarnings = climates.SelectMany(climate => climate.FailedFits.Concat(climate.Warnings()));
        IEnumerable<string> unused =
            UnusedData.Warnings(UnusedData.Besides(context, [], SeriesRole.Driver, SeriesRole.Observation));
        ProjectionResult result = new(
            found.BasePeriod, found.Paths, found.Observations,
            [.. climateWarnings, .. found.Warnings, .. context.DataWarnings, .. unused], Provenance.Of(context));
        ProjectionBlocks blocks = new(found);
        Document report = new(
            context.Specification.Name ?? "Warming under scenarios",
            [blocks.Outcomes(), Notice.Warnings(result.Warnings)],
            [new Section("Paths", [.. blocks.Detail()]), ProvenanceBlocks.Of(result.Provenance, ProjectionBlocks.DataSteps(context.Data))]);
        return new(result, report) { Tables = blocks.Tables() };
    }

    private static ClimateModel[] Climates(string[] names, bool isUsual, RunContext context)
    {
        Overrides overrides = context.NewOverrides();
        ClimateModel[] climates =
        [
            .. new DistinctNames([]).Of((isUsual ? [UsualClimate] : names).Select(context.FindClimate))
                .Select(one => one.With(overrides)),
        ];
        if (climates.Length == 0 && context.Specification.Set.Count > 0)
        {
            throw ClimateSource.CannotBeSet();
        }

        overrides.RequireAllTaken();
        return climates;
    }
}
