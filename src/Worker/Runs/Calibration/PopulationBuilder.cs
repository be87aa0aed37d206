using Calibrate.Engine;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Sampling;
using Calibrate.Engine.Fitting.Search;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Engine.Uncertainty;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Calibration;

/// <summary>Gathers what a run's climates are drawn from, and says what that includes. Whatever was not priced stays out.</summary>
internal sealed class PopulationBuilder(CalibrationPlan plan, IReadOnlyList<CalibrationResult> results, RunContext context)
{
    private const int PosteriorCycles = 32;
    private const double NotableCorrelation = 0.3;

    public List<PosteriorSummary> Posteriors { get; } = [];

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    public ClimatePopulation Build(CalibrationResult centre)
    {
        ModelDraws[] models = Models(centre);
        bool isEnsemble = context.Specification.Carbon.Target == JoosResponse.MultiModelMean
            && plan.CarbonFit.Errors.Any(error => error is { Fitted: true, Experiment: Experiments.Pulse });
        ClimatePopulation population = isEnsemble && EnsembleCycles(centre) is { Length: > 1 } cycles ? new(models, cycles) : WithPosteriorCycles(models);
        Warnings.AddRange(Posteriors.Select(posterior => posterior.Warning).OfType<string>());
        return population;
    }

    private ModelDraws[] Models(CalibrationResult centre)
    {
        (Candidate Candidate, CalibrationResult Result)[] all = [.. plan.Runs(results)];
        (Candidate Candidate, CalibrationResult Result)[] priced = [.. all.Where(one => one.Result.Scc is not null)];
        if (priced.Length < all.Length)
        {
            Warnings.Add($"The distribution leaves out {all.Length - priced.Length} of the {all.Length} runs, which were not priced, "
                + "and so is narrower than the ensemble. --price-anyway all=REASON brings in the rejected ones.");
            priced = priced.Length > 0 ? priced : [.. plan.Candidates.Zip(results).Where(one => one.Second == centre)];
        }

        int done = 0;
        (ModelDraws Draws, PosteriorSummary? Summary)[] runs = Concurrently.Map(
            priced,
            one =>
            {
                TemperatureTarget target = one.Candidate.Target!;
                TemperatureFitSettings settings =
                    TemperatureFit.For(one.Result.TemperatureFit!.Emulator, one.Candidate.Settings);
                (ModelDraws, PosteriorSummary?) sampled =
                    context.Recall(
                        new { target, settings },
                        () => Sample(TemperatureFit.Problem(target, settings), target.Abrupt.Model));
                context.Report(new RunProgress("Sampling the fits' posteriors", Interlocked.Increment(ref done), priced.Length));
                return sampled;
            },
            context.Cancellation);
        Posteriors.AddRange(runs.Select(run => run.Summary).OfType<PosteriorSummary>());

        ModelDraws[] models = [.. runs.Select(run => run.Draws).GroupBy(run => run.Name).Select(members =>
            new ModelDraws(members.Key, [.. members.SelectMany(member => member.Values)], members.Sum(member => member.EffectiveDraws)))];
        Notes.Add(models.Length > 1
            ? $"Temperature: {models.Length} climate models, each counted once, with parameters from the posteriors of their {runs.Length} runs."
            : $"Temperature: {models[0].Name} alone. Disagreement between climate models, usually the largest part, is not included: "
                + "supply their runs as data.");
        NoteNoise([.. priced.Select(one => one.Result.TemperatureFit!)]);
        return models;
    }

    private void NoteNoise(FitResult[] fits)
    {
        double correlation = fits.Average(fit => fit.SeriesNoise[0].Autocorrelation);
        if (fits[0].Loss == Loss.Max)
        {
            Notes.Add("The largest-error loss has no posterior, so each run counts as known exactly.");
        }
        else if (fits[0].Noise == NoiseModel.White && correlation > NotableCorrelation)
        {
            Notes.Add($"The fits take their errors as independent, but those have an autocorrelation of {correlation:F2}, "
                + "so the within-model part is too small. Temperature noise ar1 allows for it.");
        }
    }

    // The errors of a fit to a smooth curve are not noise. What is unknown about the carbon cycle shows in the models' disagreement.
    private double[][] EnsembleCycles(CalibrationResult centre)
    {
        CarbonFitSettings settings = CarbonFit.For(plan.CarbonFit.Emulator, context.Specification.Carbon);
        IEnumerable<string> known = context.Prepared.Pulses.Count > 0 ? context.Prepared.Pulses.Select(pulse => pulse.Model) : BuiltIn.Joos.Names;
        string[] names = [.. known.Except([JoosResponse.MultiModelMean], StringComparer.OrdinalIgnoreCase)];
        context.Report(new RunProgress($"Fitting {names.Length} models' carbon cycles"));
        double[]?[] cycles = Concurrently.Map(
            names,
            name =>
            {
                FitProblem problem = CarbonFit.Problem(CarbonTargets.Named(context, name), settings);
                if (problem.Obstacle() is not null)
                {
                    return null;
                }

                FitResult fit = problem.Estimate(context.Cancellation);
                var climate = FittedClimate.Of(name, centre.TemperatureFit!, fit, context.Benchmarks.HistoricalEmissionsGtCPerYear);
                bool isUsable = centre.Accepted ? context.Test(climate).Accepted : climate.FailedFits.Count == 0;
                return isUsable ? climate.Carbon.Values.Span.ToArray() : null;
            },
            context.Cancellation);

        string[] omitted = [.. names.Where((_, index) => cycles[index] is null)];
        Notes.Add($"Carbon: {settings.Model} fitted to the pulse responses of {names.Length - omitted.Length} models, each counted once."
            + (omitted.Length > 0 ? $" Left out, as they fail the tests or could not be fitted: {string.Join(", ", omitted)}." : ""));
        return [.. cycles.OfType<double[]>()];
    }

    private ClimatePopulation WithPosteriorCycles(ModelDraws[] models)
    {
        CarbonFitSettings settings = CarbonFit.For(plan.CarbonFit.Emulator, context.Specification.Carbon);
        (ModelDraws draws, PosteriorSummary? summary) = Sample(CarbonFit.Problem(CarbonTargets.Named(context, settings.Target), settings), "");
        Posteriors.AddRange(summary is null ? [] : [summary]);
        Notes.Add($"Carbon: {(summary is null ? "" : "the posterior of ")}the fit to {plan.CarbonFit.Target} alone. "
            + "Disagreement between carbon-cycle models is not included.");
        IEnumerable<double[]> spaced = Enumerable.Range(0, PosteriorCycles).Select(n => draws.Values[n * draws.Values.Count / PosteriorCycles]);
        return summary is null ? new(models, draws.Values) : new(models, [.. spaced], CyclesAreDraws: true);
    }

    private (ModelDraws Draws, PosteriorSummary? Summary) Sample(FitProblem problem, string name)
    {
        Optimum optimum = problem.Solve(context.Cancellation);
        if (!optimum.HasLikelihood)
        {
            return (new(name, [optimum.Values.Span.ToArray()], double.PositiveInfinity), null);
        }

        var posterior = Posterior.Sample(problem.Target, problem.Model, optimum, problem.Settings, context.Cancellation);
        return (new(name, posterior.Draws, posterior.Summary.EffectiveDraws), posterior.Summary);
    }
}
