using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Fitting.Targets;

/// <summary>A carbon cycle is fitted once for all temperature models, so where it feels warming, that is cdice's: the CMIP5 mean.</summary>
internal abstract record CarbonExperiment(string Name, int FirstYear, DataSeries Data, CarbonModel Model, YearSeries EmissionsGtCPerYear)
    : FitExperiment(Name, FirstYear, [Data])
{
    private readonly ClimateModel paired = Presets.Get("cdice") with
    {
        Carbon = new(Model, ParameterValues.Defaults(Model.Parameters), 1, Model.Steppings[0], []),
    };

    protected ClimateDynamics<T> Bind<T>(ReadOnlySpan<T> values)
        where T : unmanaged, IReal<T> =>
        new(paired, values, Real.Constants<T>(paired.Temperature.Values.Span), 1, EulerForcing.StepEnd);
}

/// <summary>The airborne fraction at 0, 1, 2, … years after a pulse on the background of 2010, as in Joos et al. (2013).</summary>
internal sealed record PulseExperiment(DataSeries Data, CarbonModel Model, YearSeries EmissionsGtCPerYear)
    : CarbonExperiment(Experiments.Pulse, 0, Data, Model, EmissionsGtCPerYear)
{
    private const int BackgroundYear = 2010;

    protected override void Simulate<T>(ReadOnlySpan<T> values, Span<T> first, Span<T> second)
    {
        if (Model.IsLinear)
        {
            DecayTowardsEquilibrium(Model.Bind(values, 1), first);
            return;
        }

        ClimateDynamics<T> climate = Bind(values);
        T[] background = EmissionsRun.States(climate, 1, EmissionsGtCPerYear).ElementAt(BackgroundYear - EmissionsRun.StartYear);
        PulseRun.Simulate<T>(climate, background, BackgroundYear, 1, airborneFraction: first, warmingK: second);
    }

    // A linear cycle answers alike on any background, and equilibrium needs no second run to hold it.
    private void DecayTowardsEquilibrium<T>(CarbonDynamics<T> carbon, Span<T> airborneFraction)
        where T : unmanaged, IReal<T>
    {
        Span<T> state = stackalloc T[Model.States.Count];
        carbon.SetEquilibrium(state);
        carbon.AddToAtmosphere(state, PulseRun.PulseGtC);
        for (int year = 0; year < airborneFraction.Length; year++)
        {
            airborneFraction[year] = 1 / PulseRun.PulseGtC * (carbon.AtmosphereGtC(state) - carbon.EquilibriumGtC);
            carbon.Step(state, 0.0, 0.0, BackgroundYear + year);
        }
    }
}

/// <summary>Concentration in ppm from 1850 on, driven by emissions.</summary>
internal sealed record ConcentrationExperiment(string Name, DataSeries Data, CarbonModel Model, YearSeries EmissionsGtCPerYear)
    : CarbonExperiment(Name, EmissionsRun.StartYear, Data, Model, EmissionsGtCPerYear)
{
    protected override void Simulate<T>(ReadOnlySpan<T> values, Span<T> first, Span<T> second)
    {
        ClimateDynamics<T> climate = Bind(values);
        int year = 0;
        foreach (T[] state in EmissionsRun.States(climate, 1, EmissionsGtCPerYear).Take(first.Length))
        {
            first[year++] = Units.PpmPerGtC * climate.AtmosphereGtC(state);
        }
    }
}
