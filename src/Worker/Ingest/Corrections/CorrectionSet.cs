using System.Collections.Concurrent;
using Calibrate.Engine;

namespace Calibrate.Worker.Ingest.Corrections;

/// <summary>
/// The corrections of one load, and which of them were applied. Files are read side by side, so it is thread-safe.
/// </summary>
internal sealed class CorrectionSet
{
    private readonly List<(Correction Line, string? OwnFolder, bool IsAsked)> lines = [];
    private readonly List<SourceFile> sources = [];
    private readonly ConcurrentDictionary<Correction, bool> applied = new();

    public static CorrectionSet None => new();

    public IReadOnlyList<SourceFile> Sources => sources;

    public IEnumerable<string> Applied =>
        lines.Select(one => one.Line).Where(applied.ContainsKey).Select(line => $"{line} ({line.Place})");

    /// <summary>A file that was only found beside a named one may well be about its neighbours.</summary>
    public IEnumerable<string> Warnings => lines.Where(one => one.IsAsked && !applied.ContainsKey(one.Line))
        .Select(one => $"{one.Line.Place}: `{one.Line}` matches nothing that was read, so it has no effect.");

    /// <summary>From those among the files, and those that lie beside a file that was named.</summary>
    public static CorrectionSet Read(IReadOnlyList<FoundFile> found, List<string> warnings)
    {
        IEnumerable<FoundFile> beside = found.Where(file => file.NamedDirectly)
            .Select(file => Path.Combine(Path.GetDirectoryName(file.Path)!, Correction.FileName)).Where(File.Exists)
            .Select(path => new FoundFile(path, Correction.FileName, NamedDirectly: false));
        CorrectionSet set = new();
        foreach (FoundFile file in found.Where(file => CorrectionsFile.IsNamed(file.Path)).UnionBy(beside, file => file.Path))
        {
            NamedFiles reader = new(warnings.Add);
            string text = reader.Text(file.Path, file.Name);
            set.sources.Add(reader.Sources[0] with { Name = file.Name });
            string folder = Path.GetDirectoryName(file.Path) + Path.DirectorySeparatorChar;

            // A name means the file in the corrections' own folder. Failing that it means any, as when they are
            // uploaded apart.
            bool IsNear(Correction line) =>
                found.Any(other => other.Path.StartsWith(folder, StringComparison.Ordinal) && line.Selects(other.Path));
            bool isAsked = found.Contains(file);
            set.lines.AddRange(CorrectionsFile.Parse(text, set.sources[^1])
                .Select(line => (line, !isAsked || IsNear(line) ? folder : null, isAsked)));
        }

        return set;
    }

    public Correction[] ForFile(FoundFile file) =>
    [
        .. lines.Where(
            one => file.Path.StartsWith(one.OwnFolder ?? "", StringComparison.Ordinal) && one.Line.Selects(file.Path))
            .Select(one => one.Line),
    ];

    public IEnumerable<Correction> ForRun(string model, string experiment, string member) =>
        lines.Select(one => one.Line).Where(line => line.Selects(model, experiment, member));

    /// <summary>The one line that decides a key, which then counts as applied. Two that disagree are refused.</summary>
    public Correction? Take(IEnumerable<Correction> candidates)
    {
        Correction[] all = [.. candidates];
        if (all.FirstOrDefault(line => Variables.Key(line.Value) != Variables.Key(all[0].Value)) is { } rival)
        {
            throw new InputException(rival.Place, $"`{rival}` contradicts `{all[0]}` ({all[0].Place}). Keep one.");
        }

        Array.ForEach(all, line => applied[line] = true);
        return all.FirstOrDefault();
    }
}
