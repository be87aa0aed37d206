namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>A box of stored values, in row-major order. The buffer is reused for the next block.</summary>
internal readonly record struct Block(int[] Start, int[] Count, Memory<byte> Bytes, bool BigEndian);

internal abstract class NetCdfVariable(string name, NumberType type, string[] dimensions, int[] shape, Attributes attributes)
{
    /// <summary>Large enough to make a read worth its overhead, small enough to stay in the processor's cache.</summary>
    private const int BlockValues = 1 << 16;

    public string Name { get; } = name;

    /// <summary>Classic files have no unsigned types, and mark a signed one instead. Converted files keep the mark.</summary>
    public NumberType Type { get; } =
        attributes.Text("_Unsigned").Equals("true", StringComparison.OrdinalIgnoreCase) ? type.Unsigned() : type;

    /// <summary>As the file declares it, which decides the default fill value.</summary>
    public NumberType DeclaredType { get; } = type;

    public string[] Dimensions { get; } = dimensions;

    public int[] Shape { get; } = shape;

    public Attributes Attributes { get; } = attributes;

    /// <summary>The box that storage reads as a whole.</summary>
    protected virtual int[] ChunkShape => [.. Shape.Select(_ => 1)];

    /// <summary>In floating point, since a damaged header's lengths can overflow any integer.</summary>
    public static double Product(IEnumerable<int> lengths) => lengths.Aggregate(1.0, (product, length) => product * length);

    /// <summary>The stored values of a coordinate or another small variable, unpacked; NaN where missing.</summary>
    public double[] ReadAll()
    {
        (byte[] bytes, bool bigEndian) = ReadStored();
        double[] values = new double[bytes.Length / Type.Size()];
        if (values.Length > 0)
        {
            Type.Decode(bytes, bigEndian, values);
        }

        var packing = new Packing(this);
        return Array.ConvertAll(values, packing.Unpack);
    }

    /// <summary>A small variable's bytes, in row-major order.</summary>
    public (byte[] Bytes, bool BigEndian) ReadStored()
    {
        byte[] bytes = new byte[Allowed(Shape, 4.0 * Limits.GridCells) * Type.Size()];
        bool bigEndian = false;
        if (bytes.Length > 0)
        {
            Read(new int[Shape.Length], Shape, bytes, out bigEndian);
        }

        return (bytes, bigEndian);
    }

    /// <summary>Every stored value once, in boxes of whole chunks, so that memory does not grow with the variable.</summary>
    public IEnumerable<Block> Blocks()
    {
        if (Shape.Contains(0))
        {
            yield break;
        }

        int[] box = BlockShape();
        byte[] buffer = new byte[Allowed(box, Limits.GridCells) * Type.Size()];
        int[] start = new int[Shape.Length];
        do
        {
            int[] count = [.. Shape.Select((length, axis) => Math.Min(box[axis], length - start[axis]))];
            Memory<byte> bytes = buffer.AsMemory(0, (int)Product(count) * Type.Size());
            Read(start, count, bytes.Span, out bool bigEndian);
            yield return new(start, count, bytes, bigEndian);
        }
        while (Advance(start, box, Shape));
    }

    /// <summary>Moves an index on like an odometer. False once it has gone all the way round.</summary>
    public static bool Advance(Span<int> index, ReadOnlySpan<int> step, ReadOnlySpan<int> end)
    {
        for (int axis = index.Length - 1; axis >= 0; axis--)
        {
            if (step[axis] < end[axis] - index[axis])
            {
                index[axis] += step[axis];
                return true;
            }

            index[axis] = 0;
        }

        return false;
    }

    protected abstract void Read(int[] start, int[] count, Span<byte> bytes, out bool bigEndian);

    /// <summary>Grows from the last axis, and along an axis only once the later ones are whole: unchunked blocks are contiguous.</summary>
    private int[] BlockShape()
    {
        int[] box = [.. ChunkShape.Zip(Shape, Math.Min)];
        for (int axis = box.Length - 1; axis >= 0; axis--)
        {
            box[axis] = (int)Math.Min(Shape[axis], box[axis] * Math.Max(1, Math.Floor(BlockValues / Product(box))));
            if (box[axis] < Shape[axis])
            {
                break;
            }
        }

        return box;
    }

    private int Allowed(int[] box, double limit) => Product(box) <= limit
        ? (int)Product(box)
        : throw new BadFileException($"{Name} needs {Product(box):N0} values in memory at once; {limit:N0} are allowed.");
}
