using Calibrate.Engine;

namespace Calibrate.Worker.Store.Rows;

internal enum EsgfProject
{
    Cmip5,
    Cmip6,
    Cmip7,
}

/// <summary>What a schedule takes from ESGF.</summary>
internal sealed record EsgfSubscription
{
    public const double UsualGigabytes = 20;

    [Setting("Version of this format", Minimum = 1, Maximum = 1)]
    public int Version { get; init; } = 1;

    [Setting("An ESGF index to search; the operator names them")]
    public required string Index { get; init; }

    [Setting("The project to search ESGF for")]
    public EsgfProject Project { get; init; } = EsgfProject.Cmip7;

    [Setting("Only these models of ESGF", Unset = "every one that is complete")]
    public IReadOnlyList<string> Models { get; init; } = [];

    [Setting("The most that the files from ESGF may take up", Unit = "GB", Minimum = 0)]
    public double MaxGigabytes { get; init; } = UsualGigabytes;

    [Setting("Downloads to use although the index gives another checksum, by their SHA-256, each with the reason")]
    public IReadOnlyDictionary<string, string> Accept { get; init; } = new Dictionary<string, string>();
}
