namespace Calibrate.Worker.Ingest;

/// <summary>A file in a folder that could not be read.</summary>
internal sealed record FileProblem(string File, string Cause);

/// <summary>Everything that was read from the user's files, before any anomaly is taken.</summary>
internal sealed record DataSet(
    IReadOnlyList<AnnualSeries> Series,
    IReadOnlyList<SourceFile> Files,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<FileProblem> Problems)
{
    public static DataSet Empty { get; } = new([], [], [], []);
}
