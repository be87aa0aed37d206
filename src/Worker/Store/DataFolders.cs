using System.Text;
using Calibrate.Engine;

namespace Calibrate.Worker.Store;

/// <summary>Temporary folders, one for each data set, from which the readers take stored files.</summary>
internal sealed class DataFolders : IDisposable
{
    // The readers take labels from the eight folders above a file. These say nothing.
    private const string Blank = "_/_/_/_/_/_/_/_";
    private const int LongestPartBytes = 255;
    private const int LongestName = 1000;

    private readonly string root = Scratch.NewFolder();
    private readonly List<string> paths = [];

    public IReadOnlyList<string> Paths => paths;

    /// <summary>Starts the folder that <see cref="Create"/> writes to.</summary>
    public void Next() => paths.Add(Directory.CreateDirectory(Path.Combine(root, $"{paths.Count}", Blank)).FullName);

    /// <param name="name">May have folders, which stay below the data set's own.</param>
    public FileStream Create(string name)
    {
        if (name.Length > LongestName || !name.Split('/').All(IsPlain))
        {
            throw new InputException("files", $"'{name}' will not do as a file's name. Allowed: a plain name, or one below folders, such as rcp85/tas.nc.");
        }

        string path = Path.Combine(paths[^1], name);
        bool isTaken = Path.Exists(path) || name.Index().Any(letter => letter.Item == '/' && File.Exists(Path.Combine(paths[^1], name[..letter.Index])));
        if (isTaken)
        {
            throw new InputException("files", $"the name '{name}' is used twice. Rename one, or upload them with their folders.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return File.Create(path);
    }

    /// <summary>Runs a reader, and keeps these folders' paths out of what it refuses.</summary>
    public T Read<T>(Func<IReadOnlyList<string>, T> read)
    {
        try
        {
            return read(paths);
        }
        catch (InputException fault) when (fault.Field.Contains(root, StringComparison.Ordinal))
        {
            throw new InputException("data", fault.Cause);
        }
    }

    public void Dispose() => Directory.Delete(root, recursive: true);

    private static bool IsPlain(string part) =>
        part.Trim('.', ' ').Length > 0 && Encoding.UTF8.GetByteCount(part) <= LongestPartBytes
        && !part.Any(letter => char.IsControl(letter) || letter == '\\') && part.IndexOfAny(Path.GetInvalidFileNameChars()) < 0;
}
