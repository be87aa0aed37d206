namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>The areacella files among the user's files. They are looked for only once a grid turns out to have no bounds.</summary>
internal sealed class CellAreaFiles(IReadOnlyList<FoundFile> files, CancellationToken cancellation)
{
    public const string VariableName = "areacella";

    private readonly Lazy<(FoundFile File, (string Model, string Grid) Key, int[] Shape)[]> candidates =
        new(() => [.. files.SelectMany(Describe)]);

    /// <summary>A grid has asked, so its means depend on more than its own bytes.</summary>
    public bool WereConsulted => candidates.IsValueCreated;

    public (double[] Areas, SourceFile? Source)? Find((string Model, string Grid) key, Grid grid)
    {
        bool Serves((string Model, string Grid) own) =>
            own.Model == key.Model && (own.Grid == key.Grid || own.Grid == "" || key.Grid == "");
        if (Array.Find(candidates.Value, candidate => Serves(candidate.Key) && candidate.Shape.Order().SequenceEqual(grid.Shape.Order())).File is not { } found)
        {
            return null;
        }

        using NetCdfFile file = NetCdfFile.Open(found.Path, found.Start())!;
        NetCdfVariable areas = file.Find(VariableName)!;
        return areas switch
        {
            _ when grid.IsCoveredBy(areas) => (grid.Spread(areas, areas.ReadAll()), found.Identify(cancellation)),
            _ when areas.Shape.SequenceEqual(grid.Shape) => (areas.ReadAll(), found.Identify(cancellation)),
            _ => null,
        };
    }

    private static IEnumerable<(FoundFile, (string, string), int[])> Describe(FoundFile found)
    {
        try
        {
            using NetCdfFile? file = NetCdfFile.Open(found.Path, found.Start());
            return file?.Find(VariableName) is { } areas ? [(found, NetCdfReader.GridKey(file, found), areas.Shape)] : [];
        }
        catch (Exception error) when (error is BadFileException or IOException or UnauthorizedAccessException)
        {
            return []; // The file is reported when its own turn comes.
        }
    }
}
