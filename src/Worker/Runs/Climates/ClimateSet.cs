using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Fitting;
using Calibrate.Worker.Ingest;

namespace Calibrate.Worker.Runs.Climates;

/// <summary>The climates that a run sets side by side: those that it names, then a fit to each abrupt-4xCO2 run in its data.</summary>
internal sealed record ClimateSet(IReadOnlyList<ClimateModel> Climates, IReadOnlyList<string> Warnings)
{
    /// <summary>Refuses settings of the fits that are wrong whatever the data hold.</summary>
    public static void Validate(RunContext context)
    {
        TemperatureFit.Validate(context.Specification.Temperature);
        CarbonFit.Validate(context.Specification.Carbon);
        RequirePlain(context.Specification.Temperature, "temperature");
        RequirePlain(context.Specification.Carbon, "carbon");
    }

    /// <param name="takenNames">Names that the run uses for something else.</param>
    public static ClimateSet Of(RunContext context, IEnumerable<string> takenNames)
    {
        var targets = TemperatureTargets.Of(context);
        return new(
            new DistinctNames(takenNames).Of((context.Specification.Climates ?? []).Select(context.FindClimate).Concat(Fitted(targets, context))),
            [
                .. context.Specification.Set.Select(pair => $"Set by hand, wherever it applies: {pair.Key} = {pair.Value}."),
                .. targets.Skipped.Select(run => $"{run.Target} was not fitted. {run.Reason}"),
                .. UnusedData.Warnings(
                    UnusedData.Besides(context, targets.Accounted(context), SeriesRole.Driver, SeriesRole.Pulse)),
            ]);
    }

    private static ClimateModel[] Fitted(TemperatureTargets targets, RunContext context)
    {
        if (targets.Runs.Count == 0)
        {
            return [];
        }

        FitResult[] fits = targets.FitEach(context);
        FitResult carbon = CarbonTargets.Fit(context);
        return [.. fits.Select(fit => FittedClimate.Of(fit.Target, fit, carbon, context.Benchmarks.HistoricalEmissionsGtCPerYear))];
    }

    private static void RequirePlain(FitSettings settings, string section)
    {
        if (settings.Rank || settings.Posterior)
        {
            throw new InputException(
                $"{section}.{(settings.Rank ? "rank" : "posterior")}", "would not be shown in this kind of run. Ask `calibrate fit` for it.");
        }
    }
}
