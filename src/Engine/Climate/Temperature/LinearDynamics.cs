using System.Runtime.CompilerServices;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Climate.Temperature;

/// <summary>
/// Steps an <see cref="IEnergyBalance{T}"/>. With time in steps, z = (temperatures, F, rise of F over the step) obeys
/// dz/ds = Z z, so the exact step is e^Z, its mean is φ(Z), and Euler's is I + Z. Each output is then one row times z.
/// </summary>
internal sealed class LinearDynamics<T> : TemperatureDynamics<T>
    where T : unmanaged, IReal<T>
{
    private readonly int layers;
    private readonly int size;

    // The next temperatures, then the step's warming and its net flux.
    private readonly T[] rows;
    private readonly T[] z;

    public LinearDynamics(IEnergyBalance<T> balance, double stepYears, Stepping stepping)
    {
        (layers, size) = (balance.Layers, balance.Layers + 2);
        DoublingForcingWPerM2 = balance.DoublingForcingWPerM2;
        EquilibriumSensitivityK = balance.DoublingForcingWPerM2 / balance.FeedbackWPerM2K;
        rows = new T[size * size];
        z = new T[size];

        Span<T> generator = stackalloc T[layers * size];
        Span<T> mean = stackalloc T[layers * size];
        Span<T> fluxRow = stackalloc T[layers + 1];
        Span<T> next = rows.AsSpan(0, layers * size);
        ReadEquations(balance, stepYears, generator, fluxRow);
        if (stepping == Stepping.Exact)
        {
            MatrixExponential.Compute<T>(layers, generator, next, mean);
        }
        else
        {
            EulerStep(generator, next);
            next.CopyTo(mean);
        }

        mean[..size].CopyTo(rows.AsSpan(layers * size));
        Span<T> flux = rows.AsSpan((layers + 1) * size);
        (flux[layers], flux[layers + 1]) = (fluxRow[layers], (stepping == Stepping.Exact ? 0.5 : 1) * fluxRow[layers]);
        for (int i = 0; i < mean.Length; i++)
        {
            flux[i % size] += fluxRow[i / size] * mean[i];
        }
    }

    public override T DoublingForcingWPerM2 { get; }

    public override T EquilibriumSensitivityK { get; }

    public override void Step(Span<T> state, Forcing<T> start, Forcing<T> end, double startYear)
    {
        for (int layer = 0; layer < layers; layer++)
        {
            z[layer] = state[layer];
        }

        z[layers] = start.TotalWPerM2;
        z[layers + 1] = end.TotalWPerM2 - start.TotalWPerM2;
        for (int layer = 0; layer < layers; layer++)
        {
            state[layer] = RowTimesZ(layer);
        }
    }

    public override (T WarmingK, T NetFluxWPerM2) StepAndAverage(Span<T> state, Forcing<T> start, Forcing<T> end, double startYear)
    {
        Step(state, start, end, startYear);
        return (RowTimesZ(layers), RowTimesZ(layers + 1));
    }

    // Most of a fit's time is spent here. By Cayley–Hamilton, any output's distance from its equilibrium obeys
    // d″ = trace × d′ − determinant × d in a two-layer model, which takes a quarter of the arithmetic of stepping.
    public override void HoldAndAverage(Span<T> state, Forcing<T> forcing, double startYear, Span<T> warmingK, Span<T> netFluxWPerM2)
    {
        int stepped = layers == 2 ? Math.Min(2, warmingK.Length) : warmingK.Length;
        base.HoldAndAverage(state, forcing, startYear, warmingK[..stepped], netFluxWPerM2);
        if (stepped < warmingK.Length)
        {
            (T trace, T determinant) = (rows[0] + rows[size + 1], rows[0] * rows[size + 1] - rows[1] * rows[size]);
            Extend(warmingK, EquilibriumSensitivityK * forcing.TotalWPerM2 / DoublingForcingWPerM2, netFluxWPerM2, trace, determinant);
        }
    }

    // Most of a constrained calibration's time is spent here. It is Step without the rise, and two states take turns.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void StepThrough(Span<T> state, Span<T> forcingThenWarming)
    {
        Span<T> now = stackalloc T[layers + 1];
        Span<T> next = stackalloc T[layers + 1];
        state[..layers].CopyTo(now);
        foreach (ref T value in forcingThenWarming)
        {
            now[layers] = value;
            for (int layer = 0; layer < layers; layer++)
            {
                next[layer] = T.Dot(now, rows.AsSpan(layer * size));
            }

            value = next[0];
            Span<T> spent = now;
            now = next;
            next = spent;
        }

        now[..layers].CopyTo(state);
    }

    // Both series in one loop, because each year waits on the last.
    private static void Extend(Span<T> warmingK, T equilibriumK, Span<T> netFluxWPerM2, T trace, T determinant)
    {
        T earlier = warmingK[0] - equilibriumK;
        T last = warmingK[1] - equilibriumK;
        T earlierFlux = netFluxWPerM2[0];
        T lastFlux = netFluxWPerM2[1];
        for (int year = 2; year < warmingK.Length; year++)
        {
            T next = trace * last - determinant * earlier;
            T nextFlux = trace * lastFlux - determinant * earlierFlux;
            warmingK[year] = equilibriumK + next;
            netFluxWPerM2[year] = nextFlux;
            earlier = last;
            last = next;
            earlierFlux = lastFlux;
            lastFlux = nextFlux;
        }
    }

    // The equations are linear, so their values at the unit vectors are the columns of Z.
    private void ReadEquations(IEnergyBalance<T> balance, double stepYears, Span<T> generator, Span<T> fluxRow)
    {
        Span<T> tendency = stackalloc T[layers];
        for (int column = 0; column <= layers; column++)
        {
            Array.Clear(z);
            z[column] = 1.0;
            fluxRow[column] = balance.Tendency(z.AsSpan(0, layers), z[layers], tendency);
            for (int layer = 0; layer < layers; layer++)
            {
                generator[layer * size + column] = stepYears * tendency[layer];
            }
        }
    }

    // I + Z, with the rise counted in full because the forcing is the step's last.
    private void EulerStep(ReadOnlySpan<T> generator, Span<T> next)
    {
        generator.CopyTo(next);
        for (int layer = 0; layer < layers; layer++)
        {
            next[layer * size + layer] += 1.0;
            next[layer * size + layers + 1] = generator[layer * size + layers];
        }
    }

    private T RowTimesZ(int row) => T.Dot(rows.AsSpan(row * size, size), z);
}
