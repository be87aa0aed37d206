using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Analysis.Physics;

/// <summary>
/// A temperature model in the terms of an energy balance (Calel and Stainforth 2017, Table 1). Heat capacities are in
/// GJ/m²/K, feedback and exchange in W/m²/K. What a model does not define is null.
/// </summary>
/// <param name="EffectiveCapacity">(F − λT)/(dT/dt): the one box that would warm as fast. With layers it depends on the state.</param>
internal sealed record PhysicalTerms(
    double Ecs,
    double DoublingForcing,
    double Feedback,
    double? UpperCapacity,
    double? DeepCapacity,
    double? Exchange,
    double? EffectiveCapacity)
{
    public const double GigajoulesPerWattYear = 0.0315576;

    // Short enough that a step gives the rate of warming to seven digits.
    private const double InstantYears = 1e-6;

    /// <summary>C_eff/λ, in years.</summary>
    public double? EFolding => EffectiveCapacity / GigajoulesPerWattYear / Feedback;

    /// <summary>In the climate's initial state, under the RCP4.5 forcing of its start year.</summary>
    public static PhysicalTerms Of(ClimateModel climate, BenchmarkSet benchmarks) =>
        Of(climate.Temperature, StartForcingWPerM2(climate, benchmarks));

    public static double StartForcingWPerM2(ClimateModel climate, BenchmarkSet benchmarks) =>
        benchmarks.Scenarios["rcp45"].ForcingAtMarksWPerM2!.At(climate.StartYear);

    public static PhysicalTerms Of(ClimateModule<TemperatureModel> module, double forcingWPerM2)
    {
        TemperatureDynamics<Real> own = module.Model.Bind(Real.ReadOnlyView(module.Values.Span), module.StepYears, module.Stepping);
        (double ecs, double f2x) = (own.EquilibriumSensitivityK.Value, own.DoublingForcingWPerM2.Value);
        PhysicalTerms terms = new(ecs, f2x, f2x / ecs, null, null, null, null);
        if (!module.Model.FitsData)
        {
            // A reduced form is no energy balance.
            return terms;
        }

        TemperatureDynamics<Real> instant = module.Model.Bind(Real.ReadOnlyView(module.Values.Span), InstantYears, module.Stepping);
        double? Capacity(double[] state)
        {
            double before = state[0];
            Forcing<Real> forcing = new(forcingWPerM2 / f2x, forcingWPerM2);
            instant.Step(Real.View(state), forcing, forcing, 0);
            double capacity = GigajoulesPerWattYear * (forcingWPerM2 - terms.Feedback * before) * InstantYears / (state[0] - before);
            return capacity is > 0 and < double.PositiveInfinity ? capacity : null;
        }

        // From rest no heat goes down, so all of it warms the upper layer.
        double? upper = Capacity(new double[module.InitialState.Count]);
        bool hasTwoLayers = module.Model == TwoLayer.Model;
        return module.InitialState.Count == 1 ? terms with { EffectiveCapacity = upper } : terms with
        {
            UpperCapacity = upper,
            DeepCapacity = hasTwoLayers ? GigajoulesPerWattYear * module.Values["C0"] : null,
            Exchange = hasTwoLayers ? module.Values["gamma"] : null,
            EffectiveCapacity = Capacity([.. module.InitialState]),
        };
    }

    /// <summary>
    /// The other way: the module with this feedback and, in its initial state under this forcing, this effective capacity.
    /// It keeps its own ocean below the upper layer. Null where no positive upper capacity does that.
    /// </summary>
    public ClimateModule<TemperatureModel>? Into(ClimateModule<TemperatureModel> module, double forcingWPerM2)
    {
        if (EffectiveCapacity is not double wanted || Coordinate(module, "lambda") is not Alias feedback
            || Coordinate(module, "C") is not Alias capacity)
        {
            return null;
        }

        // C_eff = C_up/[1 − β(T − L)/(F − λT)] is proportional to C_up.
        ParameterValues values = feedback.Set(module.Values, Feedback);
        return Of(module with { Values = values }, forcingWPerM2).EffectiveCapacity is double present
            ? module with { Values = capacity.Set(values, capacity.Get(values) * wanted / present) }
            : null;
    }

    private static Alias? Coordinate(ClimateModule<TemperatureModel> module, string name) =>
        module.Model.Parameters.Select(Alias.Of).Concat(module.Model.Aliases).FirstOrDefault(alias => alias.Parameter.Name == name);
}
