using System.Buffers;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Calibrate.Engine.Numerics.LeastSquares;

/// <summary>
/// Residuals r and their Jacobian J at one point, kept as the dual numbers that they were computed in. Each block holds r with
/// the derivatives in seven of the parameters, so the products of the blocks' parts give rᵀr, Jᵀr and JᵀJ in one pass.
/// </summary>
internal sealed class Linearisation(int residualCount, int parameterCount) : IDisposable
{
    private const int Width = Dual.Directions + 1;

    private readonly Dual[] storage = ArrayPool<Dual>.Shared.Rent(BlocksFor(parameterCount) * residualCount);

    public int BlockCount { get; } = BlocksFor(parameterCount);

    /// <summary>∂r/∂x.</summary>
    public double this[int residual, int parameter] => Block(parameter / Dual.Directions)[residual].Derivative(parameter % Dual.Directions);

    public Span<Dual> Block(int block) => storage.AsSpan(block * residualCount, residualCount);

    public double[] Residuals()
    {
        double[] residuals = new double[residualCount];
        for (int i = 0; i < residuals.Length; i++)
        {
            residuals[i] = storage[i].Value;
        }

        return residuals;
    }

    /// <summary>For derivatives that were found in another way.</summary>
    public void Set(ReadOnlySpan<double> residuals, Func<int, int, double> derivative)
    {
        for (int block = 0; block < BlockCount; block++)
        {
            Span<double> parts = MemoryMarshal.Cast<Dual, double>(Block(block));
            for (int cell = 0; cell < parts.Length; cell++)
            {
                (int residual, int part) = Math.DivRem(cell, Width);
                int parameter = block * Dual.Directions + part - 1;
                parts[cell] = part == 0 ? residuals[residual] : parameter < parameterCount ? derivative(residual, parameter) : 0;
            }
        }
    }

    /// <summary>Sets JᵀJ, by rows, and Jᵀr. Returns rᵀr.</summary>
    public double NormalEquations(Span<double> information, Span<double> gradient)
    {
        Span<double> products = stackalloc double[Width * Width];
        for (int top = 0; top < BlockCount; top++)
        {
            for (int left = 0; left <= top; left++)
            {
                SumOuterProducts(Block(top), Block(left), MemoryMarshal.Cast<double, Vector512<double>>(products));
                for (int i = 1, row = top * Dual.Directions; i < Width && row < parameterCount; i++, row++)
                {
                    gradient[row] = products[i * Width];
                    for (int j = 1, column = left * Dual.Directions; j < Width && column <= row; j++, column++)
                    {
                        information[row * parameterCount + column] = information[column * parameterCount + row] = products[i * Width + j];
                    }
                }
            }
        }

        return products[0];
    }

    /// <summary>Sets Jᵀr for the residuals of another point.</summary>
    public void GradientFor(Linearisation other, Span<double> gradient)
    {
        ReadOnlySpan<Dual> residuals = other.Block(0);
        for (int block = 0; block < BlockCount; block++)
        {
            // Two sums, so that each addition need not wait for the last.
            ReadOnlySpan<Dual> own = Block(block);
            (Dual even, Dual odd) = (own.Length % 2 == 1 ? residuals[^1].Value * own[^1] : default, default);
            for (int i = 1; i < own.Length; i += 2)
            {
                even += residuals[i - 1].Value * own[i - 1];
                odd += residuals[i].Value * own[i];
            }

            for (int j = 0; j < Dual.Directions && block * Dual.Directions + j < parameterCount; j++)
            {
                gradient[block * Dual.Directions + j] = (even + odd).Derivative(j);
            }
        }
    }

    public void Dispose() => ArrayPool<Dual>.Shared.Return(storage);

    private static int BlocksFor(int parameters) => Math.Max(1, (parameters + Dual.Directions - 1) / Dual.Directions);

    // Σ a bᵀ over the parts of each pair, with every row of the sum in a register of its own.
    private static void SumOuterProducts(ReadOnlySpan<Dual> left, ReadOnlySpan<Dual> right, Span<Vector512<double>> sums)
    {
        Vector512<double> s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default, s6 = default, s7 = default;
        ReadOnlySpan<double> parts = MemoryMarshal.Cast<Dual, double>(left);
        for (int i = 0; i < right.Length; i++)
        {
            ReadOnlySpan<double> a = parts.Slice(i * Width, Width);
            Vector512<double> b = right[i].Parts;
            s0 = Vector512.MultiplyAddEstimate(Vector512.Create(a[0]), b, s0);
            s1 = Vector512.MultiplyAddEstimate(Vector512.Create(a[1]), b, s1);
            s2 = Vector512.MultiplyAddEstimate(Vector512.Create(a[2]), b, s2);
            s3 = Vector512.MultiplyAddEstimate(Vector512.Create(a[3]), b, s3);
            s4 = Vector512.MultiplyAddEstimate(Vector512.Create(a[4]), b, s4);
            s5 = Vector512.MultiplyAddEstimate(Vector512.Create(a[5]), b, s5);
            s6 = Vector512.MultiplyAddEstimate(Vector512.Create(a[6]), b, s6);
            s7 = Vector512.MultiplyAddEstimate(Vector512.Create(a[7]), b, s7);
        }

        (sums[0], sums[1], sums[2], sums[3], sums[4], sums[5], sums[6], sums[7]) = (s0, s1, s2, s3, s4, s5, s6, s7);
    }
}
