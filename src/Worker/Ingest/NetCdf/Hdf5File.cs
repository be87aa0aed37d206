using System.Buffers.Binary;
using System.Numerics;
using PureHDF;
using PureHDF.VOL.Native;

namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>Opens NetCDF-4, which is HDF5 with dimensions stored as references between data sets. Only the root group is read.</summary>
internal static class Hdf5File
{
    public static NetCdfFile Open(string path, ReadOnlySpan<byte> start)
    {
        CheckLength(start, new FileInfo(path).Length);
        var stream = new Hdf5Stream(path);
        try
        {
            NativeFile file = Hdf5Driver.Open(stream);
            if (Hdf5Internals.HasSymbolicLinks(file))
            {
                throw new BadFileException("has symbolic links, so it is damaged, or is HDF5 but not NetCDF-4.");
            }

            NativeDataset[] datasets = [.. file.Children().Take(Limits.HeaderEntries + 1).OfType<NativeDataset>()];
            Dictionary<NativeObjectReference1, string> names = [];
            return datasets.Length <= Limits.HeaderEntries
                ? new(
                    AttributesOf(file),
                    [.. datasets.Select(dataset => VariableOf(dataset, file, stream, names)).OfType<NetCdfVariable>()],
                    file)
                : throw new BadFileException($"has more than the {Limits.HeaderEntries:N0} variables allowed.");
        }
        catch (Exception error)
        {
            stream.Dispose();
            throw error as BadFileException ?? Unreadable(error);
        }
    }

    /// <summary>The library reports a damaged file, and a feature that it lacks, with whichever exception it runs into.</summary>
    public static BadFileException Unreadable(Exception error) => new(
        $"cannot be read as NetCDF-4: {BadFileException.Quote(error.GetBaseException().Message)}. "
        + "If it is not damaged, convert it with 'nccopy -k cdf5'.");

    public static BadFileException Overlong(double claimedBytes, long fileBytes) =>
        new(
            $"cannot be read as NetCDF-4: it is damaged, as a part of it claims {claimedBytes:N0} bytes and the whole "
                + $"has {fileBytes:N0}. Fetch it again.");

    /// <summary>The superblock's third address is that of the end of the file (HDF5 file format, section II.A).</summary>
    private static void CheckLength(ReadOnlySpan<byte> start, long fileBytes)
    {
        const int LongestSuperblock = 52;
        if (start.Length < LongestSuperblock)
        {
            throw new BadFileException("is truncated: it ends inside its NetCDF-4 header. Fetch it again.");
        }

        (int firstAddress, int addressBytes) = start[8] switch { 0 => (24, start[13]), 1 => (28, start[13]), _ => (12, start[9]) };
        if (addressBytes == sizeof(ulong) && BinaryPrimitives.ReadUInt64LittleEndian(start[(firstAddress + 2 * addressBytes)..]) is var claimed
            && claimed > (ulong)fileBytes)
        {
            throw BadFileException.Truncated(claimed, fileBytes);
        }
    }

    private static Hdf5Variable? VariableOf(
        NativeDataset dataset, NativeFile file, Hdf5Stream stream, Dictionary<NativeObjectReference1, string> dimensionNames)
    {
        Attributes attributes = AttributesOf(dataset);
        if (TypeOf(dataset.Type) is not { } type || attributes.Text("NAME").StartsWith("This is a netCDF dimension but not", StringComparison.Ordinal))
        {
            return null;
        }

        ulong[] shape = dataset.Space.Dimensions;
        if (shape.Length > Limits.Dimensions || shape.Any(length => length > int.MaxValue) || Hdf5Internals.IsStoredElsewhere(dataset, file))
        {
            throw new BadFileException($"{BadFileException.Quote(dataset.Name)} is stored in other files, or has more than the "
                + $"{Limits.Dimensions} dimensions of {int.MaxValue:N0} entries allowed.");
        }

        string NameOf(NativeObjectReference1 reference) =>
            dimensionNames.TryGetValue(reference, out string? name) ? name : dimensionNames[reference] = file.Get(reference).Name.TrimStart('/');

        // A coordinate is its own dimension, and so refers to none.
        string[] dimensions = dataset.AttributeExists("DIMENSION_LIST")
            ? [.. Hdf5Internals.WithShortLists(dataset.Attribute("DIMENSION_LIST"), stream.Length).Read<NativeObjectReference1[][]>().Select(references => NameOf(references[0]))]
            : [.. shape.Select((_, axis) => axis == 0 ? dataset.Name : $"{dataset.Name}_{axis}")];
        return dimensions.Length == shape.Length
            ? new(dataset, stream, type, dimensions, [.. shape.Select(length => (int)length)], attributes)
            : null;
    }

    private static Attributes AttributesOf(IH5Object owner)
    {
        var attributes = new Attributes();
        foreach (IH5Attribute attribute in owner.Attributes().Where(attribute => attribute.Space.Type != H5DataspaceType.Null))
        {
            if (attribute.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength && attribute.Name != "DIMENSION_LIST")
            {
                attributes[attribute.Name] = string.Join(' ', attribute.Read<string[]>());
            }
            else if (TypeOf(attribute.Type) is { } type)
            {
                attributes.Set(attribute.Name, Numbers(attribute, type), type);
            }
        }

        return attributes;
    }

    private static double[] Numbers(IH5Attribute attribute, NumberType type)
    {
        double[] As<T>() where T : INumberBase<T> => Array.ConvertAll(attribute.Read<T[]>(), double.CreateTruncating);
        return type switch
        {
            NumberType.Float32 => As<float>(),
            NumberType.Float64 => As<double>(),
            NumberType.Int8 => As<sbyte>(),
            NumberType.Int16 => As<short>(),
            NumberType.Int32 => As<int>(),
            NumberType.Int64 => As<long>(),
            NumberType.UInt16 => As<ushort>(),
            NumberType.UInt32 => As<uint>(),
            NumberType.UInt64 => As<ulong>(),
            _ => As<byte>(),
        };
    }

    private static NumberType? TypeOf(IH5DataType type) => (type.Class, type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 4) => NumberType.Float32,
        (H5DataTypeClass.FloatingPoint, 8) => NumberType.Float64,
        (H5DataTypeClass.FixedPoint, 1) => type.FixedPoint.IsSigned ? NumberType.Int8 : NumberType.UInt8,
        (H5DataTypeClass.FixedPoint, 2) => type.FixedPoint.IsSigned ? NumberType.Int16 : NumberType.UInt16,
        (H5DataTypeClass.FixedPoint, 4) => type.FixedPoint.IsSigned ? NumberType.Int32 : NumberType.UInt32,
        (H5DataTypeClass.FixedPoint, 8) => type.FixedPoint.IsSigned ? NumberType.Int64 : NumberType.UInt64,
        _ => null,
    };
}
