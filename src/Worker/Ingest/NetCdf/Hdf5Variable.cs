using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>A variable of a NetCDF-4 file. It is read as raw bytes, since PureHDF converts neither types nor byte order.</summary>
internal sealed class Hdf5Variable(
    NativeDataset dataset, Hdf5Stream stream, NumberType type, string[] dimensions, int[] shape, Attributes attributes)
    : NetCdfVariable(dataset.Name, type, dimensions, shape, attributes)
{
    protected override int[] ChunkShape => dataset.Layout.Class == H5DataLayoutClass.Chunked
        ? [.. dataset.Layout.Chunks.Take(Shape.Length).Select(length => (int)Math.Clamp(length, 1, int.MaxValue))]
        : base.ChunkShape;

    protected override void Read(int[] start, int[] count, Span<byte> bytes, out bool bigEndian)
    {
        try
        {
            RequirePossibleChunks();
            stream.Rank = Shape.Length;
            bigEndian = Hdf5Internals.IsBigEndian(dataset);

            // PureHDF copies a selection row by row, which takes longer than inflating it; a whole chunk is taken from its cache instead.
            var cache = new BlockCache();
            if (dataset.Layout.Class == H5DataLayoutClass.Chunked && count.SequenceEqual(ChunkShape))
            {
                dataset.Read(new(ChunkCache: cache), bytes[..Type.Size()], Box(start, [.. count.Select(_ => 1)]), memoryDims: [(ulong)Type.Size()]);
                cache.Values.Single().Span[..bytes.Length].CopyTo(bytes);
            }
            else
            {
                dataset.Read(new(ChunkCache: cache), bytes, Box(start, count), memoryDims: [(ulong)bytes.Length]);
            }
        }
        catch (Exception error)
        {
            throw error as BadFileException ?? Hdf5File.Unreadable(error);
        }
    }

    // Deflate packs at most 1032 to 1, and a chunk is allocated whole even where the variable is smaller.
    private void RequirePossibleChunks()
    {
        const double MostCompression = 1032;
        if (Product(ChunkShape) * Type.Size() is var bytes
            && (bytes > MostCompression * stream.Length || Product(ChunkShape) > Limits.GridCells))
        {
            throw Hdf5File.Overlong(bytes, stream.Length);
        }
    }

    private static HyperslabSelection? Box(int[] start, int[] count) =>
        start.Length == 0 ? null : new(start.Length, [.. start.Select(index => (ulong)index)], [.. count.Select(length => (ulong)length)]);

    /// <summary>Keeps every chunk of one block, so that none is inflated twice.</summary>
    private sealed class BlockCache : Dictionary<ulong, Memory<byte>>, IReadingChunkCache
    {
        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader) =>
            TryGetValue(chunkIndex, out Memory<byte> chunk) ? chunk : this[chunkIndex] = chunkReader();
    }
}
