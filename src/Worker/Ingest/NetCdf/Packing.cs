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
        double[] fill = attributes.Numbers("_FillValue") is [_, ..] declared ? declared : variable.Type switch
        {
            NumberType.Int16 => [-32767],
            NumberType.Int32 => [-2147483647],
            _ => [],
        };

        // A mark declared as a double is rounded when it is stored among floats.
        marks = [.. fill.Concat(attributes.Numbers("missing_value").Take(8))
            .Select(mark => variable.Type == NumberType.Float32 ? (float)mark : mark)
            .Where(mark => Math.Abs(mark) < Largest)
            .Distinct()];

        // Many packed files give the valid range unpacked, against the conventions, so it counts for plain values alone.
        bool plain = Scale == 1 && Offset == 0;
        double[] range = attributes.Numbers("valid_range") is [_, _] both
            ? both
            : [attributes.Number("valid_min") ?? -Largest, attributes.Number("valid_max") ?? Largest];
        (lowest, highest) = plain ? (Math.Max(range[0], -Largest), Math.Min(range[1], Largest)) : (-Largest, Largest);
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
}
