using System.Buffers;
using System.Buffers.Text;
using System.IO.Compression;
using System.Security.Cryptography;

namespace Calibrate.Worker.Store.Packing;

/// <summary>
/// Packs text that is mostly long numbers, and gives back the same bytes. A run writes each path three times: in an
/// assessment, in result.json and in a table. So a number is taken out of the text, and is either kept as its eight
/// bytes or pointed to in a <see cref="NumberPool"/>. Nothing here knows what a file means, so no upgrade can change one.
/// </summary>
/// <remarks>
/// The layout is the format's version, a check on the text, and four Brotli streams: own numbers, the pool's keys,
/// the text with a zero byte for each number, and where each number comes from.
/// </remarks>
internal static class PackedText
{
    /// <summary>A zlib stream never begins with it.</summary>
    public const byte Version = 1;

    private const byte Gap = 0;
    private const int ShortestNumber = 10;
    private const int LongestNumber = 32;
    private const int CheckBytes = 8;
    private const int Quality = 5;
    private const int WindowBits = 22;

    private static readonly SearchValues<byte> NumberStart = SearchValues.Create("-0123456789"u8);
    private static readonly SearchValues<byte> NumberPart = SearchValues.Create("+-.0123456789E"u8);

    private enum Origin : byte
    {
        Own,
        AfterPrevious,
        AfterAbove,
        Stated,
    }

    public static bool CanHold(ReadOnlySpan<byte> text) => !text.Contains(Gap);

    /// <returns>The packed bytes, and whether they need the pool.</returns>
    public static (byte[] Bytes, bool NeedsPool) Pack(ReadOnlySpan<byte> text, NumberPool pool)
    {
        using MemoryStream words = new(), origins = new();
        using BinaryWriter originWriter = new(origins);
        List<long> own = [];
        Trail trail = new();
        int numbers = 0;
        ReadOnlySpan<byte> rest = text;
        while (NextNumber(rest) is (int start, int length, long bits))
        {
            words.Write(rest[..start]);
            words.WriteByte(Gap);
            trail.Pass(rest[..start]);
            if (!Point(bits, pool, trail, originWriter))
            {
                own.Add(bits);
            }

            numbers++;
            rest = rest[(start + length)..];
        }

        words.Write(rest);
        bool needsPool = own.Count < numbers;
        using MemoryStream packed = new();
        using BinaryWriter writer = new(packed);
        writer.Write(Version);
        writer.Write(SHA256.HashData(text).AsSpan(0, CheckBytes));
        WritePart(writer, NumberPlanes.Of([.. own]));
        WritePart(writer, System.Text.Encoding.UTF8.GetBytes(needsPool ? string.Join('\n', pool.Keys) : ""));
        WritePart(writer, words.GetBuffer().AsSpan(0, (int)words.Length));
        WritePart(writer, origins.GetBuffer().AsSpan(0, (int)origins.Length));
        return (packed.ToArray(), needsPool);
    }

    /// <summary>The bits of the numbers that it holds itself, which is what a pool is made of.</summary>
    public static long[] OwnNumbers(byte[] packed)
    {
        using BinaryReader reader = PartsOf(packed);
        return NumberPlanes.BitsIn(ReadPart(reader));
    }

    public static byte[] Unpack(byte[] packed, Func<string[], NumberPool> poolOf)
    {
        using BinaryReader reader = PartsOf(packed);
        Queue<long> own = new(NumberPlanes.BitsIn(ReadPart(reader)));
        NumberPool pool = poolOf(
            System.Text.Encoding.UTF8.GetString(ReadPart(reader)).Split('\n', StringSplitOptions.RemoveEmptyEntries));
        ReadOnlySpan<byte> words = ReadPart(reader);
        using BinaryReader origins = new(new MemoryStream(ReadPart(reader)));
        using MemoryStream text = new();
        Span<byte> digits = stackalloc byte[LongestNumber];
        Trail trail = new();
        for (int gap; (gap = words.IndexOf(Gap)) >= 0; words = words[(gap + 1)..])
        {
            text.Write(words[..gap]);
            trail.Pass(words[..gap]);
            long bits = Follow(origins, trail) is Place place ? pool.At(place) ?? throw Damaged() : own.Dequeue();
            text.Write(Spell(bits, digits));
        }

        text.Write(words);
        byte[] whole = text.ToArray();
        return SHA256.HashData(whole).AsSpan(0, CheckBytes).SequenceEqual(
            packed.AsSpan(1, CheckBytes)) ? whole : throw Damaged();
    }

