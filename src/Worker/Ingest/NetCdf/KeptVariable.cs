namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>An attribute holds either a text or numbers.</summary>
internal sealed record KeptAttribute(string Name, string? Text, double[]? Numbers, bool IsFloat)
{
    public static KeptAttribute[] Of(Attributes attributes) =>
        [.. attributes.Select(
            one => new KeptAttribute(one.Key, one.Value as string, one.Value as double[], attributes.IsFloat(one.Key)))];

    public static Attributes Restore(IEnumerable<KeptAttribute> kept)
    {
        Attributes attributes = [];
        foreach (KeptAttribute one in kept)
        {
            attributes.Set(
                one.Name, (object?)one.Text ?? one.Numbers ?? [], one.IsFloat ? NumberType.Float64 : NumberType.Int32);
        }

        return attributes;
    }
}

/// <summary>
/// A variable of a <see cref="ReducedFile"/>: its header, and its bytes if it is small or its means if it is a grid.
/// </summary>
internal sealed record ReducedVariable(
    string Name, NumberType Type, string[] Dimensions, int[] Shape, KeptAttribute[] Attributes)
{
    public byte[]? Bytes { get; init; }

    public bool BigEndian { get; init; }

    public bool IsGrid { get; init; }

    public FieldMeans? Means { get; init; }

    /// <summary>What averaging it warned of, without the file's name.</summary>
    public string[] Warnings { get; init; } = [];

    /// <summary>Why it could not be read or averaged. That matters only if a run asks for it.</summary>
    public string? Fault { get; init; }
}

/// <summary>Answers the reader as the original variable did.</summary>
/// <param name="usesCellAreas">Its file's grid has no bounds, so its weights depend on the files beside it.</param>
internal sealed class KeptVariable(ReducedVariable kept, bool usesCellAreas)
    : NetCdfVariable(kept.Name, kept.Type, kept.Dimensions, kept.Shape, KeptAttribute.Restore(kept.Attributes))
{
    public bool IsGrid => kept.IsGrid;

    public FieldMeans Means(int timeAxis, NetCdfFile file, ReadContext context)
    {
        Array.ForEach(kept.Warnings, context.Warn);
        FieldMeans means = kept.Means ?? throw new BadFileException(kept.Fault!);
        SourceFile? areas = usesCellAreas
            ? context.CellAreas.Find(NetCdfReader.GridKey(file, context.File), new Grid(this, timeAxis, file))?.Source
            : null;
        return areas?.Sha256 == means.CellAreas?.Sha256
            ? means with { CellAreas = areas }
            : throw new BadFileException($"was averaged with {means.CellAreas?.Name ?? "no cell areas"}, and this run has "
                + $"{areas?.Name ?? "none for it"}. Keep a grid and its areacella in the same watched folder, and "
                + "run on both.");
    }

    // An unchunked block is contiguous.
    protected override void Read(int[] start, int[] count, Span<byte> bytes, out bool bigEndian)
    {
        byte[] all = kept.Bytes ?? throw new BadFileException(kept.Fault ?? $"{Name} was not kept with the file's means.");
        int first = start.Index().Aggregate(0, (offset, axis) => (offset * Shape[axis.Index]) + axis.Item);
        all.AsSpan(first * Type.Size(), bytes.Length).CopyTo(bytes);
        bigEndian = kept.BigEndian;
    }
}
