using System.Numerics;
using System.Runtime.CompilerServices;

namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>Which stored values are missing, and how the others unpack (CF conventions, sections 2.5.1 and 8.1).</summary>
internal sealed class Packing
{
    /// <summary>CMIP marks gaps with 1e20 and NetCDF with 9.97e36, declared or not. Cell areas reach 1e14.</summary>
    private const double Largest = 1e19;

    private readonly double[] marks;
    private readonly double lowest;
    private readonly double highest;

    public Packing(NetCdfVariable variable)
    {
        Attributes attributes = variable.Attributes;
        Scale = attributes.Number("scale_factor") ?? 1;
        Offset = attributes.Number("add_offset") ?? 0;
        double[] fill = attributes.Numbers("_FillValue") is [_, ..] declared ? declared : DefaultFill(variable.DeclaredType);
        marks = [.. fill.Concat(attributes.Numbers("missing_value").Take(8))
            .Select(mark => AsStored(mark, variable))
            .Where(mark => Math.Abs(mark) < Largest)
            .Distinct()];
        (lowest, highest) = ValidRange(variable);
    }

    public double Scale { get; }

    public double Offset { get; }

    public bool IsValid(double stored) => stored >= lowest && stored <= highest && Array.IndexOf(marks, stored) < 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<long> AreValid(Vector<double> stored)
    {
        Vector<long> valid = Vector.GreaterThanOrEqual(stored, new(lowest)) & Vector.LessThanOrEqual(stored, new(highest));
        foreach (double mark in marks)
        {
            valid &= ~Vector.Equals(stored, new(mark));
        }

        return valid;
    }

    public double Unpack(double stored) => IsValid(stored) ? stored * Scale + Offset : double.NaN;

    // Bytes have none, since every one of their values may be needed.
    private static double[] DefaultFill(NumberType type) => type switch
    {
        NumberType.Int16 => [-32767],
        NumberType.Int32 => [-2147483647],
        NumberType.Int64 => [-9223372036854775806],
        NumberType.UInt16 => [65535],
        NumberType.UInt32 => [4294967295],
        _ => [],
    };

    // A mark declared as a double is rounded among floats, and a signed one wraps round among unsigned values.
    private static double AsStored(double value, NetCdfVariable variable) => variable.Type switch
    {
        NumberType.Float32 => (float)value,
        _ when value < 0 && variable.Type != variable.DeclaredType => value + Math.Pow(256, variable.Type.Size()),
        _ => value,
    };

    // CF states the range in stored values. Many packed files state it unpacked, which shows in its being of a floating type.
    private (double Lowest, double Highest) ValidRange(NetCdfVariable variable)
    {
        Attributes attributes = variable.Attributes;
        (double? least, double? most) = attributes.Numbers("valid_range") is [var low, var high]
            ? (low, high)
            : (attributes.Number("valid_min"), attributes.Number("valid_max"));
        bool isUnpacked = (Scale != 1 || Offset != 0)
            && (attributes.IsFloat("valid_range") || attributes.IsFloat("valid_min") || attributes.IsFloat("valid_max"));
        if (isUnpacked && variable.Type is NumberType.Float32 or NumberType.Float64)
        {
            // Among floats nothing tells which is meant.
            return (-Largest, Largest);
        }

        double? Stored(double? limit) =>
            limit is { } value ? isUnpacked ? Math.Round((value - Offset) / Scale) : AsStored(value, variable) : null;
        (least, most) = isUnpacked && Scale < 0 ? (Stored(most), Stored(least)) : (Stored(least), Stored(most));
        return (Math.Max(least ?? -Largest, -Largest), Math.Min(most ?? Largest, Largest));
    }
}
