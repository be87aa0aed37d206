using Calibrate.Worker.Ingest.NetCdf;

namespace Calibrate.Worker.Ingest;

/// <summary>Everything a format's reader needs besides the bytes.</summary>
internal sealed record ReadContext(FoundFile File, IngestSettings Settings, CellAreaFiles CellAreas, CancellationToken Cancellation)
{
    public List<string> Warnings { get; } = [];

    public void Warn(string message) => Warnings.Add($"{File.Name}: {message}");
}
