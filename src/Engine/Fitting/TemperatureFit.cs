using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Fitting.Search;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Fitting;

/// <summary>Fits annual means of the exact response: by default to warming and net flux of abrupt-4xCO2 together.</summary>
internal static class TemperatureFit
{
    /// <summary>A shorter run cannot tell the slow response from the fast one.</summary>
    public const int FewestYears = 20;
    public const string FluxUnit = "W/m²";

    private const string Section = "temperature";
    private const int BaseYears = 20;

    private static readonly string[] ExperimentNames =
        [
            Experiments.Abrupt4xCo2, .. Experiments.OtherSteps, Experiments.OnePercentCo2, FitExperiment.Scenarios,
            FitExperiment.Observations,
        ];

    /// <summary>Refuses settings that are wrong whatever the data hold, and gives the emulators that they may come to.</summary>
    public static IReadOnlyList<Emulator> Validate(TemperatureFitSettings settings) =>
        FitRequest.Validate(Emulators.Temperature, settings.Model, settings, ExperimentNames, Section);

    /// <summary>Why this target cannot be fitted; null if it can.</summary>
    public static string? Obstacle(TemperatureTarget target, TemperatureFitSettings settings) =>
        Shortage(target.Abrupt, settings) ?? (settings.Model == FitSettings.Best ? null : Problem(target, settings).Obstacle());

    public static FitResult Run(
        TemperatureTarget target, TemperatureFitSettings settings, CancellationToken cancellation = default)
    {
        FitResult fit = EmulatorRanking.Fit(
            Emulators.Temperature.Entries, settings.Model, settings, For, chosen => Problem(target, chosen), cancellation);
        return fit with { Era = target.Abrupt.Era, Checks = [.. FitChecks.Of(fit)] };
    }

    /// <summary>The same settings for another emulator.</summary>
    public static TemperatureFitSettings For(string emulator, TemperatureFitSettings settings) =>
        FitRequest.SettingsFor(Emulators.Temperature.Get(emulator, $"{Section}.model"), settings) with { Model = emulator, Rank = false };

    public static FitProblem Problem(TemperatureTarget target, TemperatureFitSettings settings)
    {
        TemperatureModel model = Emulators.Temperature.Get(settings.Model, $"{Section}.model");
        SearchSpace space = FitRequest.SpaceOf(model, settings, ExperimentNames, Section);
        if (Shortage(target.Abrupt, settings) is string shortage)
        {
            throw new InputException(target.Name, shortage);
        }

        FitExperiment[] experiments = FitProblem.Weigh(ExperimentsOf(target, model, settings), settings, Experiments.Abrupt4xCo2);
        return new FitProblem(target.Name, target.Kind, model, space, experiments, settings)
        {
            Derive = values => Derived(model, values),
            Published = () => Published(model, target),
        };
    }

    // Warming alone is unchanged when forcing, feedback and every capacity and exchange are scaled alike, unless F4x is known.
    private static string? Shortage(ModelRun run, TemperatureFitSettings settings)
    {
        int warmingYears = run.WarmingK.Between(1, settings.Years).Years.Length;
        int fluxYears = run.NetFluxWPerM2?.Between(1, settings.Years).Years.Length ?? 0;
        if (warmingYears < FewestYears)
        {
            return run.WarmingK.Years is [> 1 and int first, ..] && run.WarmingK.Years[^1] > settings.Years
                ? $"It begins in year {first} of the run, so {warmingYears} of the first {settings.Years} years are there. Add the run's earlier files."
                : $"Too short: {warmingYears} years of warming, and a fit needs {FewestYears}.";
        }

        return settings.Fix.Keys.Concat(settings.Prior.Keys).Contains("F4x", StringComparer.OrdinalIgnoreCase) ? null
            : fluxYears == 0 ? "No net flux, without which forcing and feedback cannot be told apart. Add rtnt, or rsdt, rsut and rlut; or fix F4x."
            : fluxYears < FewestYears ? $"Too short: {fluxYears} years of net flux, and a fit needs {FewestYears}."
            : null;
    }

