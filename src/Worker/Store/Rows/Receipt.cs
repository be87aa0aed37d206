namespace Calibrate.Worker.Store.Rows;

/// <summary>Proof that a write was committed, stored by that write, for whoever did not hear the answer.</summary>
internal sealed class Receipt
{
    public required string Key { get; init; }

    public required DateTime At { get; init; }

    /// <summary>A hash of the request that bore the key; null for the service's own writes.</summary>
    public string? Request { get; init; }

    /// <summary>The row that the request made.</summary>
    public long? MadeId { get; init; }
}
