using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Constraining;

/// <summary>
/// Draws climates from the spread of the CMIP fits, and weights them to agree with the observations and with AR6.
/// </summary>
internal static class Constrainer
{
    private const double RefusedEffectiveSize = 200;
    private const double ThinEffectiveSize = 1000;

    // Draws take the streams from 0 up, so the others count down.
    private const long ResamplingStream = -1;

    private static readonly Lazy<Constrained> LazyUsual =
        new(() => Run(new(), History.BuiltIn, ModelFit.BuiltIn(ThreeLayer.Model), CancellationToken.None));

    /// <summary>With the built-in prior, history and targets.</summary>
    public static Constrained Usual => LazyUsual.Value;

    public static Constrained Run(
        ConstrainSettings settings, History history, IReadOnlyList<ModelFit> models, CancellationToken cancellation,
        int? threads = null)
    {
        int lastYear = settings.LastYear ?? history.LastYear;
        if (lastYear > history.LastYear)
        {
            throw new InputException(
                "constrain.lastYear", $"{lastYear} is past the observations. Allowed: up to {history.LastYear}.");
        }

        TemperatureModel emulator = ModelFit.Emulators.Get(settings.Model, "constrain.model");
        ClimatePrior prior = new(emulator, models);
        Target[] targets = Target.All(history, lastYear, settings.Target);
        Survivors survivors = new Screen(prior, history, lastYear, targets, settings.Seed)
            .Run(settings.Draws, threads ?? Environment.ProcessorCount, cancellation);
        RequireEnough(
            survivors.Numbers.Length,
            $"only {survivors.Numbers.Length} of {settings.Draws:N0} draws follow the observed warming");

        var raking = Raking.Of(targets, survivors.Quantities, cancellation);
        double effectiveSize = raking.EffectiveSize;
        RequireEnough(effectiveSize, $"the targets leave an effective sample size of {effectiveSize:F0}");


        // Projections and prices follow both sensitivities.
        float[] sensitivity =
        [
            .. survivors.Quantities[(int)Constraint.Ecs]
                .Zip(survivors.Quantities[(int)Constraint.Tcr], (ecs, tcr) => ecs * tcr),
        ];
        int[] chosen =
            raking.Resample(settings.Members, new RandomStream(settings.Seed, ResamplingStream).Uniform(), sensitivity);
        double[][] members = WithCarbon(
            [.. chosen.Select(survivor => survivors.Numbers[survivor])], prior, history, lastYear, settings.Seed,
            cancellation);
        string source =
            $"{emulator.Name} drawn from {models.Count} climate models, and constrained by observations up to {lastYear}";
        ConstrainedEnsemble ensemble = new(ConstrainedEnsemble.UsualName, source, emulator, history, members);
        return new(
            ensemble, lastYear, settings.Draws, survivors.Numbers.Length, effectiveSize, raking.Weights.Max(),
            chosen.Distinct().Count())
        {
            Quantities = [.. targets.Select((target, index) => new ConstrainedQuantity(
                target, survivors.Prior[index],
                [.. chosen.Select(survivor => (double)survivors.Quantities[index][survivor])]))],
            Notes = raking.Notes,
            Warnings = effectiveSize < ThinEffectiveSize
                ? [$"The effective sample size is only {effectiveSize:F0}, so the tails rest on few draws. Draw more, or widen a target."]
                : [],
        };
    }

    private static void RequireEnough(double size, string finding)
    {
        if (!(size >= RefusedEffectiveSize))
        {
            throw new InputException(
                "constrain", $"{finding}, and an ensemble needs {RefusedEffectiveSize}. Draw more, or widen a target.");
        }
    }

    /// <summary>
    /// Temperature was constrained on observed CO2, so no draw was wasted on missing it. Each member's sinks are now
    /// solved to meet it.
    /// </summary>
    private static double[][] WithCarbon(
        int[] numbers, ClimatePrior prior, History history, int lastYear, int seed, CancellationToken cancellation)
    {
        double[] Drawn(int number, int member)
        {
            double[] draw = new double[prior.DrawSize];
            prior.Draw(seed, number, draw);
            (double rC, double rT) = CarbonCycle.Draw(new(seed, ResamplingStream - 1 - member));
            return [.. draw[..^1], 0, rC, rT];
        }

        var drivers = Drivers.Of(history, lastYear);
        int[] capacities = ClimatePrior.CapacitiesOf(prior.Emulator);
        WideLanes[] Solved(WideLanes[] lanes)
        {
            WideLanes[] warming = ConstrainedEnsemble.Replay(new(prior.Emulator, capacities, lanes), drivers);
            lanes[^3] = CarbonCycle.SolveR0(lanes[^2], lanes[^1], warming, drivers, history.ConcentrationPpm.At(lastYear));
            return lanes;
        }

        return LaneTable.Map([.. numbers.Select(Drawn)], Solved, cancellation);
    }
}
