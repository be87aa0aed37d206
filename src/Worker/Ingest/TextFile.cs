using System.Text;
using System.Text.Unicode;
using Calibrate.Engine;

namespace Calibrate.Worker.Ingest;

/// <summary>Decodes users' text however it was saved. Every line of the result ends in a line feed alone.</summary>
internal static class TextFile
{
    private const int BytesSniffed = 4096;

    // UTF-32's little-endian mark begins with UTF-16's, so it comes first.
    private static readonly Encoding[] Marked =
        [Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];

    static TextFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <param name="encoding">Used where the text has no byte-order mark.</param>
    public static string Decode(byte[] bytes, string name, Encoding? encoding = null)
    {
        Encoding? marked = Array.Find(Marked, candidate => bytes.AsSpan().StartsWith(candidate.Preamble));
        string text = (marked ?? encoding ?? Guess(bytes)).GetString(bytes.AsSpan(marked?.Preamble.Length ?? 0));
        if (text.Contains('\0'))
        {
            throw new InputException(name, "is binary, not text.");
        }

        // A file that went through two tools can carry two marks; DOS tools end a file with Ctrl-Z.
        return text.TrimStart('\uFEFF').TrimEnd('\u001A').Replace("\r\n", "\n").Replace('\r', '\n');
    }

    /// <summary>True where nothing marks the encoding and it is not Unicode, so that windows-1252 is only assumed.</summary>
    public static bool IsCodePageAssumed(byte[] bytes) =>
        !Array.Exists(Marked, candidate => bytes.AsSpan().StartsWith(candidate.Preamble)) && Guess(bytes).IsSingleByte;

    public static bool LooksLikeText(ReadOnlySpan<byte> start) =>
        !start.Contains((byte)0) || WideEncoding(start) is not null || start is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..];

    public static Encoding EncodingNamed(string name)
    {
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw InputException.Unknown("ingest.encoding", name, ["utf-8", "utf-16", "windows-1252", "macintosh", "other IANA names"]);
        }
    }

    private static Encoding Guess(byte[] bytes) => WideEncoding(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.GetEncoding(1252));

    /// <summary>Digits and Latin letters in UTF-16 have a zero in every other byte.</summary>
    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes)
    {
        int pairs = Math.Min(bytes.Length, BytesSniffed) / 2;
        int zeroFirst = 0;
        int zeroSecond = 0;
        for (int pair = 0; pair < pairs; pair++)
        {
            zeroFirst += bytes[2 * pair] == 0 && bytes[2 * pair + 1] != 0 ? 1 : 0;
            zeroSecond += bytes[2 * pair] != 0 && bytes[2 * pair + 1] == 0 ? 1 : 0;
        }

        return zeroSecond > 0.7 * pairs ? Encoding.Unicode : zeroFirst > 0.7 * pairs ? Encoding.BigEndianUnicode : null;
    }
}
