using System.Runtime.CompilerServices;
using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Constraining;

/// <summary>
/// A member's carbon cycle from rest in 1750: the state-dependent one, with the usual shares and lifetimes.
/// </summary>
internal sealed class CarbonRun<T>(T r0, T rC, T rT, int stepYears = 1)
    where T : unmanaged, IReal<T>
{
    private readonly CarbonDynamics<T> dynamics =
        StateDependent.Model.Bind<T>([.. Real.Constants<T>(CarbonCycle.Shared), r0, rC, rT], stepYears);

    public T[] State { get; } = new T[StateDependent.Model.States.Count];

    /// <param name="warmingK">Of the year before, from 1750.</param>
    /// <returns>The mean concentration of the step's last year.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T StepPpm(double emissionsGtCPerYear, T warmingK)
    {
        T before = dynamics.AtmosphereGtC(State);
        dynamics.Step(State, emissionsGtCPerYear, warmingK, 0);
        return Units.PpmPerGtC * (0.5 / stepYears * before + (1 - 0.5 / stepYears) * dynamics.AtmosphereGtC(State));
    }
}
