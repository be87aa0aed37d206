using System.ComponentModel.DataAnnotations.Schema;
using System.Text.Json.Serialization;
using Calibrate.Worker.Ingest;

namespace Calibrate.Worker.Store.Rows;

/// <summary>Files that were uploaded together, or one file from a watched folder.</summary>
internal sealed class StoredDataSet
{
    /// <summary>A hash of the files' names and contents and of how they are read.</summary>
    public required string Id { get; init; }

    public required string Name { get; init; }

    /// <summary>The watched folder that it came from; null for an upload.</summary>
    public string? Folder { get; init; }

    public required DateTime AddedAt { get; init; }

    public required IReadOnlyList<SourceFile> Files { get; init; }

    public required IngestSettings Ingest { get; init; }

    public required int SeriesCount { get; init; }

    public required int WarningCount { get; init; }

    /// <summary>Why it is withdrawn; null while it is in use.</summary>
    public string? Withdrawn { get; set; }

    /// <summary>Why each of its withdrawn files is, by SHA-256, whichever data set it was withdrawn from.</summary>
    [NotMapped]
    public IReadOnlyDictionary<string, string> WithdrawnFiles { get; set; } = new Dictionary<string, string>();

    /// <summary>Where the global means of its one file are kept, if that is a grid whose bytes are not.</summary>
    [JsonIgnore]
    public string? MeansKey { get; init; }
}
