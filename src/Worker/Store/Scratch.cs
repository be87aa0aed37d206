namespace Calibrate.Worker.Store;

/// <summary>
/// This process's temporary folder. The process holds a lock in it, which the system lets go of however the process
/// ends, so another can tell a folder that was left behind from one that is in use.
/// </summary>
internal static class Scratch
{
    private const string Prefix = "calibrate-scratch-";
    private const string LockName = "in-use";

    private static readonly Lock Making = new();
    private static FileStream? held;

    public static string Root
    {
        get
        {
            lock (Making)
            {
                held ??= Make();

                // The system may clear out old temporary folders under a service that runs for months.
                return Directory.CreateDirectory(Path.GetDirectoryName(held.Name)!).FullName;
            }
        }
    }

    public static string NewFolder() => Directory.CreateDirectory(NewPath()).FullName;

    /// <summary>It goes when it is closed.</summary>
    public static FileStream NewFile() =>
        new(NewPath(), FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);

    /// <summary>Removes the folders of processes that were killed.</summary>
    public static void RemoveAbandoned()
    {
        foreach (string folder in Directory.EnumerateDirectories(Path.GetTempPath(), $"{Prefix}*"))
        {
            // Its owner lengthens the file once it holds it.
            if (new FileInfo(Path.Combine(folder, LockName)) is { Exists: true, Length: > 0 } lockFile)
            {
                TryRemove(folder, () => lockFile.Open(FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose());
            }
        }
    }

    private static string NewPath() => Path.Combine(Root, $"{Guid.NewGuid():N}");

    private static FileStream Make()
    {
        string folder = Directory.CreateTempSubdirectory(Prefix).FullName;
        FileStream lockFile = new(Path.Combine(folder, LockName), FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None);
        lockFile.SetLength(1);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => TryRemove(folder, lockFile.Dispose);
        return lockFile;
    }

    private static void TryRemove(string folder, Action first)
    {
        try
        {
            first();
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // It is in use, or is another user's.
        }
    }
}
