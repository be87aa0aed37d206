using Calibrate.Engine;

namespace Calibrate.Worker.Ingest;

/// <summary>
/// The text files that a user names beside the data: specifications, calibrations, policy series and corrections. Each
/// is read once, so
/// that a run checks, uses and records the same bytes.
/// </summary>
internal sealed class NamedFiles(Action<string>? warn = null)
{
    private readonly OrderedDictionary<string, (string Text, SourceFile Source)> read = [];

    /// <summary>Those read so far, in order.</summary>
    public IReadOnlyList<SourceFile> Sources
    {
        get
        {
            lock (read)
            {
                return [.. read.Values.Select(file => file.Source)];
            }
        }
    }

    /// <param name="name">For messages; by default the path.</param>
    public string Text(string path, string? name = null)
    {
        lock (read)
        {
            return (read.TryGetValue(path, out var known) ? known : read[path] = Read(path, name ?? path)).Text;
        }
    }

    // A pipe or a device states no length, so the limit is kept while reading.
    private static byte[] Bytes(string path, string name)
    {
        try
        {
            using FileStream stream = File.OpenRead(path);
            long stated = stream.CanSeek ? stream.Length : 0;
            byte[] bytes = stated > Limits.SettingsBytes ? [] : new byte[(stated > 0 ? stated : Limits.SettingsBytes) + 1];
            int count = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return Math.Max(stated, count) <= Limits.SettingsBytes
                ? bytes[..count]
                : throw new InputException(name, $"is larger than the {Limits.SettingsBytes / 1_000_000} MB allowed for a specification, "
                    + "a calibration, a policy series or corrections. Data go to --data.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                name,
                File.Exists(path) ? $"cannot be read. {error.Message.Replace(path, name)}" : "there is no such file.");
        }
    }

    private (string Text, SourceFile Source) Read(string path, string name)
    {
        byte[] bytes = Bytes(path, name);
        string text = TextFile.Decode(bytes, name);
        if (TextFile.IsCodePageAssumed(bytes))
        {
            warn?.Invoke($"{name} is not Unicode, so it was read as windows-1252. If names look wrong, save it as UTF-8.");
        }

        return (text, SourceFile.Of(Path.GetFileName(path), new MemoryStream(bytes)));
    }
}
