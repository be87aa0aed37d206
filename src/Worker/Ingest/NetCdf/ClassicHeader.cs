using System.Buffers.Binary;
using System.Text;

namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>Parses the header of a CDF-1, CDF-2 or CDF-5 file. No length in it is trusted before it is checked against the file's.</summary>
internal sealed class ClassicHeader
{
    private const int DimensionTag = 10;
    private const int VariableTag = 11;
    private const int AttributeTag = 12;
    private const int LongestName = 1024;

    private readonly FileStream stream;
    private readonly long fileBytes;
    private readonly int version;

    private ClassicHeader(FileStream stream)
    {
        this.stream = stream;
        fileBytes = stream.Length;
        version = Bytes(4)[3];
        if (version is not (1 or 2 or 5))
        {
            throw new BadFileException($"is NetCDF of version {version}. Allowed: CDF-1, CDF-2, CDF-5 and NetCDF-4.");
        }
    }

    public static NetCdfFile Open(string path)
    {
        var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 1 << 14);
        try
        {
            return new ClassicHeader(stream).Parse();
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    private NetCdfFile Parse()
    {
        long statedRecords = Integer(wide: version == 5);
        List<Dimension> dimensions = List(DimensionTag, () => new Dimension(Name(), Count(int.MaxValue, "entries in a dimension")));
        Attributes globals = AttributeList();
        List<Entry> entries = List(VariableTag, () => VariableEntry(dimensions));

        // Records are padded to four bytes, unless they hold a single variable.
        Entry[] inRecords = [.. entries.Where(entry => entry.IsRecord)];
        double recordBytes = inRecords.Length == 1 ? inRecords[0].SlabBytes : inRecords.Sum(entry => 4 * Math.Ceiling(entry.SlabBytes / 4));

        // A file that was written as a stream leaves the count at −1.
        double records = inRecords.Length == 0 ? 0
            : statedRecords == -1 ? Math.Floor((fileBytes - inRecords.Min(entry => entry.Begin)) / recordBytes)
            : statedRecords;
        if (records is < 0 or > Limits.TimeSteps)
        {
            throw Damaged($"claims {records:N0} records; up to {Limits.TimeSteps:N0} are allowed");
        }

        foreach (Entry entry in entries.Where(entry => !entry.IsRecord || records > 0))
        {
            double end = entry.Begin + entry.SlabBytes + (entry.IsRecord ? (records - 1) * recordBytes : 0);
            if (entry.Begin < stream.Position)
            {
                throw Damaged($"places {BadFileException.Quote(entry.Name)} inside itself");
            }

            if (end > fileBytes)
            {
                throw BadFileException.Truncated(end, fileBytes);
            }
        }

        NetCdfVariable Variable(Entry entry) => new ClassicVariable(
            entry.Name,
            entry.Type,
            [.. entry.Dimensions.Select(dimension => dimension.Name)],
            [.. entry.Dimensions.Select(dimension => dimension.Length == 0 ? (int)records : dimension.Length)],
            entry.Attributes,
            new(stream, entry.Begin, entry.IsRecord ? (long)recordBytes : 0));
        return new(globals, [.. entries.Where(entry => entry.Type != NumberType.Char).Select(Variable)], stream);
    }

    private Entry VariableEntry(List<Dimension> dimensions)
    {
        string name = Name();
        var own = new Dimension[Count(Limits.Dimensions, "dimensions for a variable")];
        for (int axis = 0; axis < own.Length; axis++)
        {
            own[axis] = dimensions[Count(dimensions.Count - 1, "as the number of a dimension")];
            if (axis > 0 && own[axis].Length == 0)
            {
                throw Damaged($"gives {BadFileException.Quote(name)} an unlimited dimension that is not its first");
            }
        }

        Attributes attributes = AttributeList();
        NumberType type = Type();
        _ = Integer(wide: version == 5); // The stated size overflows for large variables; the shape gives it.
        return new(name, own, attributes, type, Integer(wide: version != 1));
    }

    private Attributes AttributeList()
    {
        var attributes = new Attributes();
        foreach ((string name, (object value, NumberType type)) in List(AttributeTag, () => (Name(), AttributeValue())))
        {
            attributes.Set(name, value, type);
        }

        return attributes;
    }

    private (object Value, NumberType Type) AttributeValue()
    {
        NumberType type = Type();
        int count = Count(Limits.AttributeBytes / type.Size(), "values for an attribute");
        byte[] bytes = Padded(count * type.Size());
        if (type == NumberType.Char)
        {
            return (Encoding.UTF8.GetString(bytes), type);
        }

        double[] numbers = new double[count];
        type.Decode(bytes, bigEndian: true, numbers);
        return (numbers, type);
    }

    private List<T> List<T>(int tag, Func<T> readItem)
    {
        long found = Integer(wide: false);
        int count = Count(Limits.HeaderEntries, "entries in a list");
        return found == tag || (found == 0 && count == 0)
            ? [.. Enumerable.Range(0, count).Select(_ => readItem())]
            : throw Damaged($"has the tag {found} where {tag} belongs");
    }

    private string Name() => Encoding.UTF8.GetString(Padded(Count(LongestName, "letters in a name")));

    private NumberType Type()
    {
        long code = Integer(wide: false);
        return Enum.IsDefined((NumberType)code) ? (NumberType)code : throw Damaged($"names the unknown type {code}");
    }

    private int Count(int largest, string what)
    {
        long count = Integer(wide: version == 5);
        return count >= 0 && count <= largest ? (int)count : throw Damaged($"claims {count:N0} {what}; up to {largest:N0} are allowed");
    }

    private long Integer(bool wide) => wide ? BinaryPrimitives.ReadInt64BigEndian(Bytes(8)) : BinaryPrimitives.ReadInt32BigEndian(Bytes(4));

    private byte[] Padded(int count)
    {
        byte[] bytes = Bytes(count);
        _ = Bytes(-count & 3);
        return bytes;
    }

    private byte[] Bytes(int count)
    {
        if (count > fileBytes - stream.Position)
        {
            throw new BadFileException("is truncated: it ends inside its NetCDF header. Fetch it again.");
        }

        byte[] bytes = new byte[count];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static BadFileException Damaged(string fault) => new($"cannot be read as NetCDF: its header {fault}.");

    /// <param name="Length">Zero for the unlimited dimension.</param>
    private sealed record Dimension(string Name, int Length);

    private sealed record Entry(string Name, Dimension[] Dimensions, Attributes Attributes, NumberType Type, long Begin)
    {
        public bool IsRecord => Dimensions is [{ Length: 0 }, ..];

        /// <summary>The size of one record's share, or of the whole of a fixed variable.</summary>
        public double SlabBytes => Type.Size() * NetCdfVariable.Product(Dimensions.Select(dimension => Math.Max(1, dimension.Length)));
    }
}
