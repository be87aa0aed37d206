using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Calibrate.Engine.Climate;

/// <summary>One step as x' = A x + b u and y = c x, found by differentiating a module's own step at its initial state.</summary>
internal sealed record StepMatrices(Matrix<double> Transition, Vector<double> Input, Vector<double> Output)
{
    /// <summary>The input is a pulse of carbon and the output is the atmosphere, both in GtC.</summary>
    public static StepMatrices OfCarbon(ClimateModel climate)
    {
        CarbonDynamics<Dual> carbon = climate.BindCarbon<Dual>();
        Dual[] state = Variables(climate.Carbon.InitialState);
        Dual atmosphere = carbon.AtmosphereGtC(state);
        Dual[] pulsed = Real.Constants<Dual>([.. climate.Carbon.InitialState]);
        carbon.AddToAtmosphere(pulsed, Dual.Variable(0, 0));
        carbon.Step(state, 0.0, climate.Temperature.InitialState[0], climate.StartYear);
        return Of(state, pulsed, atmosphere);
    }

    /// <summary>The input is a doubling of CO2 held over the step and the output is surface warming.</summary>
    public static StepMatrices OfTemperature(ClimateModel climate)
    {
        TemperatureDynamics<Dual> temperature = climate.BindTemperature<Dual>();
        Dual[] state = Variables(climate.Temperature.InitialState);
        Dual warming = state[0];
        temperature.Step(state, default, default, climate.StartYear);
        Dual[] forced = Real.Constants<Dual>([.. climate.Temperature.InitialState]);
        Forcing<Dual> forcing = Forcing<Dual>.Of(Dual.Variable(0, 0), temperature.DoublingForcingWPerM2, 0, 0);
        temperature.Step(forced, forcing, forcing, climate.StartYear);
        return Of(state, forced, warming);
    }

    private static Dual[] Variables(IReadOnlyList<double> state) => [.. state.Select(Dual.Variable)];

    private static StepMatrices Of(Dual[] next, Dual[] driven, Dual output) => new(
        Matrix<double>.Build.Dense(next.Length, next.Length, (row, column) => next[row].Derivative(column)),
        Vector<double>.Build.Dense(next.Length, row => driven[row].Derivative(0)),
        Vector<double>.Build.Dense(next.Length, column => output.Derivative(column)));
}
