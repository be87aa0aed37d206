using Calibrate.Engine;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Calibration;

/// <summary>Fits of one half of a climate, each made whole by the other half of a given climate, or else of the default fit.</summary>
internal sealed record HalfFits(FitResult[] Fits, CalibrationFile[] Calibrations, IReadOnlyList<SkippedRun> Skipped)
{
    public static HalfFits OfTemperature(RunContext context, ClimateModel? other)
    {
        var targets = TemperatureTargets.Of(context);
        if (targets.Runs.Count == 0 && context.Data.Files.Count > 0 && context.Prepared.Observations.Count == 0)
        {
            throw new InputException("--data", "holds no abrupt-4xCO2 run. `calibrate inspect` shows what was read; --data-experiment names the experiment.");
        }

        targets = targets.Runs.Count > 0 ? targets : targets with { Runs = [targets.Main(context)] };
        FitResult[] fits = targets.FitEach(context);
        YearSeries emissions = context.Benchmarks.HistoricalEmissionsGtCPerYear;
        Lazy<FitResult> carbon = new(() => CarbonFit.Run(new CarbonFitSettings()));
        ClimateModel Whole(FitResult fit) => other is null
            ? FittedClimate.Of(fit.Target, fit, carbon.Value, emissions)
            : FittedClimate.Replacing(other, fit.Target, fit, emissions);

        return new(fits, [.. fits.Zip(targets.Runs, (fit, run) => FileOf(Whole(fit), run.Abrupt.SourceHashes))], targets.Skipped);
    }

    public static HalfFits OfCarbon(RunContext context, ClimateModel? other)
    {
        FitResult fit = CarbonTargets.Fit(context);
        YearSeries emissions = context.Benchmarks.HistoricalEmissionsGtCPerYear;
        ClimateModel whole = other is null
            ? FittedClimate.Of(fit.Target, TemperatureFit.Run(TemperatureTarget.Cmip5Mean, new()), fit, emissions)
            : FittedClimate.Replacing(other, fit.Target, fit, emissions);
        return new([fit], [FileOf(whole, context.Prepared.Pulses.SelectMany(pulse => pulse.SourceHashes))], []);
    }

    // A climate that took a half from another already has that one's hashes.
    private static CalibrationFile FileOf(ClimateModel climate, IEnumerable<string> hashes) =>
        CalibrationFile.Of(climate with { SourceHashes = [.. hashes.Union(climate.SourceHashes)] });
}
