using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>
/// The file as PureHDF sees it. It is buffered, because the library reads its indexes a few bytes at a time. And it watches the stack,
/// because the library follows addresses by recursion: in a damaged file they can form a ring, and an overflow would end the process.
/// </summary>
internal sealed class Hdf5Stream(string path) : Stream
{
    private readonly FileStream file = File.OpenRead(path);

    /// <summary>Of the variable being read, without which its index of chunks cannot be followed.</summary>
    public int Rank { get; set; }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => field > 0 ? field : field = file.Length;

    public override long Position { get => file.Position; set => file.Position = value; }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        file.ReadExactly(buffer);
        if (Rank > 0 && buffer.SequenceEqual("TREE"u8))
        {
            CheckChunkSizes();
        }

        return buffer.Length;
    }

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        file.Dispose();
        base.Dispose(disposing);
    }

    // A node of the index (HDF5 file format, III.A.1) has a header of 20 bytes, and then for each chunk its size, a
    // mask of filters,
    // an offset on each axis and one more, and an address. The library allocates each size unchecked.
    private void CheckChunkSizes()
    {
        const int HeaderBytes = 20;
        const int ChunkNode = 1;
        Span<byte> header = stackalloc byte[HeaderBytes];
        if (RandomAccess.Read(file.SafeFileHandle, header, Position) < HeaderBytes || header[0] != ChunkNode)
        {
            return;
        }

        int entryBytes = 8 + 8 * (Rank + 1) + 8;
        byte[] entries = new byte[BinaryPrimitives.ReadUInt16LittleEndian(header[2..]) * entryBytes];
        int count = RandomAccess.Read(file.SafeFileHandle, entries, Position + HeaderBytes);
        for (int at = 0; at + entryBytes <= count; at += entryBytes)
        {
            if (BinaryPrimitives.ReadUInt32LittleEndian(entries.AsSpan(at)) is var claimed && claimed > Length)
            {
                throw Hdf5File.Overlong(claimed, Length);
            }
        }
    }
}
