namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>The areacella files among the user's files. They are looked for only once a grid turns out to have no bounds.</summary>
internal sealed class CellAreaFiles(IReadOnlyList<FoundFile> files, CancellationToken cancellation)
{
    public const string VariableName = "areacella";

    private readonly Lazy<(FoundFile File, string Model, int[] Shape)[]> candidates = new(() => [.. files.SelectMany(Describe)]);

    public (double[] Areas, SourceFile? Source)? Find(string modelKey, int[] shape)
    {
        if (Array.Find(candidates.Value, candidate => candidate.Model == modelKey && candidate.Shape.SequenceEqual(shape)).File is not { } found)
        {
            return null;
        }

        using NetCdfFile file = NetCdfFile.Open(found.Path, found.Start())!;
        return (file.Find(VariableName)!.ReadAll(), found.Identify(cancellation));
    }

    private static IEnumerable<(FoundFile, string, int[])> Describe(FoundFile found)
    {
        try
        {
            using NetCdfFile? file = NetCdfFile.Open(found.Path, found.Start());
            return file?.Find(VariableName) is { } areas ? [(found, NetCdfReader.ModelKey(file, found), areas.Shape)] : [];
        }
        catch (Exception error) when (error is BadFileException or IOException or UnauthorizedAccessException)
        {
            return []; // The file is reported when its own turn comes.
        }
    }
}
