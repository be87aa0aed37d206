using System.Text.Json;
using Calibrate.Engine;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Sources.Esgf;

/// <summary>
/// A folder that one fetch at a time fills. All that is not verified and in use lies under .esgf, which the readers
/// pass over as hidden.
/// </summary>
internal sealed class EsgfFolder : IDisposable
{
    public const string RemovedFolder = ".esgf/removed";

    private const string ManifestFile = ".esgf/manifest.json";

    private readonly string root;
    private readonly FileStream held;

    public EsgfFolder(string path, EsgfProject project)
    {
        root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        string lockFile = Prepared(".esgf/lock");
        try
        {
            held = new FileStream(lockFile, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(lockFile))
        {
            throw new InputException(path, "another fetch is writing to this folder.");
        }

        try
        {
            Manifest = Read(path, project);
            Tidy();
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    public Manifest Manifest { get; private set; }

    public string Partial(Checksum checksum) => Prepared($".esgf/partial/{checksum}");

    /// <summary>Where a verified file waits for the rest of its model.</summary>
    public string Staged(string checksum) => Prepared($".esgf/staged/{checksum}");

    public string Quarantined(Checksum checksum) => Prepared($".esgf/quarantine/{checksum}");

    /// <summary>Every path is made here, and none can lead out of the folder.</summary>
    public string PathOf(string relativePath) =>
        Path.GetFullPath(relativePath, root) is var path
            && path.StartsWith(root + Path.DirectorySeparatorChar, StringComparison.Ordinal)
            ? path
            : throw new InputException(ManifestFile, $"'{relativePath}' lies outside the folder.");

    /// <summary>It has not been touched since it was verified.</summary>
    public bool IsIntact(FetchedFile file) =>
        new FileInfo(PathOf(file.Path)) is { Exists: true } found
            && (found.Length, found.LastWriteTimeUtc) == (file.Bytes, file.ModifiedAt);

    /// <summary>Puts a verified file where the readers will find it.</summary>
    public FetchedFile Place(VerifiedFile file, string dataset, string relativePath)
    {
        string target = Prepared(relativePath);
        if (file.Path != target)
        {
            // A new version may repeat a file of the one in use, which must stay whole until the manifest says otherwise.
            bool isInUse = Manifest.InUse().Any(other => PathOf(other.Path) == file.Path);
            string source = isInUse
                ? new FileInfo(file.Path).CopyTo(Staged(file.Listed), overwrite: true).FullName
                : file.Path;
            File.Move(source, target, overwrite: true);
        }

        FileInfo placed = new(target);
        return new(
            dataset, relativePath, placed.Length, placed.LastWriteTimeUtc, file.Sha256, file.Listed, file.AcceptedBecause);
    }

    /// <summary>Replaces the manifest in one step, then moves away what it no longer lists.</summary>
    public void Commit(Manifest manifest)
    {
        string draft = PathOf($"{ManifestFile}.new");
        using (FileStream file = File.Create(draft))
        {
            JsonSerializer.Serialize(file, manifest, Json.Indented);
            file.Flush(flushToDisk: true);
        }

        File.Move(draft, PathOf(ManifestFile), overwrite: true);
        Manifest = manifest;
        Tidy();
    }

    public void Dispose() => held.Dispose();

    private string Prepared(string relativePath)
    {
        string path = PathOf(relativePath);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    private Manifest Read(string name, EsgfProject project)
    {
        Manifest? found;
        try
        {
            found = File.Exists(PathOf(ManifestFile))
                ? JsonSerializer.Deserialize<Manifest>(File.ReadAllBytes(PathOf(ManifestFile)), Json.Compact)
                : new() { Project = project };
        }
        catch (JsonException)
        {
            found = null;
        }

        return found switch
        {
            null => throw new InputException(
                name, $"its {ManifestFile} is damaged. Delete that file and fetch again; sound files are kept."),
            { Version: > Manifest.CurrentVersion } =>
                throw new InputException(name, "was filled by a newer version of Calibrate."),
            _ when found.Project != project => throw new InputException(
                name, $"holds {EsgfIndex.NameOf(found.Project)}. Give each project its own folder."),
            _ => found,
        };
    }

    private void Tidy()
    {
        static string ModelFolder(FetchedFile file) => file.Path.Split('/')[0];

        HashSet<string> paths = [.. Manifest.InUse().Select(file => file.Path)];
        HashSet<string> models = [.. Manifest.InUse().Select(ModelFolder)];
        foreach (FetchedFile file in Manifest.Former.Where(
            file => !paths.Contains(file.Path) && File.Exists(PathOf(file.Path))))
        {
            // The sound files of a model that has lost one dataset will serve again when that is replaced.
            bool mayReturn = !models.Contains(ModelFolder(file)) && !Manifest.Retracted.Contains(file.Dataset);
            string aside = mayReturn ? Staged(file.Listed) : Prepared($"{RemovedFolder}/{file.Path}");
            File.Move(PathOf(file.Path), aside, overwrite: true);

            // The readers take only the newest version's folder, even an empty one.
            DirectoryInfo? folder = Directory.GetParent(PathOf(file.Path));
            for (; folder!.FullName != root && !folder.EnumerateFileSystemInfos().Any(); folder = folder.Parent)
            {
                folder.Delete();
            }
        }
    }
}
