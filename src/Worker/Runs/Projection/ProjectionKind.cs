using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Projection;

/// <summary>Warming and CO2 under scenarios, beside what was observed.</summary>
internal sealed class ProjectionKind : IRunKind
{
    public string Name => "projection";

    public string Title => "Project warming under a scenario";

    public IReadOnlyList<string> Fields { get; } = ["name", "data", "ingest", "climates", "projection", "set"];

    public Func<RunOutput> Prepare(RunContext context)
    {
        _ = context.Specification.Projection.BaseWindow();
        ClimateModel[] climates = Climates(context);
        return () => Run(climates, context);
    }

    private static RunOutput Run(ClimateModel[] climates, RunContext context)
    {
        Projections found = new Projector(context).Run(climates);
        if (found.Paths.Count == 0)
        {
            throw new InputException("projection", $"no scenario could be run on the drivers asked for. {string.Join(' ', found.Warnings.Take(3))}".Trim());
        }

        IEnumerable<string> climateWarnings = climates.SelectMany(climate => climate.FailedFits.Concat(climate.Warnings()));
        IEnumerable<string> unused = UnusedData.Warnings(UnusedData.Besides(context, [], SeriesRole.Driver, SeriesRole.Observation));
        ProjectionResult result = new(
            found.BasePeriod, found.Paths, found.Observations, [.. climateWarnings, .. found.Warnings, .. context.DataWarnings, .. unused], Provenance.Of(context));
        ProjectionBlocks blocks = new(found);
        Document report = new(
            context.Specification.Name ?? "Warming under scenarios",
            [blocks.Outcomes(), Notice.Warnings(result.Warnings)],
            [new Section("Paths", [.. blocks.Detail()]), ProvenanceBlocks.Of(result.Provenance, ProjectionBlocks.DataSteps(context.Data))]);
        return new(result, report) { Tables = blocks.Tables() };
    }

    private static ClimateModel[] Climates(RunContext context)
    {
        Overrides overrides = context.NewOverrides();
        ClimateModel[] climates = [.. context.Climates().DefaultIfEmpty(Presets.Get("cdice")).Select(climate => climate.With(overrides))];
        overrides.RequireAllTaken();
        return climates;
    }
}
