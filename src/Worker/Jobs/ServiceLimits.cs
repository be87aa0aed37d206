namespace Calibrate.Worker.Jobs;

/// <summary>What the operator allows. Each refusal names its limit.</summary>
internal sealed record ServiceLimits
{
    public const long BytesPerMegabyte = 1_000_000;

    public int UploadMegabytes { get; init; } = 2000;

    public int QueuedRuns { get; init; } = 2000;

    /// <summary>Of all the data that one run reads, less grids that are kept as means.</summary>
    public int RunMegabytes { get; init; } = 50_000;

    /// <summary>The largest cap that a schedule may have on its files from ESGF.</summary>
    public double EsgfGigabytes { get; init; } = 200;

    /// <summary>With less free space in its home or temporary folder, the service reports itself unhealthy.</summary>
    public int FreeMegabytes { get; init; } = 20;

    public int RunCalibrations { get; init; } = 500;

    /// <summary>Of work, summed over a run's jobs. Waiting does not count.</summary>
    public double RunMinutes { get; init; } = 120;

    /// <summary>For a price that is asked for at once, without the queue.</summary>
    public double PriceSeconds { get; init; } = 15;

    /// <summary>How many such prices may wait their turn.</summary>
    public int WaitingPrices { get; init; } = 32;

    /// <summary>How long a worker may be silent before another takes over its job.</summary>
    public double LeaseSeconds { get; init; } = 30;

    /// <summary>How long watched folders must stay unchanged before they are read.</summary>
    public double SettleSeconds { get; init; } = 10;
}
