using Calibrate.Engine;
using Calibrate.Engine.Uncertainty;

namespace Calibrate.Worker.Runs.Calibration;

/// <summary>All of it is under the run's first economy and policy.</summary>
internal sealed record UncertaintySettings
{
    [Setting("Give the SCC's distribution, its elasticities, and the range of the constrained ensemble")]
    public bool Enabled { get; init; } = true;

    [Setting("Climates to draw and price", Minimum = 20, Maximum = 100_000_000)]
    public int Draws { get; init; } = 10_000;

    [Setting("Keep the main calibration's policy in every draw, or solve each draw's own, which is some hundred times slower")]
    public DrawPolicy Policy { get; init; } = DrawPolicy.Fixed;

    [Setting("Seed of the draws", Minimum = 0, Maximum = int.MaxValue)]
    public int Seed { get; init; } = 1;

    [Setting("Calibrations to choose that bracket and represent the ensemble; 0 for none", Minimum = 0, Maximum = 100)]
    public int Representatives { get; init; } = 3;
}
