using System.Text.RegularExpressions;

namespace Calibrate.Calibrator.Tests.Layout;

/// <summary>One file's use of another folder. Paths are relative to src, with forward slashes.</summary>
internal sealed record Use(string File, string Folder)
{
    public string From => File[..File.LastIndexOf('/')];
}

/// <summary>
/// Which folders each source file names, by a using directive or a qualified name. It reads the source, because
/// compiled code keeps no trace of the constants that it took.
/// </summary>
internal sealed partial class SourceTree(IReadOnlyDictionary<string, string> files)
{
    private readonly ILookup<string, string> typesByFolder = files
        .SelectMany(
            file =>
                Declaration().Matches(file.Value).Select(type => (Folder: FolderOf(file.Key), Name: type.Groups[1].Value)))
        .ToLookup(type => type.Folder, type => type.Name);

    public IReadOnlyDictionary<string, string> Files => files;

    public static SourceTree Read(string root) => new(
        Directory.EnumerateFiles(root, "*.cs*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'))
            .Where(path => Path.GetExtension(path) is ".cs" or ".cshtml" && path.Split('/')[1] is not ("bin" or "obj"))
            .ToDictionary(path => path, path => File.ReadAllText(Path.Combine(root, path))));

    public static string FolderOf(string path) => path[..Math.Max(0, path.LastIndexOf('/'))];

    public static bool IsWithin(string path, string folder) => $"{path}/".StartsWith($"{folder}/", StringComparison.Ordinal);

    public Use[] Uses() =>
        [.. files.SelectMany(file => FoldersNamed(file.Key, file.Value).Select(folder => new Use(file.Key, folder)))];

    /// <summary>Each folder that reaches itself through its siblings. A folder counts with all that is below it.</summary>
    public string[] InCircles()
    {
        ILookup<string, string> next = Uses().SelectMany(Siblings).Distinct().ToLookup(edge => edge.From, edge => edge.To);
        bool Reaches(string from, string goal, HashSet<string> seen) =>
            next[from].Any(folder => folder == goal || (seen.Add(folder) && Reaches(folder, goal, seen)));
        return [.. next.Select(edges => edges.Key).Where(folder => Reaches(folder, folder, [])).Order()];
    }

    /// <summary>The two folders at which the paths part; none if one holds the other.</summary>
    public static IEnumerable<(string From, string To)> Siblings(Use use)
    {
        (string[] from, string[] to) = (use.From.Split('/'), use.Folder.Split('/'));
        int shared = from.AsSpan().CommonPrefixLength(to);
        return shared == Math.Min(from.Length, to.Length)
            ? []
            : [(string.Join('/', from[..(shared + 1)]), string.Join('/', to[..(shared + 1)]))];
    }

    private IEnumerable<string> FoldersNamed(string path, string text)
    {
        IEnumerable<string> imported = Using().Matches(text).Select(name => name.Groups[1].Value.Replace('.', '/'));
        IEnumerable<string> qualified =
            DottedName().Matches(Comment().Replace(text, "")).SelectMany(name => Resolve(path, name.Value));
        return imported.Concat(qualified).Distinct();
    }

    // As in C#, a name may start from any enclosing namespace.
    private IEnumerable<string> Resolve(string path, string dottedName)
    {
        string[] own = FolderOf(path).Split('/');
        string[] parts = [.. dottedName.Split('.').SkipWhile(part => part == "Calibrate")];
        return from depth in Enumerable.Range(0, own.Length + 1)
               from type in Enumerable.Range(1, Math.Max(0, parts.Length - 1))
               let folder = string.Join('/', [.. own[..depth], .. parts[..type]])
               where typesByFolder[folder].Contains(parts[type])
               select folder;
    }

    [GeneratedRegex(@"^(?:internal|public)[\w ]* (?:class|record|struct|interface|enum) (\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^@?using Calibrate\.([\w.]+);?\r?$", RegexOptions.Multiline)]
    private static partial Regex Using();

    [GeneratedRegex(@"(?<![\w.])[A-Z]\w*(?:\.[A-Z]\w*)+")]
    private static partial Regex DottedName();

    [GeneratedRegex(@"^\s*//.*", RegexOptions.Multiline)]
    private static partial Regex Comment();
}
