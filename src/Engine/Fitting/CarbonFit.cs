using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Fitting.Search;
using Calibrate.Engine.Fitting.Targets;

namespace Calibrate.Engine.Fitting;

/// <summary>
/// Fits the airborne fraction at t = 0 … N − 1 after a pulse, or concentrations under emissions. A short window spoils the
/// tail, so the error is also given on the rest of the thousand years.
/// </summary>
internal static class CarbonFit
{
    public const int FewestYears = 20;

    private const string Section = "carbon";

    private static readonly string[] ExperimentNames = [Experiments.Pulse, FitExperiment.Scenarios, FitExperiment.Observations];

    /// <summary>Refuses settings that are wrong whatever the data hold, and gives the emulators that they may come to.</summary>
    public static IReadOnlyList<Emulator> Validate(CarbonFitSettings settings) =>
        FitRequest.Validate(Emulators.Carbon, settings.Model, settings, ExperimentNames, Section);

    public static FitResult Run(CarbonFitSettings settings, CancellationToken cancellation = default) =>
        Run(CarbonTarget.Of(BuiltIn.Joos.Get(settings.Target, $"{Section}.target")), settings, cancellation);

    public static FitResult Run(CarbonTarget target, CarbonFitSettings settings, CancellationToken cancellation = default) =>
        EmulatorRanking.Fit(Emulators.Carbon.Entries, settings.Model, settings, For, chosen => Problem(target, chosen), cancellation);

    /// <summary>The same settings, and so the same experiments, for another emulator.</summary>
    public static CarbonFitSettings For(string emulator, CarbonFitSettings settings) =>
        FitRequest.SettingsFor(Emulators.Carbon.Get(emulator, $"{Section}.model"), settings) with
        {
            Model = emulator,
            Rank = false,
            Weights = settings.Weights.Count > 0 ? settings.Weights : new Dictionary<string, double> { [UsualExperiment(settings)] = 1 },
        };

    public static FitProblem Problem(CarbonTarget target, CarbonFitSettings settings)
    {
        CarbonModel model = Emulators.Carbon.Get(settings.Model, $"{Section}.model");
        SearchSpace space = FitRequest.SpaceOf(model, settings, ExperimentNames, Section);
        FitExperiment[] experiments = FitProblem.Weigh(ExperimentsOf(target, model, settings), settings, UsualExperiment(settings));
        (string name, string kind) = experiments[0].Name switch
        {
            Experiments.Pulse => (target.Name, target.Kind),
            FitExperiment.Scenarios => ("RCP concentrations", "concentrations of the four RCPs (Meinshausen et al. 2011), from their emissions"),
            _ => ("observed concentrations", "observations, from the historical emissions and those of RCP8.5"),
        };
        string[] publishedAs = model == ThreeBox.Model && settings.Target.Equals(JoosResponse.MultiModelMean, StringComparison.OrdinalIgnoreCase)
            ? ["cdice", "cdice-2023"]
            : [];
        return new FitProblem(name, kind, model, space, experiments, settings)
        {
            Published = () => publishedAs.ToDictionary(preset => preset, IReadOnlyDictionary<string, double> (preset) =>
                Presets.Get(preset).Carbon.Values.ToDictionary()),
        };
    }

    // One pulse on one background cannot show how a cycle depends on its state.
    private static string UsualExperiment(CarbonFitSettings settings) =>
        Emulators.Carbon.Find(settings.Model) == StateDependent.Model ? FitExperiment.Scenarios : Experiments.Pulse;

    // Every error is a fraction, of the pulse or of the concentration, and so needs no scale.
    private static IEnumerable<FitExperiment> ExperimentsOf(CarbonTarget target, CarbonModel model, CarbonFitSettings settings)
    {
        (int first, int last) = Protocol.Scenario.Span;
        YearSeries historical = target.Benchmarks.HistoricalEmissionsGtCPerYear;
        DataSeries Concentration(string name, YearSeries ppm) => new($"{name} concentration", "ppm", ppm, 1) { IsRelative = true };

        yield return new PulseExperiment(new("airborne fraction", "", target.AirborneFraction, 1), model, historical)
        {
            LastFittedYear = settings.Years - 1,
        };
        foreach (Scenario rcp in Experiments.Rcps.Select(name => target.Benchmarks.Scenarios[name]))
        {
            var ppm = YearSeries.Consecutive(first, [.. Enumerable.Range(first, last - first + 1).Select(year => rcp.ConcentrationPpm!.At(year))]);
            yield return new ConcentrationExperiment(
                FitExperiment.Scenarios, Concentration(Experiments.Title(rcp.Name), ppm), model, rcp.EmissionsGtCPerYear!);
        }

        foreach ((string name, YearSeries ppm) in target.Observations.Where(one => one.ConcentrationPpm.Between(first, last).Years.Length > 0))
        {
            yield return new ConcentrationExperiment(FitExperiment.Observations, Concentration(name, ppm.Between(first, last)), model, historical);
        }
    }
}
