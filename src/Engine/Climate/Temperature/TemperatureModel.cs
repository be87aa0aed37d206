using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Climate.Temperature;

internal abstract class TemperatureModel : Emulator
{
    public abstract TemperatureDynamics<T> Bind<T>(ReadOnlySpan<T> values, double stepYears, Stepping stepping)
        where T : unmanaged, IReal<T>;
}

/// <summary>A temperature model with its values and step fixed. The first state is surface warming; all are zero in equilibrium.</summary>
internal abstract class TemperatureDynamics<T>
    where T : unmanaged, IReal<T>
{
    public abstract T DoublingForcingWPerM2 { get; }

    public abstract T EquilibriumSensitivityK { get; }

    /// <summary>Forcing runs linearly from start to end. A scheme that uses one value takes the end's.</summary>
    public abstract void Step(Span<T> state, Forcing<T> start, Forcing<T> end, double startYear);

    /// <summary>
    /// Steps, and gives what stands for the step when it is compared with period means of data: the true means where
    /// the model is continuous, else the values at the end.
    /// </summary>
    public virtual (T WarmingK, T NetFluxWPerM2) StepAndAverage(Span<T> state, Forcing<T> start, Forcing<T> end, double startYear)
    {
        Step(state, start, end, startYear);
        return (state[0], end.TotalWPerM2 - DoublingForcingWPerM2 / EquilibriumSensitivityK * state[0]);
    }

    /// <summary>What <see cref="StepAndAverage"/> gives in successive years of constant forcing, at a one-year step. The state is used up.</summary>
    public virtual void HoldAndAverage(Span<T> state, Forcing<T> forcing, double startYear, Span<T> warmingK, Span<T> netFluxWPerM2)
    {
        for (int year = 0; year < warmingK.Length; year++)
        {
            (warmingK[year], netFluxWPerM2[year]) = StepAndAverage(state, forcing, forcing, startYear + year);
        }
    }

    /// <summary>
    /// Takes a step under each forcing in turn, held through it, and puts the warming at that step's end in its place.
    /// </summary>
    public virtual void StepThrough(Span<T> state, Span<T> forcingThenWarming)
    {
        foreach (ref T value in forcingThenWarming)
        {
            Forcing<T> held = new(value / DoublingForcingWPerM2, value);
            Step(state, held, held, 0);
            value = state[0];
        }
    }
}
