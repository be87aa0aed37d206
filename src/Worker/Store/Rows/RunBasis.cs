namespace Calibrate.Worker.Store.Rows;

/// <summary>What a calibration run made of its data, which the next recalibration is held against.</summary>
internal sealed record RunBasis
{
    public int Version { get; init; } = 1;

    public IReadOnlyList<FittedRun> Fitted { get; init; } = [];

    /// <summary>Its carbon cycle was fitted to a pulse response in the data.</summary>
    public bool HasOwnPulse { get; init; }

    /// <summary>The scenarios, observations and other experiments that it could use.</summary>
    public IReadOnlyList<string> OtherSeries { get; init; } = [];

    public IReadOnlyList<string> UnreadFiles { get; init; } = [];

    public IReadOnlyList<string> LeftOut { get; init; } = [];
}

/// <summary>An abrupt-4xCO2 run of the data.</summary>
/// <param name="Years">Of those that the fit takes.</param>
internal sealed record FittedRun(string Model, string Member, int Years, bool HasFlux);
