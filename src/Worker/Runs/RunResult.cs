using System.Text.Json.Serialization;

namespace Calibrate.Worker.Runs;

/// <summary>What the result.json of every kind of run begins with.</summary>
internal abstract record RunResult
{
    public const int CurrentVersion = 1;

    [JsonPropertyOrder(-1)]
    public int Version { get; } = CurrentVersion;
}
