using System.Runtime.CompilerServices;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Stochastic.Collocation;

/// <param name="Bend">The second derivative in each state.</param>
/// <param name="ClimateTwist">The mixed derivative in carbon and warming.</param>
internal readonly record struct Tangent<T>(T Value, State<T> Slope, State<T> Bend, T ClimateTwist);

/// <summary>A tensor product of Chebyshev polynomials in the three states. Nearly all of a solve is spent here.</summary>
internal sealed class Surface(State<ChebyshevAxis> axes, double[] coefficients)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T At<T>(in State<T> state)
        where T : unmanaged, IReal<T>
    {
        Span<T> k = stackalloc T[axes.LogCapital.Count], m = stackalloc T[axes.AtmosphereGtC.Count], t = stackalloc T[axes.WarmingK.Count];
        axes.LogCapital.Basis(state.LogCapital, k);
        axes.AtmosphereGtC.Basis(state.AtmosphereGtC, m);
        axes.WarmingK.Basis(state.WarmingK, t);

        Span<T> climate = stackalloc T[m.Length * t.Length];
        for (int l = 0, row = 0; l < t.Length; l++)
        {
            for (int j = 0; j < m.Length; j++)
            {
                climate[row++] = m[j] * t[l];
            }
        }

        return Contract<T>(k, climate);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tangent<T> TangentAt<T>(in State<T> state)
        where T : unmanaged, IReal<T>
    {
        Polynomials<T> k = new(axes.LogCapital, state.LogCapital, stackalloc T[3 * axes.LogCapital.Count]);
        Polynomials<T> m = new(axes.AtmosphereGtC, state.AtmosphereGtC, stackalloc T[3 * axes.AtmosphereGtC.Count]);
        Polynomials<T> t = new(axes.WarmingK, state.WarmingK, stackalloc T[3 * axes.WarmingK.Count]);

        T value = 0.0, byCapital = 0.0, byCarbon = 0.0, byWarming = 0.0, capitalBend = 0.0, carbonBend = 0.0, warmingBend = 0.0, twist = 0.0;
        for (int l = 0; l < t.Values.Length; l++)
        {
            T plane = 0.0, planeByCarbon = 0.0, planeCarbonBend = 0.0;
            for (int j = 0; j < m.Values.Length; j++)
            {
                ReadOnlySpan<double> row = Row(l * m.Values.Length + j, k.Values.Length);
                T sum = 0.0, slope = 0.0, bend = 0.0;
                for (int i = 0; i < row.Length; i++)
                {
                    T coefficient = row[i];
                    sum += coefficient * k.Values[i];
                    slope += coefficient * k.Slopes[i];
                    bend += coefficient * k.Bends[i];
                }

                T climate = m.Values[j] * t.Values[l];
                byCapital += slope * climate;
                capitalBend += bend * climate;
                plane += sum * m.Values[j];
                planeByCarbon += sum * m.Slopes[j];
                planeCarbonBend += sum * m.Bends[j];
            }

            value += plane * t.Values[l];
            byWarming += plane * t.Slopes[l];
            warmingBend += plane * t.Bends[l];
            byCarbon += planeByCarbon * t.Values[l];
            twist += planeByCarbon * t.Slopes[l];
            carbonBend += planeCarbonBend * t.Values[l];
        }

        return new(value, new(byCapital, byCarbon, byWarming), new(capitalBend, carbonBend, warmingBend), twist);
    }

    // Σ coefficient × column × row. Four rows go together, so that no addition waits for the one before it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private T Contract<T>(ReadOnlySpan<T> columns, ReadOnlySpan<T> rows)
        where T : unmanaged, IReal<T>
    {
        (int width, int row) = (columns.Length, 0);
        T total = 0.0;
        for (; row + 4 <= rows.Length; row += 4)
        {
            ReadOnlySpan<double> a = Row(row, width), b = Row(row + 1, width), c = Row(row + 2, width), d = Row(row + 3, width);
            T first = 0.0, second = 0.0, third = 0.0, fourth = 0.0;
            for (int i = 0; i < width; i++)
            {
                T column = columns[i];
                first += a[i] * column;
                second += b[i] * column;
                third += c[i] * column;
                fourth += d[i] * column;
            }

            total += first * rows[row] + second * rows[row + 1] + third * rows[row + 2] + fourth * rows[row + 3];
        }

        for (int i = row * width; i < coefficients.Length; i++)
        {
            total += coefficients[i] * columns[i % width] * rows[i / width];
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<double> Row(int row, int width) => coefficients.AsSpan(row * width, width);

    private readonly ref struct Polynomials<T>
        where T : unmanaged, IReal<T>
    {
        public readonly Span<T> Values;
        public readonly Span<T> Slopes;
        public readonly Span<T> Bends;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Polynomials(ChebyshevAxis axis, T point, Span<T> space)
        {
            Values = space[..axis.Count];
            Slopes = space.Slice(axis.Count, axis.Count);
            Bends = space[(2 * axis.Count)..];
            axis.Basis(point, Values);
            axis.Derivatives(point, Slopes, Bends);
        }
    }
}
