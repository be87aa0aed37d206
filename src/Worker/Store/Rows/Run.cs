using System.Text.Json.Serialization;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Runs;

namespace Calibrate.Worker.Store.Rows;

internal enum RunState
{
    Queued,
    Running,
    Succeeded,
    Failed,
    Cancelled,
}

/// <summary>One run, from the moment that it is taken in. Rows are also what the API returns, so their names are promised.</summary>
internal sealed class Run
{
    public long Id { get; init; }

    public RunState State { get; set; }

    /// <summary>Its data are the ids of data sets, which are hashes of their content.</summary>
    public required RunSpecification Specification { get; init; }

    public required string ProgramVersion { get; set; }

    public long? ScheduleId { get; init; }

    public required DateTime SubmittedAt { get; init; }

    public DateTime? StartedAt { get; set; }

    public DateTime? FinishedAt { get; set; }

    public string Stage { get; set; } = "Waiting for a worker";

    /// <summary>Of <see cref="Total"/> parts of the stage.</summary>
    public int Done { get; set; }

    public int Total { get; set; }

    /// <summary>Summed over its finished jobs.</summary>
    public double WorkSeconds { get; set; }

    /// <summary>How many of its jobs were taken over from a worker that had gone silent.</summary>
    public int Restarts { get; set; }

    /// <summary>The calibrations that no earlier run had computed from the same inputs.</summary>
    public IReadOnlyList<string> Computed { get; set; } = [];

    public string? Error { get; set; }

    /// <summary>What it did to the current calibration, and why.</summary>
    public string? Outcome { get; set; }

    /// <summary>It waits for a person to approve it. A decision or a later recalibration ends the wait.</summary>
    public bool Held { get; set; }

    /// <summary>Why it did not become current by itself. They stay when it is approved.</summary>
    public IReadOnlyList<Doubt> Doubts { get; set; } = [];

    /// <summary>It used bytes that have been withdrawn.</summary>
    public bool Stale { get; set; }

    /// <summary>Files of its data sets that it does not read, because they were withdrawn when it was queued.</summary>
    public IReadOnlyList<SourceFile> Omitted { get; init; } = [];

    /// <summary>Null unless it is a finished calibration run, and in runs from before these were kept.</summary>
    [JsonIgnore]
    public RunBasis? Basis { get; set; }

    /// <summary>The main one first. A list of runs holds only that one.</summary>
    public List<StoredCalibration> Calibrations { get; init; } = [];

    public List<RunFile> Files { get; init; } = [];

    [JsonIgnore]
    public List<RunInput> Inputs { get; init; } = [];

    /// <summary>Tries that the webhook has left; zero once it is delivered, or if it is not wanted.</summary>
    [JsonIgnore]
    public int AnnouncementsLeft { get; set; }

    [JsonIgnore]
    public bool IsActive => State is RunState.Queued or RunState.Running;
}

/// <param name="Summary">A few words, such as "16 → 3 models".</param>
internal sealed record Doubt(string Summary, string Detail);

/// <summary>A file that a run wrote.</summary>
internal sealed class RunFile
{
    [JsonIgnore]
    public long RunId { get; init; }

    public required string Path { get; init; }

    public required string Sha256 { get; init; }

    public required long Bytes { get; init; }
}

/// <summary>A data set that a run is built on, directly or through a stored calibration.</summary>
internal sealed class RunInput
{
    public long RunId { get; init; }

    public required string DataSetId { get; init; }

    /// <summary>The hashes of those of its files that the run does not rest on.</summary>
    public IReadOnlyList<string> Omitted { get; init; } = [];
}
