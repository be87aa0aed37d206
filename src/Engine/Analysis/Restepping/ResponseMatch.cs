using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Numerics.LeastSquares;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Analysis.Restepping;

/// <summary>The largest errors of a climate that stands in for another.</summary>
/// <param name="Abrupt">Warming under quadrupled CO2, K.</param>
/// <param name="Pulse">The airborne fraction of a pulse.</param>
/// <param name="ScenarioWarming">Up to 2100 on the emissions of any RCP, K.</param>
/// <param name="ScenarioAtmosphere">The same for the atmosphere, in %.</param>
/// <param name="Scc">The first year's, in %, when both climates are priced in DICE-2016's economy at the new step.</param>
internal sealed record ResponseErrors(double Abrupt, double? Pulse = null, double? ScenarioWarming = null, double? ScenarioAtmosphere = null, double? Scc = null);

/// <summary>
/// Finds the three boxes and two layers that, at another step, respond as a climate does: to a step in forcing, to a pulse of
/// carbon, and from its initial state. A climate of that form is matched exactly, as each half has as many coefficients as its
/// response has timescales and shares. The sensitivity, its forcing, the equilibrium atmosphere and today's surface stay as they are.
/// </summary>
internal sealed class ResponseMatch(ClimateModel source, double stepYears)
{
    private const int CarbonValues = 5;
    private const int TemperatureValues = 6;
    private const double LargestState = 1e6;

    // A point is the carbon values, the temperature values, then the state.
    private static readonly Parameter[] Coordinates =
    [
        .. ThreeBox.Model.Parameters,
        .. TwoLayer.Model.Parameters,
        .. ThreeBox.Model.States.Concat(TwoLayer.Model.States).Select(state => new Parameter(state.Name, state.Unit, "", 0, -LargestState, LargestState)),
    ];

    /// <summary>DICE's own equations: one Euler step a period.</summary>
    public ClimateModel Dice()
    {
        ClimateModel climate = Matched(Guess(Stepping.Euler), isCarbon: true, "b12", "b23", "Ueq", "Leq", "upperOcean", "deepOcean");
        return WithMatchedTemperature(climate);
    }

    /// <summary>Two layers in continuous time. The carbon cycle is not matched.</summary>
    public ClimateModel ContinuousTemperature() => WithMatchedTemperature(Guess(Stepping.Exact));

    public double AbruptError(ClimateModel matched) => Largest(Of(matched, source.Temperature).Abrupt(), SourceOf(source.Temperature).Abrupt(), (a, b) => a - b);

    public ResponseErrors Errors(ClimateModel matched)
    {
        double sourceStep = source.StepYears;
        var runs = BuiltIn.Benchmarks.Scenarios.Values.Select(scenario => scenario.EmissionsGtCPerYear).OfType<YearSeries>().Select(emissions => (
            Matched: RunsOf(matched, stepYears, sourceStep).Scenario(emissions),
            Source: RunsOf(source, sourceStep, sourceStep).Scenario(emissions))).ToArray();
        return new ResponseErrors(
            AbruptError(matched),
            Largest(Of(matched, source.Carbon).Pulse(), SourceOf(source.Carbon).Pulse(), (a, b) => a - b),
            runs.Max(run => Largest(run.Matched.WarmingK, run.Source.WarmingK, (a, b) => a - b)),
            runs.Max(run => Largest(run.Matched.AtmosphereGtC, run.Source.AtmosphereGtC, (a, b) => 100 * (a / b - 1))),
            100 * (Scc(matched) / Scc(source) - 1));
    }

    private static double Largest(Real[] matched, Real[] own, Func<double, double, double> error) =>
        matched.Zip(own, (a, b) => Math.Abs(error(a.Value, b.Value))).Aggregate(Math.Max);

    private static T[] Curves<T>(Responses<T> runs, bool isCarbon)
        where T : unmanaged, IReal<T> =>
        isCarbon ? [.. runs.Pulse(), .. runs.Drawdown().Select(massGtC => 1e-3 * massGtC)] : [.. runs.Abrupt(), .. runs.Committed()];

    private double? Scc(ClimateModel climate)
    {
        ParameterValues values = ParameterValues.Defaults(EconomyCatalogue.Annual.Parameters).With("step", stepYears);
        Economy economy = EconomyCatalogue.Annual.Build(values) with { EulerForcing = EulerForcing.StepEnd };
        return PolicySolver.Solve(new PolicyCase(climate, economy, PolicyRule.Optimal)).Scc;
    }

    private ClimateModel WithMatchedTemperature(ClimateModel climate) => Matched(climate, isCarbon: false, "C", "C0", "gamma", "deepWarming");

