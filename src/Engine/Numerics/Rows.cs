using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Calibrate.Engine.Numerics;

/// <summary>A small dense matrix whose rows are padded to whole hardware vectors, for loops that must not allocate.</summary>
internal sealed class Rows
{
    private readonly int vectorsPerRow;
    private Vector<double>[] storage;

    public Rows(int rowCount, int columnCount)
    {
        vectorsPerRow = (columnCount + Vector<double>.Count - 1) / Vector<double>.Count;
        storage = new Vector<double>[rowCount * vectorsPerRow];
    }

    public Span<double> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.Cast<Vector<double>, double>(Vectors(row));
    }

    public void Clear() => Array.Clear(storage);

    public void Grow(int rowCount) => Array.Resize(ref storage, rowCount * vectorsPerRow);

    /// <summary>row += factor × sourceRow, where the source is at least as wide.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, double factor, Rows source, int sourceRow)
    {
        Span<Vector<double>> to = Vectors(row);
        Span<Vector<double>> from = source.Vectors(sourceRow);
        for (int i = 0; i < to.Length; i++)
        {
            to[i] += from[i] * factor;
        }
    }

    /// <summary>row = a × rowA + b × rowB.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Combine(int row, double a, int rowA, double b, int rowB)
    {
        Span<Vector<double>> to = Vectors(row);
        Span<Vector<double>> first = Vectors(rowA);
        Span<Vector<double>> second = Vectors(rowB);
        for (int i = 0; i < to.Length; i++)
        {
            to[i] = first[i] * a + second[i] * b;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector<double>> Vectors(int row) => storage.AsSpan(row * vectorsPerRow, vectorsPerRow);
}
