using System.Text.Json.Serialization;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Constraining;

namespace Calibrate.Worker.Runs.Calibration;

/// <summary>
/// Calibrations under the real history, beside the record. Warming is that of the last ten years, in K above 1850–1900.
/// </summary>
/// <param name="Year">The last of those years, and that of the CO2, which is in ppm.</param>
/// <param name="EnsembleWarming">Null without the constrained ensemble.</param>
internal sealed record AgainstObservations(
    int Year, double ObservedWarming, double ObservedCo2, Spread? EnsembleWarming, IReadOnlyList<HindcastResult> Calibrations)
{
    [JsonIgnore]
    public ObservedWorld World { get; private init; } = null!;

    public static AgainstObservations Of(IEnumerable<CalibrationResult> calibrations, ObservedWorld world)
    {
        History history = world.History;
        YearWindow decade = history.LastDecade;
        HindcastResult Replay(CalibrationResult one)
        {
            var paths = Hindcast.Of(one.Calibration.ToClimate(), history);
            return new(
                one.Name, paths.ConcentrationPpm.At(history.LastYear), decade.MeanOf(paths.WarmingByEmissionsK),
                decade.MeanOf(paths.WarmingByForcingK), paths);
        }

        return new(
            history.LastYear,
            decade.MeanOf(history.WarmingK),
            history.ConcentrationPpm.At(history.LastYear),
            world.Ensemble?.WarmingK.SpreadOver(decade),
            [.. calibrations.Where(one => one.Calibration.FailedFits.Count == 0).Select(Replay)])
        {
            World = world,
        };
    }
}

/// <inheritdoc cref="Hindcast"/>
internal sealed record HindcastResult(
    string Name, double Co2, double WarmingByEmissions, double WarmingByForcing, [property: JsonIgnore] Hindcast Paths);
