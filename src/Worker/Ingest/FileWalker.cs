using System.Text.RegularExpressions;
using Calibrate.Engine;

namespace Calibrate.Worker.Ingest;

/// <summary>Lists the files under the user's paths, each once and in a fixed order.</summary>
internal sealed partial class FileWalker(List<string> warnings, List<FileProblem> problems, CancellationToken cancellation)
{
    private const string ZarrAdvice =
        "is a Zarr store, which is not read. Convert it to NetCDF, in Python with "
            + "xarray.open_zarr(STORE).to_netcdf('run.nc').";

    private static readonly string[] ZarrMarks = [".zgroup", ".zarray", ".zmetadata", "zarr.json"];

    private readonly Dictionary<string, FoundFile> files = [];
    private readonly HashSet<string> visited = [];

    public IReadOnlyList<FoundFile> Walk(IEnumerable<string> paths)
    {
        foreach (string path in paths)
        {
            if (File.Exists(path))
            {
                files[Path.GetFullPath(path)] = new(Path.GetFullPath(path), Path.GetFileName(path), NamedDirectly: true);
            }
            else if (Directory.Exists(path))
            {
                Visit(new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))), Path.GetFullPath(path), prefix: "", depth: 0);
            }
            else
            {
                throw new InputException(path, "there is no such file or folder.");
            }
        }

        return [.. files.Values];
    }

    private void Visit(DirectoryInfo folder, string root, string prefix, int depth)
    {
        cancellation.ThrowIfCancellationRequested();
        if (ZarrMarks.Any(mark => File.Exists(Path.Combine(folder.FullName, mark))))
        {
            problems.Add(new(prefix.Length > 0 ? prefix.TrimEnd('/') : folder.Name, ZarrAdvice));
            return;
        }

        FileSystemInfo[] entries = Entries(folder, prefix, depth);
        foreach (FileInfo file in entries.OfType<FileInfo>())
        {
            // The path keeps the names of linked folders, which can name the run.
            files.TryAdd(file.FullName, new(Path.GetFullPath(prefix + file.Name, root), prefix + file.Name, NamedDirectly: false));
            if (files.Count > Limits.Files)
            {
                throw new InputException("data", $"holds more than the {Limits.Files:N0} files allowed. Name smaller folders.");
            }
        }

        DirectoryInfo[] children = [.. entries.OfType<DirectoryInfo>()];
        DirectoryInfo? newest = children.LastOrDefault(child => Version().IsMatch(child.Name));
        foreach (DirectoryInfo child in children)
        {
            if (newest is not null && child != newest && Version().IsMatch(child.Name))
            {
                warnings.Add($"{prefix}{child.Name}: left out, because {newest.Name} is newer.");
            }
            else if (newest is null || child.Name is not ("latest" or "files")) // ESGF nodes keep these beside the versions.
            {
                Visit(child, root, $"{prefix}{child.Name}/", depth + 1);
            }
        }
    }

    private FileSystemInfo[] Entries(DirectoryInfo folder, string prefix, int depth)
    {
        try
        {
            if (depth > Limits.FolderDepth)
            {
                throw new IOException($"It lies deeper than the {Limits.FolderDepth} levels allowed.");
            }

            // A link can lead back to a folder that is already being walked.
            string real = Path.TrimEndingDirectorySeparator((folder.ResolveLinkTarget(returnFinalTarget: true) ?? folder).FullName);
            return visited.Add(real)
                ? [.. new DirectoryInfo(real).EnumerateFileSystemInfos()
                    .Where(entry => !Clutter().IsMatch(entry.Name))
                    .OrderBy(entry => entry.Name, StringComparer.Ordinal)]
                : [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error is IOException ? error.Message.Replace(folder.FullName, folder.Name) : "Permission is denied.";
            problems.Add(new(prefix.Length > 0 ? prefix : folder.Name, $"the folder cannot be listed. {cause}"));
            return [];
        }
    }

    [GeneratedRegex(@"^v\d{8}$")]
    private static partial Regex Version();

    [GeneratedRegex(@"^(\.|~\$|__MACOSX$|Thumbs\.db$|desktop\.ini$|(README|LICEN[CS]E)(\.md|\.txt)?$)", RegexOptions.IgnoreCase)]
    private static partial Regex Clutter();
}
