namespace Calibrate.Worker.Store.Rows;

/// <summary>Bytes that must not be used, under whatever name and in whatever data set.</summary>
internal sealed class WithdrawnFile
{
    public required string Sha256 { get; init; }

    public required string Reason { get; set; }

    /// <summary>False for a retraction on ESGF, which ends if the same bytes are published again.</summary>
    public required bool ByHand { get; set; }

    public required DateTime At { get; init; }
}
