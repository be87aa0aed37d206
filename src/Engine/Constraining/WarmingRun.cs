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
    public T Step(T doublings, double[] agentsWPerM2)
    {
        T before = State[0];
        Forcing<T> forcing = new(doublings, dynamics.DoublingForcingWPerM2 * doublings + OtherWPerM2(agentsWPerM2));
        dynamics.Step(State, forcing, forcing, 0);
        return 0.5 * (before + State[0]);
    }

    /// <summary>
    /// Steps through some of the drivers' years, under their concentrations, and fills in each one's warming.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StepThrough(Drivers drivers, Range years, Span<T> warmingK)
    {
        Span<T> values = warmingK[years];
        int first = years.Start.GetOffset(warmingK.Length);
        T doublingWPerM2 = dynamics.DoublingForcingWPerM2;
        for (int year = 0; year < values.Length; year++)
        {
            values[year] = drivers.Doublings[first + year] * doublingWPerM2 + OtherWPerM2(drivers.AgentsWPerM2[first + year]);
        }

        T start = State[0];
        dynamics.StepThrough(State, values);
        for (int year = values.Length - 1; year >= 0; year--)
        {
            values[year] = 0.5 * (values[year] + (year > 0 ? values[year - 1] : start));
        }
    }

    /// <summary>
    /// Warming when a rise of 1 % a year has doubled CO2, in year 69.66. It leaves the run's own state alone.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T TransientResponseK()
    {
        double doublingYears = 1 / Math.Log2(1.01);
        Span<T> ramp = stackalloc T[(int)doublingYears + 1];
        T doublingWPerM2 = dynamics.DoublingForcingWPerM2;
        for (int year = 0; year < ramp.Length; year++)
        {
            ramp[year] = (year + 0.5) / doublingYears * doublingWPerM2;
        }

        dynamics.StepThrough(stackalloc T[State.Length], ramp);
        return ramp[^2] + doublingYears % 1 * (ramp[^1] - ramp[^2]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref T OtherWPerM2(double[] agentsWPerM2)
    {
        if (agentsWPerM2 != lastAgentsWPerM2)
        {
            Sum(agentsWPerM2);
        }

        return ref otherWPerM2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sum(double[] agentsWPerM2)
    {
        T sum = default;
        for (int agent = 0; agent < scales.Length; agent++)
        {
            sum += agentsWPerM2[agent] * scales[agent];
        }

        lastAgentsWPerM2 = agentsWPerM2;
        otherWPerM2 = sum;
    }
}
