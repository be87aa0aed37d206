using Calibrate.Engine;
using Calibrate.Worker.Ingest.Corrections;
using Calibrate.Worker.Ingest.NetCdf;
using Calibrate.Worker.Ingest.Preparation;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest;

/// <summary>Turns files and folders into annual global means.</summary>
internal static class DataLoader
{
    private const int FilesAtOnce = 4;
    private const int ProblemsShown = 5;

    /// <exception cref="InputException">A path is missing, a file named directly is bad, or no file could be read.</exception>
    public static DataSet Load(IReadOnlyList<string> paths, IngestSettings settings, CancellationToken cancellation, bool skipHashes = false)
    {
        Validate(settings);
        if (paths.Count == 0)
        {
            return DataSet.Empty;
        }

        List<string> warnings = [];
        List<FileProblem> problems = [];
        FoundFile[] found = [.. new FileWalker(warnings, problems, cancellation).Walk(paths).Select(file => file with { SkipsHash = skipHashes })];
        var corrections = CorrectionSet.Read(found, warnings);
        FileResult[] results =
            ReadAll([.. found.Where(file => !CorrectionsFile.IsNamed(file.Path))], settings, corrections, cancellation);

        // A look-alike among good files is passed over, even if a shell's wildcard named it.
        bool hasAny = results.Any(result => result.Problem is null);
        if (Array.Find(results, result => result is { File.NamedDirectly: true, Problem: { } own } && !(own.SetAside && hasAny)) is { } bad)
        {
            throw new InputException(bad.File.Name, bad.Problem!.Cause);
        }

        problems.AddRange(results.Select(result => result.Problem).OfType<FileProblem>());
        if (!hasAny && (problems.Count > 0 || corrections.Sources.Count == 0))
        {
            string causes = string.Concat(problems.Take(ProblemsShown).Select(problem => $" {problem.File}: {problem.Cause}"));
            throw new InputException(string.Join(", ", paths), problems.Count == 0 ? "holds no files." : $"no file could be read.{causes}");
        }

        SourceFile[] files = [.. results.Select(result => result.Source).OfType<SourceFile>(), .. corrections.Sources];
        warnings.AddRange(results.SelectMany(result => result.Warnings).Concat(hasAny ? corrections.Warnings : []));
        if (results.All(result => result.Pieces.Count == 0))
        {
            warnings.Add(
                $"{files[0].Name}: holds only {(hasAny ? "cell areas (areacella)" : "corrections")}. Give it together "
                    + "with the files that it is for.");
        }

        ILookup<bool, AnnualSeries> series = SeriesAssembler.Assemble(
            [.. results.SelectMany(result => result.Pieces)], warnings)
            .ToLookup(one => Variables.IsAgent(one.Variable));
        return new(
            [.. series[false]], files, [.. warnings.Distinct()],
            problems)
        { Agents = [.. series[true]], Corrections = [.. corrections.Applied] };
    }

    /// <summary>Refuses settings that no file could satisfy.</summary>
    public static void Validate(IngestSettings settings)
    {
        if (settings.Variable is { } variable && Variables.Recognise(variable) is null)
        {
            throw InputException.Unknown("ingest.variable", variable, Variables.Names);
        }

        if (settings.Unit is { } unit && UnitOfMeasure.Parse(unit) is null)
        {
            throw InputException.Unknown("ingest.unit", unit, Enum.GetValues<Quantity>().Select(UnitOfMeasure.Examples));
        }

        _ = settings.Encoding is null ? null : TextFile.EncodingNamed(settings.Encoding);
        _ = BasePeriod.Parse(settings.BasePeriod);
    }

    private static FileResult[] ReadAll(
        FoundFile[] files, IngestSettings settings, CorrectionSet corrections, CancellationToken cancellation)
    {
        var cellAreas = new CellAreaFiles(files, cancellation);
        var results = new FileResult[files.Length];
        Concurrently.For(
            files.Length,
            index => results[index] =
                FileReader.Read(new(files[index], settings, cellAreas, cancellation) { Corrections = corrections }),
            Math.Min(FilesAtOnce, Environment.ProcessorCount),
            cancellation);
        return results;
    }
}
