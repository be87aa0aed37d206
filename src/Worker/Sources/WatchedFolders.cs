using Calibrate.Engine;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Sources;

/// <summary>The folders that the operator has opened to schedules, by name.</summary>
internal sealed class WatchedFolders(IReadOnlyDictionary<string, string> paths)
{
    public const string Inbox = "inbox";

    private static readonly string[] Unfinished = [".part", ".partial", ".crdownload", ".download", ".tmp"];

    public IEnumerable<string> Names => paths.Keys;

    public string PathOf(string name) => paths.GetValueOrDefault(name) ?? throw InputException.Unknown("folders", name, Names);

    public string ExistingPathOf(string name) =>
        Directory.Exists(PathOf(name))
            ? PathOf(name)
            : throw new InputException("folders", $"the folder '{name}' is missing.");

    /// <summary>The files that the command line would read there, in its order, less empty ones and unfinished downloads.</summary>
    public OrderedDictionary<FileStamp, string> List(IEnumerable<string> names, CancellationToken cancellation)
    {
        OrderedDictionary<FileStamp, string> files = [];
        foreach (string name in names)
        {
            // Half a folder would make a calibration that looks whole.
            List<FileProblem> problems = [];
            IReadOnlyList<FoundFile> found = new FileWalker([], problems, cancellation).Walk([ExistingPathOf(name)]);
            if (problems is [FileProblem problem, ..])
            {
                throw new InputException(problem.File, problem.Cause);
            }

            foreach (FoundFile file in found.Where(file => !Unfinished.Contains(Path.GetExtension(file.Name), StringComparer.OrdinalIgnoreCase)))
            {
                FileInfo entry = new(file.Path);
                if ((entry.ResolveLinkTarget(returnFinalTarget: true) ?? entry) is FileInfo { Exists: true, Length: > 0 } target)
                {
                    files[new FileStamp(name, file.Name, target.Length, target.LastWriteTimeUtc)] = file.Path;
                }
            }
        }

        return files;
    }
}
