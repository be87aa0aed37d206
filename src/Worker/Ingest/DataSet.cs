using System.Text.Json.Serialization;

namespace Calibrate.Worker.Ingest;

/// <summary>A file that could not be read, or that holds nothing of use.</summary>
internal sealed record FileProblem(string File, string Cause)
{
    /// <inheritdoc cref="BadFileException.IsSetAside"/>
    public bool SetAside { get; init; }

    public override string ToString() => $"{File} was {(SetAside ? "set aside" : "not read")}: {Cause}";
}

/// <summary>Everything that was read from the user's files, before any anomaly is taken.</summary>
internal sealed record DataSet(
    IReadOnlyList<AnnualSeries> Series,
    IReadOnlyList<SourceFile> Files,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<FileProblem> Problems)
{
    public static DataSet Empty { get; } = new([], [], [], []);

    /// <summary>Each line of a corrections file that was applied, with its place.</summary>
    public IReadOnlyList<string> Corrections { get; init; } = [];

    /// <summary>The forcing of single agents, which comes with a publisher's total.</summary>
    [JsonIgnore]
    public IReadOnlyList<AnnualSeries> Agents { get; init; } = [];
}
