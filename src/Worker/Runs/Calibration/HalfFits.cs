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
    public IReadOnlyList<Flat10Comparison> Flat10 { get; init; } = [];

    public IReadOnlyList<UnusedData> Unused { get; init; } = [];

    public static HalfFits OfTemperature(RunContext context, ClimateModel? other)
    {
        var targets = TemperatureTargets.Of(context);
        if (targets.Runs.Count == 0 && context.Data.Files.Count > 0 && context.Prepared.Observations.Count == 0)
        {
            IEnumerable<string> causes = context.Prepared.Skipped.Select(run => $" {run.Target}: {run.Reason}")
                .Concat(context.Data.Problems.Select(problem => $" {problem}")).Take(3);
            throw new InputException(
                "--data",
                "holds no abrupt-4xCO2 run. `calibrate inspect` shows what was read; --data-experiment names the "
                    + $"experiment.{string.Concat(causes)}");
        }

        targets = targets.Runs.Count > 0 ? targets : targets with { Runs = [targets.Main(context)] };
        FitResult[] fits = targets.FitEach(context);
        YearSeries emissions = context.Benchmarks.HistoricalEmissionsGtCPerYear;
        Lazy<FitResult> carbon = new(() => CarbonFit.Run(new CarbonFitSettings()));
        ClimateModel Whole(FitResult fit) => other is null
            ? FittedClimate.Of(fit.Target, fit, carbon.Value, emissions)
            : FittedClimate.Replacing(other, fit.Target, fit, emissions);

        CalibrationFile[] files = [.. fits.Zip(targets.Runs, (fit, run) => FileOf(Whole(fit), run.Abrupt.SourceHashes))];
        return new(fits, files, targets.Skipped)
        {
            Flat10 = Flat10Comparison.Of(
                context, targets.Runs.Zip(files, (string?, CalibrationFile) (run, file) => (run.Abrupt.Model, file))),
            Unused = UnusedData.Besides(
                context, targets.Accounted(context).Concat(Flat10Comparison.Runs(context)), SeriesRole.Observation),
        };
    }

    public static HalfFits OfCarbon(RunContext context, ClimateModel? other)
    {
        FitResult fit = CarbonTargets.Fit(context);
        YearSeries emissions = context.Benchmarks.HistoricalEmissionsGtCPerYear;
        ClimateModel whole = other is null
            ? FittedClimate.Of(fit.Target, TemperatureFit.Run(TemperatureTarget.Cmip5Mean, new()), fit, emissions)
            : FittedClimate.Replacing(other, fit.Target, fit, emissions);
        return new([fit], [FileOf(whole, context.Prepared.Pulses.SelectMany(pulse => pulse.SourceHashes))], [])
        {
            Unused = UnusedData.Besides(context, [], SeriesRole.Pulse, SeriesRole.Observation, SeriesRole.Driver),
        };
    }

    // A climate that took a half from another already has that one's hashes.
    private static CalibrationFile FileOf(ClimateModel climate, IEnumerable<string> hashes) =>
        CalibrationFile.Of(climate with { SourceHashes = [.. hashes.Union(climate.SourceHashes)] });
}
