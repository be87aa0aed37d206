using Calibrate.Engine;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Worker.Ingest;

namespace Calibrate.Worker.Runs.Climates;

/// <summary>The abrupt-4xCO2 runs of the user's data that can be fitted, and why the others cannot.</summary>
internal sealed record TemperatureTargets(IReadOnlyList<TemperatureTarget> Runs, IReadOnlyList<SkippedRun> Skipped)
{
    public const string MeanName = "ensemble-mean";

    private const int ReasonsShown = 3;

    /// <summary>Refuses data whose every abrupt-4xCO2 run is unusable, since the built-in mean must not stand in unasked.</summary>
    public static TemperatureTargets Of(RunContext context)
    {
        TemperatureFit.Validate(context.Specification.Temperature);
        IReadOnlyList<ModelRun> all = context.Prepared.Runs;
        ModelRun[] abrupt = [.. all.Where(run => run.Experiment == Experiments.Abrupt4xCo2)];
        List<TemperatureTarget> runs = [];
        List<SkippedRun> skipped = [.. context.Prepared.Skipped.Where(run => run.Experiment == Experiments.Abrupt4xCo2)];
        foreach (ModelRun run in abrupt)
        {
            string name = abrupt.Count(other => other.Model == run.Model) > 1 ? $"{run.Model} {run.Member}" : run.Model;
            ModelRun? Sibling(string experiment) => SiblingOf(run, experiment, all);

            TemperatureTarget target = new(name, "model output", run, Sibling(Experiments.OnePercentCo2), PublishedAs: run.Model)
            {
                OtherSteps = [.. Experiments.OtherSteps.Select(Sibling).OfType<ModelRun>()],
                Records = Records(context, scenario => Sibling(scenario)?.WarmingK),
            };
            if (TemperatureFit.Obstacle(target, context.Specification.Temperature) is string obstacle)
            {
                skipped.Add(new SkippedRun(name, run.Experiment, obstacle));
            }
            else
            {
                runs.Add(target);
            }
        }

        return runs.Count == 0 && skipped.Count > 0
            ? throw new InputException("data", "no abrupt-4xCO2 run can be fitted. "
                + $"{string.Join(" ", skipped.Take(ReasonsShown).Select(run => $"{run.Target}: {run.Reason}").Concat(Causes(context)))}")
            : new TemperatureTargets(runs, skipped);
    }

    /// <summary>What a run's headline rests on: the runs' mean, else the longest run, else the built-in mean.</summary>
    public TemperatureTarget Main(RunContext context) =>
        Mean(context) ?? Runs.MaxBy(run => run.Abrupt.WarmingK.Between(1, context.Specification.Temperature.Years).Years.Length) ?? BuiltInMean(context);

    /// <summary>Fits each run, side by side.</summary>
    public FitResult[] FitEach(RunContext context)
    {
        TemperatureFitSettings settings = RunSettings(context);
        int done = 0;
        FitResult Fit(TemperatureTarget target)
        {
            FitResult fit = TemperatureFit.Run(target, settings, context.Cancellation);
            if (Runs.Count > 1)
            {
                context.Report(new RunProgress($"Fitted {target.Name}", Interlocked.Increment(ref done), Runs.Count));
            }

            return fit;
        }

        return Concurrently.Map(Runs, Fit, context.Cancellation);
    }

    /// <summary>Where the best emulator is asked for, all runs take the one that is best for the main target.</summary>
    public TemperatureFitSettings RunSettings(RunContext context)
    {
        TemperatureFitSettings settings = context.Specification.Temperature;
        if (settings.Model != FitSettings.Best || Runs.Count < 2)
        {
            return settings;
        }

        string best = TemperatureFit.Run(Main(context), settings, context.Cancellation).Emulator;
        return TemperatureFit.For(best, settings) with { Rank = settings.Rank };
    }

