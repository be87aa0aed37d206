namespace Calibrate.Worker.Ingest;

/// <summary>Why the file being read cannot be used. The loader adds the file's name.</summary>
internal sealed class BadFileException(string cause) : Exception(cause)
{
    /// <summary>The file is sound, but holds something else than is used here, such as a daily maximum.</summary>
    public bool IsSetAside { get; init; }

    public static BadFileException SetAside(string cause) => new(cause) { IsSetAside = true };

    public static BadFileException Truncated(double claimedBytes, long fileBytes) =>
        new($"is truncated: its header claims {claimedBytes:N0} bytes, and it has {fileBytes:N0}. Fetch it again.");

    /// <summary>A piece of the file, cut short and cleaned so that it can stand in a message.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(60).Select(letter => char.IsControl(letter) ? ' ' : letter))}{(text.Length > 60 ? "…" : "")}'";
}
