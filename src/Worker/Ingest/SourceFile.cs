using System.Security.Cryptography;

namespace Calibrate.Worker.Ingest;

/// <param name="Name">Relative to the path that the user gave, so that a report never shows a machine's folders.</param>
/// <param name="Sha256">Empty only where `inspect` was told to skip it.</param>
internal sealed record SourceFile(string Name, string Sha256, long Bytes)
{
    public static SourceFile Of(string name, Stream content, CancellationToken cancellation = default)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = content.Read(buffer)) > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            hash.AppendData(buffer, 0, count);
        }

        return new(name, Convert.ToHexStringLower(hash.GetHashAndReset()), content.Length);
    }
}
