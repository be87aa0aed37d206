using Calibrate.Engine;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Pipeline.Climates;

namespace Calibrate.Worker.Pipeline.Calibration;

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
        Lazy<FitResult> carbon = new(() => CarbonFit.Run(new CarbonFitSettings()));
        return new(fits, [.. fits.Zip(targets.Runs, (fit, run) => Whole(fit, run.Abrupt.SourceHashes, other, () => (fit, carbon.Value), context))], targets.Skipped);
    }

    public static HalfFits OfCarbon(RunContext context, ClimateModel? other)
    {
        FitResult fit = CarbonTargets.Fit(context);
        IEnumerable<string> hashes = context.Prepared.Pulses.SelectMany(pulse => pulse.SourceHashes);
        return new([fit], [Whole(fit, hashes, other, () => (TemperatureFit.Run(TemperatureTarget.Cmip5Mean, new()), fit), context)], []);
    }

    private static CalibrationFile Whole(
        FitResult fit, IEnumerable<string> hashes, ClimateModel? other, Func<(FitResult Temperature, FitResult Carbon)> withDefault, RunContext context)
    {
        YearSeries emissions = context.Benchmarks.HistoricalEmissionsGtCPerYear;
        if (other is not null)
        {
            return CalibrationFile.Of(FittedClimate.Replacing(other, fit.Target, fit, emissions) with { SourceHashes = [.. hashes.Union(other.SourceHashes)] });
        }

        (FitResult temperature, FitResult carbon) = withDefault();
        return CalibrationFile.Of(FittedClimate.Of(fit.Target, temperature, carbon, emissions) with { SourceHashes = [.. hashes.Distinct()] });
    }
}
