using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using Calibrate.Worker.Store.Packing;
using Calibrate.Worker.Store.Rows;
using Microsoft.EntityFrameworkCore;

namespace Calibrate.Worker.Store;

/// <summary>Files of any size, kept in the database because workers share nothing else. What is stored under a key never changes.</summary>
internal sealed class Contents(Database database)
{
    private const int ChunkBytes = 4 << 20;

    public static string HashOf<T>(T value) => Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(value, Json.Compact)));

    public bool Has(string key) => database.Read(store => store.Chunks.Any(chunk => chunk.Key == key && chunk.Position == 0));

    /// <summary>The numbers of files that <see cref="PutJson"/> stored.</summary>
    public NumberPool PoolOf(IReadOnlyList<string> keys) => new(keys, key =>
        [.. Chunks(key).Where(packed => packed[0] == PackedText.Version).SelectMany(PackedText.OwnNumbers)]);

    /// <summary>Stores a file under its SHA-256, which it returns.</summary>
    /// <param name="pool">For text that the program wrote: numbers that it probably repeats.</param>
    public string Add(Stream content, NumberPool? pool = null)
    {
        content.Position = 0;
        string hash = Convert.ToHexStringLower(SHA256.HashData(content));
        Put(hash, content, pool);
        return hash;
    }

    public void PutJson<T>(string key, T value) =>
        Put(key, new MemoryStream(JsonSerializer.SerializeToUtf8Bytes(value, Json.Compact)), PoolOf([]));

    public T GetJson<T>(string key) => JsonSerializer.Deserialize<T>(Get(key), Json.Compact)!;

    public byte[] Get(string key)
    {
        List<byte[]> pieces = [.. Pieces(key)];
        return pieces is [byte[] only] ? only : [.. pieces.SelectMany(piece => piece)];
    }

    public void CopyTo(string key, Stream destination)
    {
        foreach (byte[] piece in Pieces(key))
        {
            destination.Write(piece);
        }
    }

    /// <summary>A file a few megabytes at a time.</summary>
    public IEnumerable<byte[]> Pieces(string key)
    {
        NumberPool pool = PoolOf([]);
        foreach (byte[] packed in Chunks(key))
        {
            yield return packed[0] == PackedText.Version
                ? PackedText.Unpack(
                    packed, keys => pool = keys.Length == 0 || pool.Keys.SequenceEqual(keys) ? pool : PoolOf(keys))
                : Inflate(packed);
        }
    }

    /// <summary>
    /// Each chunk is its own write, so a large file holds nobody up. The first goes last, and marks the file as whole.
    /// </summary>
    public void Put(string key, Stream content, NumberPool? pool = null)
    {
        if (Has(key))
        {
            return;
        }

        bool isLinked = false;
        byte[] buffer = new byte[Math.Min(content.Length, ChunkBytes)];
        for (int position = (int)((content.Length - 1) / ChunkBytes); position >= 0; position--)
        {
            content.Position = (long)position * ChunkBytes;
            ReadOnlySpan<byte> piece =
                buffer.AsSpan(0, content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
            (byte[] packed, bool needsPool) = pool is not null && PackedText.CanHold(piece)
                ? PackedText.Pack(piece, pool)
                : (Deflate(piece), false);
            database.Write(store =>
            {
                if (needsPool && !isLinked)
                {
                    IEnumerable<string> linked = store.ContentLinks.Where(link => link.Key == key).Select(link => link.Needs);
                    store.AddRange(
                        pool!.Keys.Except(linked).Select(needed => new ContentLink { Key = key, Needs = needed }).ToList());
                }

                return store.Database.ExecuteSql(
                    $"""INSERT INTO "Chunks" ("Key", "Position", "Bytes") VALUES ({key}, {position}, {packed}) ON CONFLICT DO NOTHING""");
            });
            isLinked |= needsPool;
        }
    }

    private static byte[] Deflate(ReadOnlySpan<byte> bytes)
    {
        using MemoryStream packed = new();
        using (ZLibStream packing = new(packed, CompressionLevel.Fastest))
        {
            packing.Write(bytes);
        }

        return packed.ToArray();
    }

    private static byte[] Inflate(byte[] packed)
    {
        using MemoryStream bytes = new();
        using ZLibStream unpacking = new(new MemoryStream(packed), CompressionMode.Decompress);
        unpacking.CopyTo(bytes);
        return bytes.ToArray();
    }

    // An empty file deflates to nothing.
    private IEnumerable<byte[]> Chunks(string key) => Enumerable
        .Range(0, Math.Max(database.Read(store => store.Chunks.Count(chunk => chunk.Key == key)), 1))
        .Select(position =>
            database.Read(store => store.Chunks.Single(chunk => chunk.Key == key && chunk.Position == position).Bytes))
        .Where(packed => packed.Length > 0);
}
