using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Screening;

namespace Calibrate.Engine.Fitting;

/// <summary>
/// Does a temperature fit describe its data? docs/checks.md sets each threshold beside the extreme of the real runs.
/// </summary>
internal static class FitChecks
{
    private const double LeastForcingWPerM2 = 3;
    private const double MostForcingWPerM2 = 13;
    private const double LeastFeedbackWPerM2K = 0.2;
    private const double MostFeedbackWPerM2K = 4;

    // A mean of models has almost no noise, and no emulator follows it exactly, so a miss below the floor always passes.
    private static readonly (double TimesNoise, double Floor) WarmingMiss = (4, 0.45);
    private static readonly (double TimesNoise, double Floor) FluxMiss = (3, 0.6);

    public static IEnumerable<Check> Of(FitResult fit)
    {
        foreach (FitSeries series in fit.Series.Where(series => series.LastFittedYear is not null && IsIdealised(series.Experiment)))
        {
            yield return Misfit(series);
        }

        // It is a parameter of some emulators, and follows from those of the rest.
        double doubling = fit.Derived.TryGetValue("f2x", out double derived) ? derived : fit.ValueOf("f2x");
        (double forcing, double feedback) = (2 * doubling, doubling / fit.Derived["ecs"]);
        yield return Check.Of(
            CheckName.Forcing,
            forcing is >= LeastForcingWPerM2 and <= MostForcingWPerM2,
            $"The fit's forcing of quadrupled CO2 is {forcing:F2} W/m²",
            $"that is impossible, being outside {LeastForcingWPerM2} to {MostForcingWPerM2}");
        yield return Check.Of(
            CheckName.Feedback,
            feedback is >= LeastFeedbackWPerM2K and <= MostFeedbackWPerM2K,
            $"The fit's feedback is {feedback:F2} W/m²/K",
            $"that is impossible, being outside {LeastFeedbackWPerM2K} to {MostFeedbackWPerM2K}");
    }

    // Elsewhere the forcing is not known exactly, so a miss need not be the fit's.
    private static bool IsIdealised(string experiment) =>
        Experiments.DoublingsOf(experiment) is not null || experiment == Experiments.OnePercentCo2;

    // A smooth miss drops out of the change from year to year, whose variance is twice that of white noise.
    private static Check Misfit(FitSeries series)
    {
        double[] misses = [.. series.Misses().Take(series.Years.Count(year => year <= series.LastFittedYear))];
        double rmse = Math.Sqrt(misses.Average(miss => miss * miss));
        double noise = Math.Sqrt(
            misses.Zip(misses.Skip(1), (before, after) => Math.Pow(after - before, 2)).DefaultIfEmpty().Average() / 2);
        (double timesNoise, double floor) = series.Unit == TemperatureFit.FluxUnit ? FluxMiss : WarmingMiss;
        return Check.Of(
            CheckName.Misfit,
            rmse <= Math.Max(floor, timesNoise * noise),
            $"The fit misses {series.Name} by {rmse:F2} {series.Unit}, where the noise is {noise:F2}",
            "it does not describe these data. Free what is held, or try an emulator with more layers");
    }
}
