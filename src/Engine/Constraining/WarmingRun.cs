using System.Runtime.CompilerServices;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Constraining;

/// <summary>
/// An energy balance from rest in 1750, under F = F2x log2(CO2/278.38 ppm) + Σ s_k F_k held through each year.
/// A year's value is the mean of its first and last states.
/// </summary>
internal sealed class WarmingRun<T>
    where T : unmanaged, IReal<T>
{
    // 1 W yr/m² over the Earth.
    private const double ZjPerWYrPerM2 = 16.1;

    private readonly TemperatureDynamics<T> dynamics;
    private readonly T[] capacities;
    private readonly T[] scales;
    private double[]? lastAgentsWPerM2;
    private T otherWPerM2;

    /// <param name="values">The emulator's parameters, then the factor on each agent's forcing.</param>
    public WarmingRun(TemperatureModel emulator, ReadOnlySpan<int> capacityIndices, ReadOnlySpan<T> values)
    {
        dynamics = emulator.Bind(values, 1, Stepping.Exact);
        scales = values.Slice(emulator.Parameters.Count, Ar6.AgentScales.Count).ToArray();
        State = new T[capacityIndices.Length];
        capacities = new T[capacityIndices.Length];
        for (int layer = 0; layer < capacities.Length; layer++)
        {
            capacities[layer] = values[capacityIndices[layer]];
        }
    }

    public T[] State { get; }

    public T EquilibriumSensitivityK => dynamics.EquilibriumSensitivityK;

    /// <summary>16.1 Σ C_i T_i, now.</summary>
    public T EnergyZj()
    {
        T sum = 0.0;
        for (int layer = 0; layer < capacities.Length; layer++)
        {
            sum += capacities[layer] * State[layer];
        }

        return ZjPerWYrPerM2 * sum;
    }

    /// <returns>The year's warming.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Step(T doublings, double[] agentsWPerM2)
    {
        if (agentsWPerM2 != lastAgentsWPerM2)
        {
            (lastAgentsWPerM2, otherWPerM2) = (agentsWPerM2, 0.0);
            for (int agent = 0; agent < scales.Length; agent++)
            {
                otherWPerM2 += agentsWPerM2[agent] * scales[agent];
            }
        }

        T before = State[0];
        Forcing<T> forcing = new(doublings, dynamics.DoublingForcingWPerM2 * doublings + otherWPerM2);
        dynamics.Step(State, forcing, forcing, 0);
        return 0.5 * (before + State[0]);
    }

    /// <summary>Warming when a rise of 1 % a year has doubled CO2, in year 69.66. It leaves the run's own state alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T TransientResponseK()
    {
        double doublingYears = 1 / Math.Log2(1.01);
        Span<T> state = stackalloc T[State.Length];
        T before = 0.0;
        for (int year = 0; year < doublingYears; year++)
        {
            before = state[0];
            dynamics.Step(
                state,
                Forcing<T>.Of(year / doublingYears, dynamics.DoublingForcingWPerM2, 0, 0),
                Forcing<T>.Of((year + 1) / doublingYears, dynamics.DoublingForcingWPerM2, 0, 0),
                0);
        }

        return before + doublingYears % 1 * (state[0] - before);
    }
}
