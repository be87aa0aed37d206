using Calibrate.Engine.Numerics.Control;
using Calibrate.Engine.Policy;

namespace Calibrate.Worker.Runs.Sweep;

/// <param name="Varied">The settings' names, in the order given.</param>
internal sealed record SweepResult(IReadOnlyList<string> Varied, IReadOnlyList<SweepPoint> Points, IReadOnlyList<string> Warnings, Provenance Provenance)
    : RunResult;

/// <summary>One solve of a sweep. The SCCs are those of the SCC's year, in USD/tCO2 of the price year.</summary>
/// <param name="Settings">The value of each varied setting.</param>
/// <param name="Accepted">Whether the four tests accept the climate with those values.</param>
/// <param name="PeakWarming">K.</param>
internal sealed record SweepPoint(
    string Climate,
    IReadOnlyDictionary<string, object> Settings,
    bool Accepted,
    string Economy,
    PolicyRule Policy,
    int StartYear,
    int SccYear,
    int PriceYear,
    double? Scc,
    double? SccStock,
    double? PeakWarming,
    double? Welfare,
    ControlStop Stop,
    double OptimalityResidual,
    string? Failure)
{
    public bool Converged => Failure is null;
}
