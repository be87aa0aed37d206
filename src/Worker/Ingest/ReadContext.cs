using Calibrate.Worker.Ingest.Corrections;
using Calibrate.Worker.Ingest.NetCdf;

namespace Calibrate.Worker.Ingest;

/// <summary>Everything a format's reader needs besides the bytes.</summary>
internal sealed record ReadContext(FoundFile File, IngestSettings Settings, CellAreaFiles CellAreas, CancellationToken Cancellation)
{
    public CorrectionSet Corrections { get; init; } = CorrectionSet.None;

    public List<string> Warnings { get; } = [];

    /// <summary>The lines that say what this file's columns or variables hold.</summary>
    public IReadOnlyList<Correction> Columns =>
        field ??= [.. Corrections.ForFile(File).Where(line => line.Key == CorrectionKey.Column)];

    /// <summary>The user has said what the file holds, which outranks its name and its publisher's layout.</summary>
    public bool IsExplained => Columns.Count > 0;

    public void Warn(string message) => Warnings.Add($"{File.Name}: {message}");

    /// <summary>What the user says that a column or variable of this name holds; null if nothing.</summary>
    public string? MeaningOf(string name) =>
        Corrections.Take(Columns.Where(line => line.Subject.Equals(name, StringComparison.OrdinalIgnoreCase)))?.Value;

    public string Offer(CorrectionKey key, string subject, string value) =>
        Correction.Offer(Correction.ForFile(File, key, subject, value));
}
