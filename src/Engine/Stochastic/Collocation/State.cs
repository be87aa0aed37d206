using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Stochastic.Collocation;

internal enum Dimension
{
    Capital,
    Carbon,
    Temperature,
}

/// <summary>The three states other than time.</summary>
/// <param name="LogCapital">ln k, with k = K/(AL). The value function is far closer to a polynomial in ln k than in k.</param>
internal readonly record struct State<T>(T LogCapital, T AtmosphereGtC, T WarmingK)
{
    public T this[Dimension axis] => axis switch { Dimension.Capital => LogCapital, Dimension.Carbon => AtmosphereGtC, _ => WarmingK };

    public State<T> With(Dimension axis, T value) => axis switch
    {
        Dimension.Capital => this with { LogCapital = value },
        Dimension.Carbon => this with { AtmosphereGtC = value },
        _ => this with { WarmingK = value },
    };

    public State<TOther> Select<TOther>(Func<T, TOther> map) => new(map(LogCapital), map(AtmosphereGtC), map(WarmingK));
}

internal static class StateConversions
{
    public static State<Real> AsReal(this State<double> state) => new(state.LogCapital, state.AtmosphereGtC, state.WarmingK);
}
