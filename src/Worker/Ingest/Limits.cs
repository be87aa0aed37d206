namespace Calibrate.Worker.Ingest;

/// <summary>The largest inputs that are read. Each is checked before the memory or time that it guards is spent.</summary>
internal static class Limits
{
    public const int Files = 100_000;
    public const int FolderDepth = 32;
    public const int TableBytes = 500_000_000;
    public const int SettingsBytes = 10_000_000;
    public const int TableColumns = 20_000;
    public const int SeriesPerFile = 100_000;
    public const int ValuesPerTable = 20_000_000;
    public const int HeaderEntries = 10_000;
    public const int AttributeBytes = 16_000_000;
    public const int Dimensions = 8;
    public const int GridCells = 30_000_000;
    public const int TimeSteps = 5_000_000;
    public const int Year = 100_000;
}
