using Calibrate.Engine;
using Calibrate.Worker.Sources;

namespace Calibrate.Calibrator.Access;

/// <summary>The service's folder, held by one process at a time. The system lets go of it however that process ends.</summary>
internal sealed class HomeFolder : IDisposable
{
    private readonly string root;
    private readonly FileStream held;

    public HomeFolder(string root)
    {
        this.root = root;
        Directory.CreateDirectory(Inbox);
        string lockFile = Path.Combine(root, "serve.lock");
        try
        {
            held = new FileStream(lockFile, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(lockFile))
        {
            throw new InputException("home", $"another `calibrate serve` is already using {root}. Stop that one, or give this one its own --home.");
        }
    }

    public string Inbox => Path.Combine(root, WatchedFolders.Inbox);

    public string Esgf => Path.Combine(root, "esgf-downloads");

    /// <summary>The keys that sign cookies and forms, kept so that a restart signs nobody out.</summary>
    public DirectoryInfo Keys => new(Path.Combine(root, "keys"));

    public WatchedFolders Watched(IReadOnlyDictionary<string, string> more) => new(
        new Dictionary<string, string>(more.ToDictionary(folder => folder.Key, folder => Path.GetFullPath(folder.Value, root)), StringComparer.OrdinalIgnoreCase)
        {
            [WatchedFolders.Inbox] = Inbox,
        });

    public void Dispose() => held.Dispose();
}
