using Calibrate.Engine.Fitting.Sampling;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>What the chains found, and whether they can be trusted.</summary>
internal static class PosteriorBlocks
{
    // More than a temperature and a carbon fit are shown one to a row.
    private const int MostInFull = 2;

    public static Block[] Of(IReadOnlyList<PosteriorSummary> posteriors) => posteriors.Count <= MostInFull
        ? [.. posteriors.Select(One)]
        : [new Details($"The chains of {posteriors.Count} fits: {posteriors.Count(posterior => posterior.Converged)} converged", [Overview(posteriors)])];

    public static Table One(PosteriorSummary posterior) => new(
        $"Posterior of the fit to {posterior.Target}",
        ["Name", "Median", "Standard deviation", "5 %", "95 %", "R-hat", "Effective draws"],
        posterior.Parameters.Select(Cell[] (one) =>
        [
            one.Key,
            Cell.Number(one.Value.Median),
            Cell.Number(one.Value.StandardDeviation, "S2"),
            Cell.Number(one.Value.Interval.Low),
            Cell.Number(one.Value.Interval.High),
            Cell.Number(one.Value.RHat, "F3"),
            Cell.Number(one.Value.EffectiveDraws, "F0"),
        ]))
    { Note = $"{posterior.Draws:N0} draws from {posterior.Chains} chains, which {(posterior.Converged ? "converged" : "did not converge")}." };

    private static Table Overview(IReadOnlyList<PosteriorSummary> posteriors) => new(
        "",
        ["Fit", "Chains", "Largest R-hat", "Fewest effective draws", "ECS, 5 % (K)", "ECS, 95 % (K)"],
        posteriors.Select(Cell[] (posterior) =>
        [
            posterior.Target,
            Wording.Convergence(posterior.Converged),
            Cell.Number(posterior.RHat, "F3"),
            Cell.Number(posterior.EffectiveDraws, "F0"),
            Cell.Number(posterior.Parameters.GetValueOrDefault("ecs")?.Interval.Low, "F2"),
            Cell.Number(posterior.Parameters.GetValueOrDefault("ecs")?.Interval.High, "F2"),
        ]));
}
