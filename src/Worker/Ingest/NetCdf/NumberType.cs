using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>The external types of NetCDF, numbered as in the classic header.</summary>
internal enum NumberType
{
    Int8 = 1,
    Char,
    Int16,
    Int32,
    Float32,
    Float64,
    UInt8,
    UInt16,
    UInt32,
    Int64,
    UInt64,
}

internal static class NumberTypes
{
    public static int Size(this NumberType type) => type switch
    {
        NumberType.Int8 or NumberType.UInt8 or NumberType.Char => 1,
        NumberType.Int16 or NumberType.UInt16 => 2,
        NumberType.Int32 or NumberType.UInt32 or NumberType.Float32 => 4,
        _ => 8,
    };

    public static NumberType Unsigned(this NumberType type) => type switch
    {
        NumberType.Int8 => NumberType.UInt8,
        NumberType.Int16 => NumberType.UInt16,
        NumberType.Int32 => NumberType.UInt32,
        NumberType.Int64 => NumberType.UInt64,
        _ => type,
    };

    /// <summary>Turns stored bytes into doubles. The bytes are swapped in place.</summary>
    public static void Decode(this NumberType type, Span<byte> bytes, bool bigEndian, Span<double> values)
    {
        if (bigEndian == BitConverter.IsLittleEndian)
        {
            Swap(bytes, type.Size());
        }

        switch (type)
        {
            case NumberType.Float32: WidenFloats(MemoryMarshal.Cast<byte, float>(bytes), values); break;
            case NumberType.Float64: MemoryMarshal.Cast<byte, double>(bytes).CopyTo(values); break;
            case NumberType.Int8: Widen<sbyte>(bytes, values); break;
            case NumberType.Int16: Widen<short>(bytes, values); break;
            case NumberType.Int32: Widen<int>(bytes, values); break;
            case NumberType.Int64: Widen<long>(bytes, values); break;
            case NumberType.UInt16: Widen<ushort>(bytes, values); break;
            case NumberType.UInt32: Widen<uint>(bytes, values); break;
            case NumberType.UInt64: Widen<ulong>(bytes, values); break;
            default: Widen<byte>(bytes, values); break;
        }
    }

    private static void Swap(Span<byte> bytes, int size)
    {
        switch (size)
        {
            case 2: BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, short>(bytes), MemoryMarshal.Cast<byte, short>(bytes)); break;
            case 4: BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, int>(bytes), MemoryMarshal.Cast<byte, int>(bytes)); break;
            case 8: BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, long>(bytes), MemoryMarshal.Cast<byte, long>(bytes)); break;
        }
    }

    private static void Widen<T>(Span<byte> bytes, Span<double> values) where T : struct, INumberBase<T>
    {
        Span<T> stored = MemoryMarshal.Cast<byte, T>(bytes);
        for (int index = 0; index < stored.Length; index++)
        {
            values[index] = double.CreateTruncating(stored[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WidenFloats(Span<float> stored, Span<double> values)
    {
        Span<Vector<float>> narrow = MemoryMarshal.Cast<float, Vector<float>>(stored);
        Span<Vector<double>> wide = MemoryMarshal.Cast<double, Vector<double>>(values);
        for (int index = 0; index < narrow.Length; index++)
        {
            Vector.Widen(narrow[index], out wide[2 * index], out wide[2 * index + 1]);
        }

        int done = narrow.Length * Vector<float>.Count;
        Widen<float>(MemoryMarshal.AsBytes(stored[done..]), values[done..]);
    }
}
