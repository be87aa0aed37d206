namespace Calibrate.Worker.Ingest;

/// <param name="Name">The path from the folder that the user gave, or the file's own name.</param>
/// <param name="NamedDirectly">The user named this very file, so a fault in it stops the whole load.</param>
internal sealed record FoundFile(string Path, string Name, bool NamedDirectly)
{
    public bool SkipsHash { get; init; }

    /// <summary>
    /// Stands for the path in matching a grid with its cell areas, where the folders above must say nothing.
    /// </summary>
    public string? LabelPath { get; init; }

    /// <summary>The first bytes. A pipe or a device has no length, and is never opened.</summary>
    public byte[] Start()
    {
        var file = new FileInfo(Path);
        if ((file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file).Length == 0)
        {
            throw new BadFileException("is empty.");
        }

        using FileStream stream = File.OpenRead(Path);
        byte[] start = new byte[512];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }

    public SourceFile Identify(CancellationToken cancellation)
    {
        using FileStream stream = File.OpenRead(Path);
        return SkipsHash ? new(Name, "", stream.Length) : SourceFile.Of(Name, stream, cancellation);
    }
}
