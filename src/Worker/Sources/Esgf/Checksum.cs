using System.Security.Cryptography;

namespace Calibrate.Worker.Sources.Esgf;

/// <summary>What an index says that a file's bytes hash to.</summary>
internal sealed record Checksum
{
    private const string Sha256 = "sha256";
    private const string Md5 = "md5";
    private const string MultihashPrefix = "1220";
    private const int Sha256Digits = 64;
    private const int Md5Digits = 32;

    private Checksum(string algorithm, string hex) => (Algorithm, Hex) = (algorithm, hex);

    public string Algorithm { get; }

    public string Hex { get; }

    /// <summary>Null unless it is a well-formed SHA-256 or MD5.</summary>
    public static Checksum? Of(string algorithm, string hex) => (algorithm.ToLowerInvariant(), hex.Length) switch
    {
        _ when !hex.All(char.IsAsciiHexDigit) => null,
        (Sha256, Sha256Digits) => new(Sha256, hex.ToLowerInvariant()),
        (Md5, Md5Digits) => new(Md5, hex.ToLowerInvariant()),
        _ => null,
    };

    /// <summary>Some publishers have written the prefix twice.</summary>
    public static Checksum? OfMultihash(string text)
    {
        while (text.Length > Sha256Digits && text.StartsWith(MultihashPrefix, StringComparison.Ordinal))
        {
            text = text[MultihashPrefix.Length..];
        }

        return Of(Sha256, text);
    }

    /// <summary>Reads a file once, for its SHA-256 and for whether it is what is listed.</summary>
    public (string Sha256, bool Matches) Verify(string path, CancellationToken cancellation)
    {
        using var sha256 = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using IncrementalHash? md5 = Algorithm == Md5 ? IncrementalHash.CreateHash(HashAlgorithmName.MD5) : null;
        using FileStream file = File.OpenRead(path);
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = file.Read(buffer)) > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            sha256.AppendData(buffer, 0, count);
            md5?.AppendData(buffer, 0, count);
        }

        string own = Convert.ToHexStringLower(sha256.GetHashAndReset());
        return (own, Hex == (md5 is null ? own : Convert.ToHexStringLower(md5.GetHashAndReset())));
    }

    public override string ToString() => $"{Algorithm}-{Hex}";
}
