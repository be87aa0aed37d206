using System.Text.Json.Serialization;
using Calibrate.Worker.Runs;

namespace Calibrate.Worker.Store.Rows;

/// <summary>When to look at which folders, and what to run if their content is new.</summary>
internal sealed class Schedule
{
    public long Id { get; init; }

    public string Name { get; set; } = "";

    /// <summary>In UTC.</summary>
    public string Cron { get; set; } = "";

    /// <summary>Names that the operator gave to folders, never paths.</summary>
    public IReadOnlyList<string> Folders { get; set; } = [];

    public RunSpecification Specification { get; set; } = new();

    public bool Enabled { get; set; }

    public DateTime? ScannedAt { get; set; }

    /// <summary>What the last scan found.</summary>
    public string? Status { get; set; }

    /// <summary>The files as last stored, so that a scan reads only those whose size or time has changed.</summary>
    [JsonIgnore]
    public IReadOnlyList<SeenFile> Seen { get; set; } = [];
}

internal sealed record FileStamp(string Folder, string Name, long Bytes, DateTime ModifiedAt);

internal sealed record SeenFile(FileStamp Stamp, string Sha256, string DataSetId);
