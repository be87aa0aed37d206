using Calibrate.Engine.Constraining;

namespace Calibrate.Worker.Runs.Calibration;

/// <summary>The main calibration's SCC for use this year, in USD/tCO2.</summary>
/// <param name="Year">Of emission.</param>
/// <param name="Scc">Null if the calibration is not priced.</param>
/// <param name="Constrained">The same across the constrained ensemble; null if uncertainty is turned off.</param>
internal sealed record Today(int Year, int PriceYear, string Economy, double? Scc, EnsembleScc? Constrained)
{
    public const string FileName = "today.json";

    public int Version { get; init; } = 1;

    /// <summary>The share of the members whose SCC is lower.</summary>
    public double? ShareOfMembersBelow { get; init; }

    /// <summary>What it takes to quote the SCC, or why there is none.</summary>
    public required string Definition { get; init; }

    /// <summary>
    /// From the classic figure to the modular one. Empty unless the calibration has both the classic SCC and today's.
    /// </summary>
    public required IReadOnlyList<BridgeStep> Bridge { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }
}

/// <param name="Scc">After this step.</param>
/// <param name="Change">From the step before. The first is the whole of its SCC, so the changes add up to the last
/// SCC.</param>
internal sealed record BridgeStep(string Name, string Meaning, int Year, int PriceYear, double Scc, double Change);
