using Calibrate.Engine.Climate;
using Calibrate.Engine.Fitting.Sampling;
using Calibrate.Engine.Fitting.Search;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Fitting;

/// <summary>An emulator, the data that it is fitted to and compared with, and how.</summary>
/// <param name="Experiments">With their weights.</param>
internal sealed record FitProblem(string Target, string TargetKind, Emulator Model, SearchSpace Space, FitExperiment[] Experiments, FitSettings Settings)
{
    public const int YearsPerParameter = 4;

    private const int FewestYearsForCorrelation = 20;

    /// <summary>Quantities that follow from the parameters.</summary>
    public Func<ParameterValues, (string Name, double Value, string Unit)[]> Derive { get; init; } = _ => [];

    /// <summary>Published values for the same target, by source and then by name.</summary>
    public Func<Dictionary<string, IReadOnlyDictionary<string, double>>> Published { get; init; } = () => [];

    /// <param name="usual">The experiment that is fitted when no weights are given.</param>
    public static FitExperiment[] Weigh(IEnumerable<FitExperiment> experiments, FitSettings settings, string usual)
    {
        double WeightOf(string name) => settings.Weights.Count == 0
            ? (name == usual ? 1 : 0)
            : settings.Weights.FirstOrDefault(pair => pair.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

        return [.. experiments.Select(experiment => experiment with { Weight = WeightOf(experiment.Name) })
            .OrderByDescending(experiment => experiment.Weight > 0)];
    }

    /// <summary>Why the data are too few for what is asked; null if they are not.</summary>
    public string? Obstacle()
    {
        FitExperiment[] fitted = Objective.Of(Experiments, []).Experiments;
        int years = fitted.Sum(experiment => experiment.Series[0].Count);
        int needed = YearsPerParameter * Math.Max(1, Space.Free.Length);
        string? absent = Settings.Weights.Where(pair => pair.Value > 0).Select(pair => pair.Key)
            .Except(fitted.Select(experiment => experiment.Name), StringComparer.OrdinalIgnoreCase).FirstOrDefault();
        DataSeries shortest = fitted.SelectMany(experiment => experiment.Series).MinBy(series => series.Count)!;
        return absent is not null ? $"The weights name {absent}, but there are no such data for this target."
            : years < needed ? $"Too short: {years} years of data, and {Space.Free.Length} free parameters need {needed}. Fit more years, or fix some."
            : Settings.Noise == NoiseModel.Ar1 && shortest.Count < FewestYearsForCorrelation
            ? $"Too short: {shortest.Count} years of {shortest.Name}, and AR(1) noise needs {FewestYearsForCorrelation}."
            : null;
    }

    /// <summary>The search alone, with nothing reported.</summary>
    public Optimum Solve(CancellationToken cancellation = default) => Obstacle() is string obstacle
        ? throw new InputException(Target, obstacle)
        : Optimum.Find(Objective.Of(Experiments, Space.Priors), Space, Settings, cancellation);

    /// <summary>Estimates, standard errors and errors on every series, without intervals or warnings.</summary>
    public FitResult Estimate(CancellationToken cancellation = default) => FitSummary.Of(this, Solve(cancellation));

    public FitResult Run(CancellationToken cancellation = default)
    {
        Optimum optimum = Solve(cancellation);
        FitResult fit = FitSummary.Of(this, optimum);
        if (optimum.HasLikelihood)
        {
            ProfileLikelihood profile = new(optimum, cancellation);
            fit = fit with
            {
                Parameters = fit.Parameters.Select((one, j) => (one.Key, one.Value with { Interval = profile.Of(j, one.Value.StandardError) }))
                    .ToDictionary(),
                Posterior = Settings.Posterior ? Posterior.Sample(Target, Model, optimum, Settings, cancellation).Summary : null,
            };
        }

        return fit with { Warnings = [.. FitWarnings.Of(fit, Model, optimum)] };
    }
}
