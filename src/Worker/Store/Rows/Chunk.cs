namespace Calibrate.Worker.Store.Rows;

/// <summary>One compressed piece of a stored file.</summary>
internal sealed class Chunk
{
    public required string Key { get; init; }

    public required int Position { get; init; }

    public required byte[] Bytes { get; init; }
}

/// <summary>
/// The file under <see cref="Key"/> takes numbers from the one under <see cref="Needs"/>, which must outlast it.
/// </summary>
internal sealed class ContentLink
{
    public required string Key { get; init; }

    public required string Needs { get; init; }
}
