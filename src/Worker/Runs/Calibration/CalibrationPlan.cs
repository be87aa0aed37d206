using System.Text.Json.Serialization;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Screening;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Runs.Climates;
using Calibrate.Worker.Runs.Projection;

namespace Calibrate.Worker.Runs.Calibration;

/// <summary>One climate to assess: either a target to fit, or a climate that is given.</summary>
internal sealed record Candidate(string Name, CalibrationRole Role, TemperatureTarget? Target, [property: JsonIgnore] ClimateModel? Given)
{
    /// <summary>How the target is fitted.</summary>
    public TemperatureFitSettings Settings { get; init; } = new();

    public IReadOnlyList<Check> DataChecks { get; init; } = [];

    /// <summary>Stands for the given climate in JSON, whose hash decides whether the service reuses an assessment.</summary>
    public CalibrationFile? GivenFile => Given is null ? null : CalibrationFile.Of(Given);
}

/// <summary>A calibration run split into candidates, which can be assessed in any order and on any machine.</summary>
internal sealed record CalibrationPlan(IReadOnlyList<Candidate> Candidates, FitResult CarbonFit, TemperatureTargets Targets)
{
    public static IReadOnlyList<string> UsualReferences { get; } = ["cdice", "cdice-hadgem2-es", "cdice-giss-e2-r", "dice-2016"];

    public static CalibrationPlan Of(RunContext context)
    {
        var targets = TemperatureTargets.Of(context);
        TemperatureTarget main = targets.Main(context);

        // Emulators are ranked on the main target alone.
        TemperatureFitSettings members = targets.RunSettings(context) with { Rank = false };
        Candidate[] candidates =
        [
            new(main.Name, CalibrationRole.Main, main, null) { Settings = context.Specification.Temperature },
            .. targets.Runs.Where(run => run != main).Select(target => new Candidate(target.Name, CalibrationRole.Member, target, null) { Settings = members }),
            .. References(context).Select(climate => new Candidate(climate.Name, CalibrationRole.Reference, null, climate)),
        ];

        // A file from an earlier run usually bears the name of this run's own fit.
        DistinctNames names = new([]);
        candidates = [.. candidates.Select(candidate => candidate with
        {
            Name = names.Take(candidate.Name),
            DataChecks = context.Prepared.Checked.FirstOrDefault(
                run => run.Sound && ReferenceEquals(run.Anomalies, candidate.Target?.Abrupt))?.Checks ?? [],
        })];

        context.PriceAnyway.RequireAmong(candidates.Select(candidate => candidate.Name));
        return new CalibrationPlan(candidates, CarbonTargets.Fit(context), targets);
    }

    public static IEnumerable<ClimateModel> References(RunContext context) =>
        (context.Specification.Climates ?? UsualReferences).Select(context.FindClimate);

    /// <param name="results">One for each candidate, in order.</param>
    public CalibrationRunResult Join(RunContext context, IReadOnlyList<CalibrationResult> results)
    {
        UnusedData[] unused = UnusedData.Besides(
            context, Targets.Accounted(context).Concat(Flat10Comparison.Runs(context)), SeriesRole.Driver,
            SeriesRole.Observation, SeriesRole.Pulse);
        TodayStudy today = new(context.Specification, context.Cancellation);
        Task<ObservedWorld> observing =
            Task.Run(() => ObservedWorld.Of(today.Pricing, today.Dollars, context), context.Cancellation);
        UncertaintyResult? uncertainty = UncertaintyStudy.Of(this, results, context);
        ObservedWorld world = observing.GetAwaiter().GetResult();
        return new()
        {
            Today = today.Of(results[0], world),
            AgainstObservations = AgainstObservations.Of(results, world),
            Calibrations = results,
            CarbonFit = CarbonFit,
            Uncertainty = uncertainty,
            Representatives = UncertaintyStudy.Representatives(this, results, context),
            Projection = ProjectionsOf(results, context),
            DataChecks = context.Prepared.Checked,
            Flat10 = Flat10Comparison.Of(
                context, Candidates.Zip(results, (one, result) => (one.Target?.Abrupt.Model, result.Calibration))),
            Unused = unused,
            Skipped = Targets.Skipped,
            Warnings =
            [
                .. RunWarnings(context), .. CarbonFit.Warnings.Select(warning => $"Carbon fit: {warning}"),
                .. context.DataWarnings, .. UnusedData.Warnings(unused),
            ],
            Benchmarks = context.ReferenceFor(results[0].Calibration.Era).Description,
            Provenance = Provenance.Of(context),
        };
    }

    /// <summary>The fits to single runs with their results, or else the fit to the built-in mean.</summary>
    public IEnumerable<(Candidate Candidate, CalibrationResult Result)> Runs(IReadOnlyList<CalibrationResult> results) =>
        Candidates.Zip(results).Where(one => one.First.Target is { Name: not TemperatureTargets.MeanName });

    /// <summary>Null unless the data hold scenarios or observations, or the run names scenarios.</summary>
    private static Projections? ProjectionsOf(IEnumerable<CalibrationResult> calibrations, RunContext context) =>
        context.Prepared is { Scenarios: [], Observations: [] } or { Scenarios: [], SkippedScenarios: [_, ..] }
            && context.Specification.Projection.Scenarios is null
            ? null
            : new Projector(context).Run([.. calibrations.Where(one => one.Role != CalibrationRole.Member)
                .Select(
                    one =>
                        one.Calibration.ToClimate() with { Name = one.Accepted ? one.Name : $"{one.Name} (rejected)" })]);

    private IEnumerable<string> RunWarnings(RunContext context)
    {
        if (context.Specification.Set.Count > 0)
        {
            yield return "Set by hand, in every climate or economy: "
                + $"{string.Join(", ", context.Specification.Set.Select(pair => $"{pair.Key} = {pair.Value}"))}.";
        }

        if (context.Data.Files.Count > 0 && Targets.Runs.Count == 0)
        {
            yield return "The data hold no abrupt-4xCO2 run, so temperature was fitted to the built-in CMIP5 mean.";
        }

        if (Targets.Runs.Count > 1 && Targets.Runs.Contains(Candidates[0].Target))
        {
            yield return $"No two models cover {Protocol.Abrupt.Span.Last} years, so there is no ensemble mean: the headline is that of {Candidates[0].Name} alone.";
        }

        if (Targets.Skipped.Count > 0)
        {
            yield return $"{Targets.Skipped.Count} of the abrupt-4xCO2 runs could not be fitted; the reasons are listed with the fits.";
        }

        foreach (var run in context.Prepared.Checked.Where(run => run.Experiment == Experiments.Abrupt4xCo2 && run.Checks.Any(check => !check.Passed)))
        {
            yield return $"{run.Label} is left out of the fits and of the mean. {run.Reason}";
        }

        foreach (IGrouping<string, SkippedRun> runs in context.Prepared.Skipped.Except(Targets.Skipped).GroupBy(run => run.Experiment))
        {
            yield return $"{runs.Count()} {runs.Key} series were not used. The first, {runs.First().Target}: {runs.First().Reason}";
        }
    }
}
