using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Sources.Esgf;

/// <param name="Path">From the folder's root.</param>
/// <param name="Listed">The index's checksum.</param>
/// <param name="AcceptedBecause">Why it is used although it does not match; null if it does.</param>
internal sealed record FetchedFile(
    string Dataset, string Path, long Bytes, DateTime ModifiedAt, string Sha256, string Listed, string? AcceptedBecause);

internal sealed record FetchedModel(string Model, RunChoice Choice, IReadOnlyList<FetchedFile> Files)
{
    public bool IsRetracted(IReadOnlyDictionary<string, Standing> standings) =>
        Files.Any(file => standings.GetValueOrDefault(file.Dataset) == Standing.Retracted);
}

/// <summary>The record of what a folder holds from ESGF, and has held.</summary>
internal sealed record Manifest
{
    public const int CurrentVersion = 1;

    public int Version { get; init; } = CurrentVersion;

    public required EsgfProject Project { get; init; }

    /// <summary>Each is whole and verified.</summary>
    public IReadOnlyList<FetchedModel> Models { get; init; } = [];

    /// <summary>Files that were once in use, so that a late retraction still finds their bytes.</summary>
    public IReadOnlyList<FetchedFile> Former { get; init; } = [];

    /// <summary>The ids of those of its datasets, past and present, that are retracted.</summary>
    public IReadOnlyList<string> Retracted { get; init; } = [];

    public IEnumerable<FetchedFile> InUse() => Models.SelectMany(model => model.Files);

    public IEnumerable<string> Acceptances() => InUse().Where(file => file.AcceptedBecause is not null)
        .Select(file => $"{file.Path} differs from the index's checksum, and was accepted: {file.AcceptedBecause}");

    public Manifest Without(FetchedModel? model) => model is null
        ? this
        : this with { Models = [.. Models.Where(other => other != model)], Former = [.. Former.Union(model.Files)] };

    public Manifest With(FetchedModel model) => this with
    {
        Models = [.. Models.Append(model).OrderBy(one => one.Model, StringComparer.Ordinal)],
        Former = [.. Former.ExceptBy(model.Files.Select(file => (file.Path, file.Sha256)), file => (file.Path, file.Sha256))],
    };
}
