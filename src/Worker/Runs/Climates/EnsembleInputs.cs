using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Constraining;

namespace Calibrate.Worker.Runs.Climates;

/// <summary>What a run's ensemble is made from: the built-in prior and history, with whatever its data add.</summary>
/// <param name="Joined">The models of the data that are in the prior.</param>
/// <param name="Dropped">The runs of the data that are not, each with its reason.</param>
internal sealed record EnsembleInputs(
    ConstrainSettings Settings, SuppliedHistory Past, IReadOnlyList<ModelFit> Prior, IReadOnlyList<string> Joined,
    IReadOnlyList<string> Dropped)
{
    public static void Validate(ConstrainSettings settings) => Target.Parse(settings.Target);

    public static EnsembleInputs Of(RunContext context)
    {
        ConstrainSettings settings = context.Specification.Constrain;
        TemperatureModel emulator = ModelFit.Emulators.Get(settings.Model, "constrain.model");
        (ModelFit[] own, string[] dropped) = FitsOf(context, emulator);

        // A model counts once, so the user's fit stands in for the built-in one.
        bool IsReplaced(ModelFit builtIn) =>
            own.Any(fit => fit.Model.Equals(builtIn.Model, StringComparison.OrdinalIgnoreCase));

        IEnumerable<string> unsound = context.Prepared.Skipped.Where(run => run.Experiment == Experiments.Abrupt4xCo2)
            .Select(run => $"{run.Target}: {run.Reason}");
        return new(
            settings,
            SuppliedHistory.Of(context),
            [.. ModelFit.BuiltIn(emulator).Where(fit => !IsReplaced(fit)), .. own],
            [.. own.Select(fit => fit.Model)],
            [.. unsound, .. dropped]);
    }

    public static (ModelFit[] Models, string[] Dropped) FitsOf(RunContext context, TemperatureModel emulator) => ModelFit.Of(
        context.Prepared.Runs,
        emulator,
        run => context.Recall(new { run, emulator.Name }, () => ModelFit.Fit(run, emulator, context.Cancellation)),
        context.Cancellation);

    public EnsembleInputs WithBuiltInPrior() =>
        this with { Prior = ModelFit.BuiltIn(ModelFit.Emulators.Get(Settings.Model, "constrain.model")), Joined = [] };

    public Constrained Run(CancellationToken cancellation) => Settings.IsUsual() && Past.IsBuiltIn && Joined.Count == 0
        ? Constrainer.Usual
        : Constrainer.Run(Settings, Past.History, Prior, cancellation);
}
