using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Climate;

/// <summary>
/// Any carbon cycle wired to any temperature model, advanced a period at a time. The state is the carbon cycle's, then the
/// temperature model's. A long period takes several of a module's own steps; a short one shortens them. Not thread-safe.
/// </summary>
internal sealed class ClimateDynamics<T>
    where T : unmanaged, IReal<T>
{
    private readonly int carbonStates;
    private readonly int couplings;
    private readonly int carbonSteps;
    private readonly int temperatureSteps;
    private readonly double couplingYears;
    private readonly bool forcesFromStart;

    // A carbon cycle whose step is solved together with the warming that it causes.
    private readonly DFair.Dynamics<T>? simultaneous;

    public ClimateDynamics(ClimateModel climate, ReadOnlySpan<T> carbonValues, ReadOnlySpan<T> temperatureValues, double periodYears, EulerForcing eulerForcing)
    {
        carbonStates = climate.Carbon.Model.States.Count;
        StateCount = carbonStates + climate.Temperature.Model.States.Count;
        couplings = StepsIn(periodYears, climate.StepYears);
        couplingYears = periodYears / couplings;
        carbonSteps = StepsIn(couplingYears, climate.Carbon.StepYears);
        temperatureSteps = StepsIn(couplingYears, climate.Temperature.StepYears);
        forcesFromStart = eulerForcing == EulerForcing.StepStart && climate.Temperature.Stepping == Stepping.Euler;
        Carbon = climate.Carbon.Model.Bind(carbonValues, couplingYears / carbonSteps);
        Temperature = climate.Temperature.Model.Bind(temperatureValues, couplingYears / temperatureSteps, climate.Temperature.Stepping);
        simultaneous = carbonSteps == 1 ? Carbon as DFair.Dynamics<T> : null;
    }

    public int StateCount { get; }

    public CarbonDynamics<T> Carbon { get; }

    public TemperatureDynamics<T> Temperature { get; }

    public T AtmosphereGtC(ReadOnlySpan<T> state) => Carbon.AtmosphereGtC(state[..carbonStates]);

    public T WarmingK(ReadOnlySpan<T> state) => state[carbonStates];

    public Forcing<T> ForcingOf(ReadOnlySpan<T> state, OtherForcing other, double shareOfPeriod = 0) => ForcingAt(AtmosphereGtC(state), other, shareOfPeriod);

    public T[] Equilibrium()
    {
        var state = new T[StateCount];
        Carbon.SetEquilibrium(state.AsSpan(0, carbonStates));
        return state;
    }

    public void AddToAtmosphere(Span<T> state, T pulseGtC) => Carbon.AddToAtmosphere(state[..carbonStates], pulseGtC);

    public void Advance(Span<T> state, T emissionsGtCPerYear, OtherForcing other, double startYear) =>
        Advance(state, emissionsGtCPerYear, other, startYear, default);

    /// <param name="varying">Further forcing at the period's two ends, which may depend on controls or differ by
    /// lane.</param>
    public void Advance(
        Span<T> state, T emissionsGtCPerYear, OtherForcing other, double startYear, in VaryingForcing<T> varying) =>
        Advance(state, emissionsGtCPerYear, other, startYear, varying, countsEmissions: true);

    /// <summary>
    /// DICE-2023's order. A period's emissions drive the years that lead up to it, and join the running total of emissions
    /// only afterwards. So the first period's, whose climate is given, do nothing else.
    /// </summary>
    /// <param name="other">Over the years that lead up to the period.</param>
    /// <param name="heldWPerM2">Further forcing that holds throughout those years.</param>
    public void AdvanceUpTo(Span<T> state, T emissionsGtCPerYear, OtherForcing other, double year, T heldWPerM2, bool isGiven)
    {
        double periodYears = couplings * couplingYears;
        if (!isGiven)
        {
            Advance(
                state, emissionsGtCPerYear, other, year - periodYears, new(heldWPerM2, heldWPerM2),
                countsEmissions: couplings > 1);
        }

        if (simultaneous is not null && couplings == 1)
        {
            DFair.Dynamics<T>.Count(state, periodYears * emissionsGtCPerYear);
        }
    }

    /// <summary>
    /// DICE-2007's order, for a temperature model that takes one step a period. Forcing follows the mean of the atmosphere before
    /// and after the period, and steps the temperature from the last period's to this one's: it lags the carbon by a period.
    /// </summary>
    /// <param name="holdsTemperature">For the first period, whose temperature is given.</param>
    public void AdvanceOnForwardMean(Span<T> state, T emissionsGtCPerYear, OtherForcing other, double startYear, bool holdsTemperature)
    {
        T beforeGtC = AtmosphereGtC(state);
        for (int step = 0; step < carbonSteps; step++)
        {
            Carbon.Step(state[..carbonStates], emissionsGtCPerYear, WarmingK(state), startYear + couplingYears * step / carbonSteps);
        }

        if (!holdsTemperature)
        {
            Forcing<T> forcing = ForcingAt(0.5 * (beforeGtC + AtmosphereGtC(state)), other, 0);
            Temperature.Step(state[carbonStates..StateCount], forcing, forcing, startYear - couplingYears);
        }
    }

    private void Advance(
        Span<T> state, T emissionsGtCPerYear, OtherForcing other, double startYear, in VaryingForcing<T> varying,
        bool countsEmissions)
    {
        Span<T> carbon = state[..carbonStates];
        Span<T> temperature = state[carbonStates..StateCount];
        Forcing<T> start = varying.AddedTo(ForcingOf(state, other), 0);
        for (int coupling = 0; coupling < couplings; coupling++)
        {
            (double year, double shareAtEnd) = (startYear + coupling * couplingYears, (coupling + 1.0) / couplings);
            if (simultaneous is null)
            {
                for (int step = 0; step < carbonSteps; step++)
                {
                    Carbon.Step(carbon, emissionsGtCPerYear, temperature[0], year + couplingYears * step / carbonSteps);
                }
            }
            else
            {
                DFair.Dynamics<T>.Count(carbon, (countsEmissions ? couplingYears : 0) * emissionsGtCPerYear);
                Forcing<T> withoutCo2 = varying.AddedTo(ForcingOfDoublings(0.0, other, shareAtEnd), shareAtEnd);
                Forcing<T> doubled = varying.AddedTo(ForcingOfDoublings(1.0, other, shareAtEnd), shareAtEnd);
                T withoutCo2K = TrialWarmingK(temperature, start, withoutCo2, year);
                T perDoublingK = TrialWarmingK(temperature, start, doubled, year) - withoutCo2K;
                simultaneous.Absorb(carbon, emissionsGtCPerYear, new EndWarming<T>(withoutCo2K, perDoublingK));
            }

            bool isEndUnused = forcesFromStart && temperatureSteps == 1 && coupling == couplings - 1;
            Forcing<T> end = isEndUnused ? start : varying.AddedTo(ForcingOf(state, other, shareAtEnd), shareAtEnd);
            Warm(temperature, start, end, year);
            start = end;
        }
    }

    private void Warm(Span<T> temperature, Forcing<T> start, in Forcing<T> end, double year)
    {
        for (int step = 0; step < temperatureSteps; step++)
        {
            Forcing<T> next = step == temperatureSteps - 1 ? end : start.Towards(end, 1.0 / (temperatureSteps - step));
            Temperature.Step(
                temperature, start, forcesFromStart ? start : next, year + couplingYears * step / temperatureSteps);
            start = next;
        }
    }

    private T TrialWarmingK(ReadOnlySpan<T> temperature, Forcing<T> start, Forcing<T> end, double year)
    {
        Span<T> trial = stackalloc T[temperature.Length];
        temperature.CopyTo(trial);
        Warm(trial, start, end, year);
        return trial[0];
    }

    private Forcing<T> ForcingAt(T atmosphereGtC, OtherForcing other, double shareOfPeriod) =>
        ForcingOfDoublings(1 / Math.Log(2) * T.Log(atmosphereGtC / Carbon.EquilibriumGtC), other, shareOfPeriod);

    private Forcing<T> ForcingOfDoublings(T doublings, OtherForcing other, double shareOfPeriod) =>
        Forcing<T>.Of(doublings, Temperature.DoublingForcingWPerM2, other.ShareOfCo2, other.GivenAt(shareOfPeriod));

    private static int StepsIn(double years, double longestStepYears) => Math.Max(1, (int)Math.Ceiling(years / longestStepYears - 1e-9));
}