    private static InvalidDataException Damaged() => new("A stored file does not unpack to what was stored.");

    private static Span<byte> Spell(long bits, Span<byte> buffer) =>
        Utf8Formatter.TryFormat(BitConverter.Int64BitsToDouble(bits), buffer, out int length) ? buffer[..length] : [];

    // Only a number that is spelt as it will be spelt again can be taken out.
    private static (int Start, int Length, long Bits)? NextNumber(ReadOnlySpan<byte> text)
    {
        Span<byte> digits = stackalloc byte[LongestNumber];
        for (int start = 0; text[start..].IndexOfAny(NumberStart) is >= 0 and int skipped;)
        {
            start += skipped;
            int length = text[start..].IndexOfAnyExcept(NumberPart) is >= 0 and int end ? end : text.Length - start;
            ReadOnlySpan<byte> word = text.Slice(start, length);
            if (length is >= ShortestNumber and <= LongestNumber && Utf8Parser.TryParse(word, out double value, out _)
                && word.SequenceEqual(Spell(BitConverter.DoubleToInt64Bits(value), digits)))
            {
                return (start, length, BitConverter.DoubleToInt64Bits(value));
            }

            start += length;
        }

        return null;
    }

    /// <returns>Whether the pool has the number.</returns>
    private static bool Point(long bits, NumberPool pool, Trail trail, BinaryWriter origins)
    {
        (Origin origin, Place? place) = pool switch
        {
            _ when pool.At(trail.Above.Next) == bits => (Origin.AfterAbove, trail.Above.Next),
            _ when pool.At(trail.Previous.Next) == bits => (Origin.AfterPrevious, trail.Previous.Next),
            _ => pool.Find(bits) is Place found ? (Origin.Stated, found) : (Origin.Own, (Place?)null),
        };
        origins.Write((byte)origin);
        if (origin == Origin.Stated)
        {
            origins.Write7BitEncodedInt(place!.Value.Source);
            origins.Write7BitEncodedInt(place.Value.Position);
        }

        return trail.Visit(place) is not null;
    }

    private static Place? Follow(BinaryReader origins, Trail trail) => trail.Visit((Origin)origins.ReadByte() switch
    {
        Origin.AfterAbove => trail.Above.Next,
        Origin.AfterPrevious => trail.Previous.Next,
        Origin.Stated => new Place(origins.Read7BitEncodedInt(), origins.Read7BitEncodedInt()),
        _ => null,
    });

    private static BinaryReader PartsOf(byte[] packed) => new(new MemoryStream(packed) { Position = 1 + CheckBytes });

    private static void WritePart(BinaryWriter writer, ReadOnlySpan<byte> part)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(BrotliEncoder.GetMaxCompressedLength(part.Length));
        writer.Write(part.Length);
        writer.Write(BrotliEncoder.TryCompress(part, buffer, out int length, Quality, WindowBits) ? length : throw Damaged());
        writer.Write(buffer, 0, length);
        ArrayPool<byte>.Shared.Return(buffer);
    }

    private static byte[] ReadPart(BinaryReader reader)
    {
        byte[] part = new byte[reader.ReadInt32()];
        return BrotliDecoder.TryDecompress(reader.ReadBytes(reader.ReadInt32()), part, out _) ? part : throw Damaged();
    }

    /// <summary>
    /// Where the last number came from, and the last in each column: a path runs along in JSON, and down in a table.
    /// </summary>
    private sealed class Trail
    {
        private readonly Place[] columns = new Place[64];
        private int column;

        public Place Previous { get; private set; }

        public Place Above => columns[column];

        public void Pass(ReadOnlySpan<byte> words)
        {
            int lineStart = words.LastIndexOf((byte)'\n') + 1;
            column = Math.Min((lineStart > 0 ? 0 : column) + words[lineStart..].Count((byte)','), columns.Length - 1);
        }

        public Place? Visit(Place? place)
        {
            if (place is Place visited)
            {
                columns[column] = Previous = visited;
            }

            return place;
        }
    }
}