    /// <summary>The runs that are fitted or compared with a fit, and those that are left out with a reason.</summary>
    public IEnumerable<ModelRun> Accounted(RunContext context)
    {
        IReadOnlyList<ModelRun> all = context.Prepared.Runs;
        string[] compared =
            [Experiments.OnePercentCo2, .. Experiments.OtherSteps, .. Experiments.Rcps, .. Experiments.TestedSsps];
        return all.Where(run => run.Experiment == Experiments.Abrupt4xCo2)
            .Concat(
                Runs.SelectMany(
                    target => compared.Select(experiment => SiblingOf(target.Abrupt, experiment, all))).OfType<ModelRun>())
            .Concat(context.ReferenceRuns());
    }

    /// <summary>The same member's run of another experiment, else another member's.</summary>
    public static ModelRun? SiblingOf(ModelRun run, string experiment, IEnumerable<ModelRun> all) =>
        all.Where(other => other.Experiment == experiment && other.Model == run.Model)
            .OrderByDescending(other => other.Member == run.Member).FirstOrDefault();

    // What a run lacks is often in a file that was refused.
    private static IEnumerable<string> Causes(RunContext context) => context.Data.Problems.Select(problem => $"{problem}")
        .Concat(context.Prepared.Warnings.Where(warning => warning.Contains("is left out", StringComparison.Ordinal)))
        .Take(ReasonsShown);

    private static WarmingRecord[] Records(RunContext context, Func<string, YearSeries?> warmingOf) =>
    [
        .. WarmingRecord.OfScenarios(context.Benchmarks, warmingOf),
        .. Experiments.TestedSsps.Any(ssp => warmingOf(ssp) is not null)
            ? WarmingRecord.OfScenarios(context.Cmip6Benchmarks, warmingOf)
            : [],
        .. ObservedWarming(context),
    ];

    // The built-in CMIP5 mean, beside any observations supplied.
    private static TemperatureTarget BuiltInMean(RunContext context)
    {
        TemperatureTarget mean = TemperatureTarget.Cmip5Mean;
        return mean with { Records = [.. mean.Records, .. ObservedWarming(context)] };
    }

    // The mean of the runs, in which a model counts once; null unless two models cover the 150 years.
    private TemperatureTarget? Mean(RunContext context)
    {
        ModelRun[] whole = [.. Runs.Select(target => target.Abrupt).Where(run => Protocol.Abrupt.IsCoveredBy(run.WarmingK))];
        if (Ensemble.Of(Experiments.Abrupt4xCo2, whole) is not { ModelCount: > 1 } abrupt)
        {
            return null;
        }

        // Another experiment's mean is comparable only if it is of the same models.
        HashSet<string> models = [.. whole.Select(run => run.Model)];
        Ensemble? Alike(string experiment) =>
            Ensemble.Of(experiment, context.Prepared.Runs.Where(run => models.Contains(run.Model))) is Ensemble same
                && same.ModelCount == abrupt.ModelCount ? same : null;

        var mean = TemperatureTarget.MeanOf(MeanName, abrupt, Alike(Experiments.OnePercentCo2));
        return mean with
        {
            OtherSteps = [.. Experiments.OtherSteps.Select(step => Alike(step)?.MeanRun(MeanName)).OfType<ModelRun>()],
            Records = Records(context, scenario => Alike(scenario)?.WarmingK.Means()),
            Abrupt = mean.Abrupt with
            {
                Era = whole.Max(run => run.Era),
                SourceHashes = [.. whole.SelectMany(run => run.SourceHashes).Distinct()],
                Steps = [$"Averaged each model's members, then the {abrupt.ModelCount} models."],
            },
        };
    }

    // Observed CO2 has followed RCP8.5 since the historical record in the RCPs ends.
    private static IEnumerable<WarmingRecord> ObservedWarming(RunContext context) => context.Prepared.Observed("K").Select(one =>
        new WarmingRecord(FitExperiment.Observations, one.Name, one.Values, context.Benchmarks.Scenarios[Experiments.Rcp85].ConcentrationPpm!));
}
