using Calibrate.Engine.Fitting;
using Calibrate.Worker.Reports.Model;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>A fit's parameters beside the published ones, how well they are known, and how other emulators fare.</summary>
internal static class EstimateBlocks
{
    public static Block[] Of(FitResult fit) =>
    [
        Parameters(fit),
        .. fit.Correlations.Count > 1 ? [new Details("Correlations between the parameters", [Correlations(fit)])] : (Block[])[],
        .. fit.Optima.Count > 1 ? [Optima(fit)] : (Block[])[],
        .. fit.Posterior is { } posterior ? [PosteriorBlocks.One(posterior)] : (Block[])[],
        .. fit.Ranking.Count > 0 ? [Ranking(fit)] : (Block[])[],
    ];

    private static Table Parameters(FitResult fit)
    {
        Cell[] Row(string name, Estimate estimate) =>
        [
            fit.Fixed.ContainsKey(name) ? $"{name} (held)" : name,
            Cell.Number(estimate.Value),
            Cell.Number(estimate.StandardError, "S2"),
            Cell.Number(estimate.Interval?.Low),
            Cell.Number(estimate.Interval?.High),
            .. fit.Published.Values.Select(values => Cell.Number(values.GetValueOrDefault(name, double.NaN), "S3")),
            estimate.Unit,
        ];

        return new Table(
            "Parameters",
            ["Name", "Value", "Standard error", "5 %", "95 %", .. fit.Published.Keys, "Unit"],
            [
                .. fit.Parameters.Select(one => Row(one.Key, one.Value)),
                .. fit.Fixed.Select(one => Row(one.Key, new(one.Value, null, fit.Units[one.Key]))),
                .. fit.Derived.ExceptBy(fit.Parameters.Keys.Concat(fit.Fixed.Keys), one => one.Key)
                    .Select(one => Row(one.Key, new(one.Value, fit.DerivedStandardErrors.GetValueOrDefault(one.Key, double.NaN), fit.Units[one.Key]))),
            ])
        { Note = Basis(fit) };
    }

    private static string Basis(FitResult fit)
    {
        string correlations = string.Join(", ", fit.SeriesNoise.Select(noise => $"{noise.Autocorrelation:F2} in {noise.Series}"));
        return fit.Loss == Loss.Max ? "The largest error is no likelihood, so there are no standard errors."
            : fit.Noise == NoiseModel.Ar1 ? $"Intervals are by profile likelihood, under AR(1) noise with an autocorrelation of {correlations}."
            : $"Intervals are by profile likelihood, and take the errors as independent. Their autocorrelation is {correlations}. "
                + "The further that is above zero, the more the intervals are too narrow.";
    }

    private static Table Correlations(FitResult fit) => new(
        "",
        ["", .. fit.Parameters.Keys],
        fit.Parameters.Keys.Zip(fit.Correlations, Cell[] (name, row) => [name, .. row.Select(value => Cell.Number(value, "F2"))]));

    private static Table Optima(FitResult fit) => new(
        "Distinct optima",
        ["Cost", "Starts", .. fit.Parameters.Keys],
        fit.Optima.Select(Cell[] (one) =>
            [Cell.Number(one.Cost, "S5"), Cell.Number(one.Starts, "F0"), .. one.Parameters.Values.Select(value => Cell.Number(value))]));

    public static Table Ranking(FitResult fit)
    {
        (double? leastAic, double? leastBic) = (fit.Ranking.Min(one => one.Aic), fit.Ranking.Min(one => one.Bic));
        return new Table(
            $"Emulators fitted to {fit.Target}, best first",
            ["Emulator", "Parameters", "RMSE, fitted", "RMSE, left out", "Its rank", "ΔAIC", "ΔBIC", "Its rank", ""],
            fit.Ranking.Select(Cell[] (one) =>
            [
                one.Emulator,
                Cell.Number(one.FreeParameters, "F0"),
                Cell.Number(one.Rmse, "S3"),
                Cell.Number(one.HeldOutError, "S3"),
                Cell.Number(one.HeldOutRank, "F0"),
                Cell.Number(one.Aic - leastAic, "F0"),
                Cell.Number(one.Bic - leastBic, "F0"),
                Cell.Number(one.BicRank, "F0"),
                one.Failure,
            ]))
        { Note = $"In order of the two errors together. Those within {Numbers.Percent(EmulatorRanking.Tie)} of the least are a tie, which BIC breaks." };
    }
}
