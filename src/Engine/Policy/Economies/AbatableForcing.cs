using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Policy.Economies;

/// <summary>DICE-2023's forcing G of the gases besides CO2, which abatement cuts a period later.</summary>
/// <param name="Retention">The share that outlasts a period.</param>
internal sealed record AbatableForcing(double StartWPerM2, double Retention, double WPerM2PerGtCo2e)
{
    /// <summary>G' = retention × G + coefficient × N (1 − μ).</summary>
    public T Next<T>(T forcingWPerM2, in PeriodInputs given, T abatement)
        where T : unmanaged, IReal<T> =>
        Retention * forcingWPerM2 + WPerM2PerGtCo2e * given.NonCo2GtCo2ePerYear * (1.0 - abatement);
}