    private static IEnumerable<FitExperiment> ExperimentsOf(TemperatureTarget target, TemperatureModel model, TemperatureFitSettings settings)
    {
        DataSeries Warming(string name, YearSeries warmingK) => new($"{name} warming", "K", warmingK, settings.WarmingNoise);

        foreach (ModelRun step in target.OtherSteps.Where(run => run.WarmingK.Between(1, settings.Years).Years.Length > 0).Prepend(target.Abrupt))
        {
            DataSeries[] flux = step.NetFluxWPerM2 is YearSeries given && given.Between(1, settings.Years).Years.Length > 0
                ? [new($"{step.Experiment} net flux", FluxUnit, given.Between(1, int.MaxValue), settings.FluxNoise)]
                : [];
            DataSeries[] series = [Warming(step.Experiment, step.WarmingK.Between(1, int.MaxValue)), .. flux];
            var forcing = ConcentrationRun.Step(Experiments.DoublingsOf(step.Experiment)!.Value);
            yield return new WarmingExperiment(
                step.Experiment, 1, series, model, forcing)
            { LastFittedYear = settings.Years };
        }

        if (target.OnePercent?.WarmingK.Between(1, Protocol.OnePercent.Span.Last) is { Years.Length: > 0 } transient)
        {
            yield return new WarmingExperiment(
                Experiments.OnePercentCo2, 1, [Warming(Experiments.OnePercentCo2, transient)], model, ConcentrationRun.OnePercentCo2);
        }

        (int first, int last) = Protocol.Scenario.Span;
        foreach (WarmingRecord record in target.Records.Where(record => record.WarmingK.Between(first, last).Years.Length > BaseYears))
        {
            YearSeries warming = record.WarmingK.Between(first, last);
            YearWindow zero = Protocol.Scenario.Base is YearWindow usual && usual.IsCoveredBy(warming)
                ? usual
                : new(warming.Years[0], warming.Years[BaseYears - 1]);
            DataSeries change = Warming(record.Name, (Protocol.Scenario with { Base = zero }).Anomaly(warming)) with { Base = zero };
            yield return new WarmingExperiment(
                record.Experiment, first, [change], model,
                ConcentrationRun.Of(record.ConcentrationPpm, first, record.NonCo2WPerM2));
        }
    }

    private static (string Name, double Value, string Unit)[] Derived(TemperatureModel model, ParameterValues values)
    {
        TemperatureDynamics<Real> dynamics = model.Bind(Real.ReadOnlyView(values.Span), 1, model.Steppings[0]);
        double[] transient = new double[Protocol.TransientResponse.Last];
        ConcentrationRun.OnePercentCo2.AnnualMeans(dynamics, model.States.Count, Real.View(transient), new Real[transient.Length]);
        return
        [
            ("ecs", dynamics.EquilibriumSensitivityK.Value, "K"),
            ("tcr", Protocol.TransientResponse.MeanOf(YearSeries.Consecutive(1, transient)), "K"),
            .. model.Aliases.Where(alias => alias.Parameter.Name != "ecs")
                .Select(alias => (alias.Parameter.Name, alias.Get(values), alias.Parameter.Unit)),
        ];
    }

    private static Dictionary<string, IReadOnlyDictionary<string, double>> Published(TemperatureModel model, TemperatureTarget target)
    {
        if (model != TwoLayer.Model || target.PublishedAs is null || BuiltIn.Geoffroy(target.PublishedAs) is not { } published)
        {
            return [];
        }

        ParameterValues values = published.Aggregate(ParameterValues.Defaults(model.Parameters), (all, one) => all.With(one.Key, one.Value));
        var aliases = model.Aliases.ToDictionary(alias => alias.Parameter.Name, alias => alias.Get(values));
        return new() { ["Geoffroy et al. 2013"] = published.Concat(aliases).ToDictionary() };
    }
}
