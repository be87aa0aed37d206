using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Benchmarks.Simulation;

/// <summary>
/// A whole climate run from equilibrium in 1850 on CO2 emissions, with non-CO2 forcing given or else proportional.
/// </summary>
internal static class EmissionsRun
{
    public const int StartYear = 1850;

    /// <summary>The state in 1850 and after each step, without end. One array is reused: copy what you keep.</summary>
    public static IEnumerable<T[]> States<T>(
        ClimateDynamics<T> climate, double stepYears, YearSeries emissionsGtCPerYear, YearSeries? nonCo2WPerM2 = null)
        where T : unmanaged, IReal<T>
    {
        T[] state = climate.Equilibrium();
        for (int step = 0; ; step++)
        {
            yield return state;
            double year = StartYear + step * stepYears;
            OtherForcing other = nonCo2WPerM2 is null
                ? OtherForcing.Proportional
                : new(nonCo2WPerM2.At(year), nonCo2WPerM2.At(year + stepYears));
            climate.Advance(state, StepGrid.MeanRate(emissionsGtCPerYear, year, stepYears), other, year);
        }
    }

    public static (YearSeries ConcentrationPpm, YearSeries WarmingK) Simulate(
        ClimateModel climate, YearSeries emissionsGtCPerYear, int lastYear, YearSeries? nonCo2WPerM2 = null)
    {
        int years = lastYear - StartYear;
        ClimateDynamics<Real> dynamics = climate.Bind<Real>(climate.StepYears);
        (double Ppm, double Warming)[] steps =
        [
            .. States(dynamics, climate.StepYears, emissionsGtCPerYear, nonCo2WPerM2)
                .Take(StepGrid.StepsToCover(years, climate.StepYears) + 1)
                .Select(state => (Units.PpmPerGtC * dynamics.AtmosphereGtC(state).Value, dynamics.WarmingK(state).Value)),
        ];

        YearSeries Annual(IEnumerable<double> values) => YearSeries.Consecutive(StartYear, StepGrid.AtWholeYears([.. values], climate.StepYears, years));
        return (Annual(steps.Select(step => step.Ppm)), Annual(steps.Select(step => step.Warming)));
    }
}
