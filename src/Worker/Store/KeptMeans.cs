using Calibrate.Worker.Ingest;
using Calibrate.Worker.Ingest.NetCdf;

namespace Calibrate.Worker.Store;

/// <summary>Averages each grid once, and keeps its means under the file's hash and the reader's version.</summary>
internal sealed class KeptMeans(Contents contents)
{
    public const string KeyPrefix = "means-";

    public static string KeyOf(string sha256) => $"{KeyPrefix}{sha256}-{ReducedFile.ReaderVersion}";

    /// <summary>For a file whose bytes will not be stored.</summary>
    /// <param name="cellAreas">The areacella files beside it.</param>
    /// <param name="requireUnchanged">Throws if the file is no longer the one that was hashed.</param>
    public (string Key, bool UsesCellAreas) Keep(
        FoundFile file, SourceFile identity, IReadOnlyList<FoundFile> cellAreas,
        Action requireUnchanged, CancellationToken cancellation)
    {
        string key = KeyOf(identity.Sha256);
        if (contents.Has(key))
        {
            return (key, false);
        }

        var reduced = ReducedFile.Of(file, identity, cellAreas, cancellation);
        requireUnchanged();
        using MemoryStream bytes = new(reduced.ToBytes());

        // Means that depend on more than the bytes get a key of their own, under which nobody looks.
        key = reduced.FollowsFromBytes ? key : $"{key}-{SourceFile.Of("", bytes, cancellation).Sha256}";
        contents.Put(key, bytes);
        return (key, reduced.UsesCellAreas);
    }

    /// <summary>For a file whose bytes are stored as well. Null unless it is a grid that needs no other file.</summary>
    public byte[]? Alone(string path, SourceFile identity, CancellationToken cancellation)
    {
        string key = KeyOf(identity.Sha256);
        FoundFile file = new(path, identity.Name, NamedDirectly: false);
        if (!contents.Has(key))
        {
            if (!ReducedFile.StandsAlone(file, cancellation)
                || ReducedFile.Of(file, identity, [], cancellation) is not { FollowsFromBytes: true } reduced)
            {
                return null;
            }

            contents.Put(key, new MemoryStream(reduced.ToBytes()));
        }

        return contents.Get(key);
    }
}