    // An Euler model is defined at its own step alone; one that is stepped exactly can be read at the new step itself.
    private double StepOf<TModel>(ClimateModule<TModel> module)
        where TModel : Emulator =>
        module.Stepping == Stepping.Euler ? module.StepYears : stepYears / Math.Ceiling(stepYears / module.StepYears - 1e-9);

    private Responses<Real> SourceOf<TModel>(ClimateModule<TModel> module)
        where TModel : Emulator =>
        RunsOf(source, StepOf(module), StepOf(module));

    private Responses<Real> Of<TModel>(ClimateModel matched, ClimateModule<TModel> standsFor)
        where TModel : Emulator =>
        RunsOf(matched, stepYears, StepOf(standsFor));

    private Responses<Real> RunsOf(ClimateModel climate, double step, double sourceStep) =>
        new(climate.Bind<Real>(step), Real.Constants<Real>(climate.InitialState), source.StartYear, step, Math.Max(stepYears, sourceStep))
        {
            TemperatureStates = climate.Temperature.Model.States.Count,
        };

    // The source's own values where it has them, slowed until the new step is stable.
    private ClimateModel Guess(Stepping stepping)
    {
        var dynamics = source.Bind<Real>(source.StepYears);
        ParameterValues carbon = source.Carbon.Model is ThreeBox ? source.Carbon.Values : ParameterValues.Defaults(ThreeBox.Model.Parameters);
        carbon = carbon.With("Meq", dynamics.Carbon.EquilibriumGtC.Value);
        carbon = carbon.With("b12", Math.Min(carbon["b12"], 0.9 / stepYears / (1 + carbon["Meq"] / carbon["Ueq"])));

        double f2x = dynamics.Temperature.DoublingForcingWPerM2.Value;
        ParameterValues layers = source.Temperature.Model is TwoLayer ? source.Temperature.Values : ParameterValues.Defaults(TwoLayer.Model.Parameters);
        layers = layers.With("F4x", 2 * f2x).With("lambda", f2x / source.EquilibriumSensitivityK).With("efficacy", 1);
        layers = layers.With("C", Math.Max(layers["C"], stepping == Stepping.Euler ? stepYears * (layers["lambda"] + layers["gamma"]) : 0));

        double atmosphereGtC = dynamics.AtmosphereGtC(Real.View(source.InitialState)).Value;
        IReadOnlyList<double> masses = source.Carbon.Model is ThreeBox ? source.Carbon.InitialState : [atmosphereGtC, carbon["Ueq"], carbon["Leq"]];
        return source with
        {
            Carbon = new(ThreeBox.Model, carbon, stepYears, Stepping.Euler, masses),
            Temperature = new(TwoLayer.Model, layers, stepYears, stepping, [source.Temperature.InitialState[0], source.Temperature.InitialState[^1]]),
        };
    }

    private ClimateModel Matched(ClimateModel guess, bool isCarbon, params string[] names)
    {
        double[] point = [.. guess.Carbon.Values.Span, .. guess.Temperature.Values.Span, .. guess.InitialState];
        int[] free = [.. names.Select(name => Array.FindIndex(Coordinates, one => one.Name == name))];
        double sourceStep = isCarbon ? StepOf(source.Carbon) : StepOf(source.Temperature);
        Mismatch mismatch = new(guess, isCarbon, Math.Max(stepYears, sourceStep), Real.Values(Curves(RunsOf(source, sourceStep, sourceStep), isCarbon)));
        point = new DifferentiatedResiduals(mismatch, point, free).Improved(i => (Coordinates[i].Minimum, Coordinates[i].Maximum), iterationLimit: 300);
        return (guess with
        {
            Carbon = guess.Carbon with { Values = new(ThreeBox.Model.Parameters, point[..CarbonValues]) },
            Temperature = guess.Temperature with { Values = new(TwoLayer.Model.Parameters, point.Skip(CarbonValues).Take(TemperatureValues)) },
        }).StartingFrom(source.StartYear, point[(CarbonValues + TemperatureValues)..]);
    }

    private sealed class Mismatch(ClimateModel form, bool isCarbon, double markYears, double[] target) : IResiduals
    {
        public int Count => target.Length;

        public void Evaluate<T>(ReadOnlySpan<T> parameters, Span<T> residuals)
            where T : unmanaged, IReal<T>
        {
            ClimateDynamics<T> climate =
                new(form, parameters[..CarbonValues], parameters.Slice(CarbonValues, TemperatureValues), form.StepYears, EulerForcing.StepEnd);
            T[] start = [.. parameters[(CarbonValues + TemperatureValues)..]];
            T[] curves = Curves(new Responses<T>(climate, start, form.StartYear, form.StepYears, markYears) { TemperatureStates = 2 }, isCarbon);
            for (int i = 0; i < curves.Length; i++)
            {
                residuals[i] = curves[i] - target[i];
            }
        }
    }
}
