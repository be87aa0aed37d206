using Calibrate.Engine;

namespace Calibrate.Worker.Ingest;

/// <summary>
/// The text files that a user names beside the data: specifications, calibrations and policy series. Each is read once, so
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

    public string Text(string path)
    {
        lock (read)
        {
            return (read.TryGetValue(path, out var known) ? known : read[path] = Read(path)).Text;
        }
    }

    private static byte[] Bytes(string path)
    {
        try
        {
            return new FileInfo(path).Length <= Limits.TableBytes
                ? File.ReadAllBytes(path)
                : throw new InputException(path, $"is larger than the {Limits.TableBytes / 1_000_000} MB allowed for text.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, File.Exists(path) ? $"cannot be read. {error.Message}" : "there is no such file.");
        }
    }

    private (string Text, SourceFile Source) Read(string path)
    {
        byte[] bytes = Bytes(path);
        string text = TextFile.Decode(bytes, path);
        if (TextFile.IsCodePageAssumed(bytes))
        {
            warn?.Invoke($"{path} is not Unicode, so it was read as windows-1252. If names look wrong, save it as UTF-8.");
        }

        return (text, SourceFile.Of(Path.GetFileName(path), new MemoryStream(bytes)));
    }
}
