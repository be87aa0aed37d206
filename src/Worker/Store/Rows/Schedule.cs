using System.Text.Json.Serialization;
using Calibrate.Worker.Runs;

namespace Calibrate.Worker.Store.Rows;

/// <summary>When to look at which folders, and what to run if their content is new.</summary>
internal sealed class Schedule
{
    public const double UsualMaxSccChange = 0.1;

    public long Id { get; init; }

    public string Name { get; set; } = "";

    /// <summary>In UTC.</summary>
    public string Cron { get; set; } = "";

    /// <summary>Names that the operator gave to folders, never paths.</summary>
    public IReadOnlyList<string> Folders { get; set; } = [];

    public EsgfSubscription? Esgf { get; set; }

    public RunSpecification Specification { get; set; } = new();

    public bool Enabled { get; set; }

    /// <summary>Its runs are what-ifs: they neither become current nor are held.</summary>
    public bool NeverCurrent { get; set; }

    /// <summary>The share of the current SCC by which a move is held.</summary>
    public double MaxSccChange { get; set; } = UsualMaxSccChange;

    public DateTime? ScannedAt { get; set; }

    /// <summary>The last scan that saw all its sources, and got all that it set out to fetch.</summary>
    public DateTime? GoodScanAt { get; set; }

    /// <summary>What the last scan found amiss: files that have left a folder, a failed search, a failed download.</summary>
    public IReadOnlyList<string> Warnings { get; set; } = [];

    /// <summary>What the last scan found on ESGF: changes, and what incomplete models lack.</summary>
    public IReadOnlyList<string> Notes { get; set; } = [];

    /// <summary>What the last scan found.</summary>
    public string? Status { get; set; }

    /// <summary>The files as last stored, so that a scan reads only those whose size or time has changed.</summary>
    [JsonIgnore]
    public IReadOnlyList<SeenFile> Seen { get; set; } = [];
}

internal sealed record FileStamp(string Folder, string Name, long Bytes, DateTime ModifiedAt);

internal sealed record SeenFile(FileStamp Stamp, string Sha256, string DataSetId)
{
    /// <summary>The version of the reader that took it in; 0 from before there was one.</summary>
    public int Reader { get; init; }

    public bool IsCellAreas { get; init; }

    /// <summary>For a grid without bounds, a hash of the cell areas that were at hand when it was averaged.</summary>
    public string? AveragedAmong { get; init; }
}
