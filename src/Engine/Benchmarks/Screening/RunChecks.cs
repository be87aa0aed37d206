using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Calibrate.Engine.Benchmarks.Screening;

/// <summary>Are the data what they claim? docs/checks.md sets each threshold beside the extreme of the real runs.</summary>
internal static class RunChecks
{
    /// <summary>Fewer years say nothing, and are too few to fit.</summary>
    public const int FewestYears = 20;

    private const int YearsEachSide = 5;
    private const double LargestLeapK = 1;
    private const double LargestLeapAtJoinK = 0.6;
    private const double LargestLeapWPerM2 = 2.5;

    // A step run is still warming fast until then.
    private const int SettledYear = 15;

    private const double LargestFirstYearsK = 0.6;
    private const double LeastTransientResponseK = 0.5;

    public static Check[] Of(ModelRun run)
    {
        if (Experiments.DoublingsOf(run.Experiment) is double doublings)
        {
            return run.WarmingK.Between(1, Protocol.Abrupt.Span.Last).Years.Length < FewestYears
                ? []
                : [.. new StepChecks(run, doublings).All(), .. Leaps(run, SettledYear)];
        }

        return run.Experiment == Experiments.OnePercentCo2
            ? [.. Ramp(run), .. Leaps(run, int.MinValue)]
            : [.. Join(run), .. Leap(run.WarmingK, "Warming", "K", LargestLeapK)];
    }

    /// <summary>
    /// A control may drift, since the drift is subtracted, but not as a forced run does, and it may not leap.
    /// </summary>
    /// <param name="unit">K or W/m².</param>
    public static IEnumerable<Check> OfControl(YearSeries control, string quantity, string unit)
    {
        const double FastestPerCentury = 1.2;
        const double SmallestThatCounts = 0.7;
        if (control.Years.Length < FewestYears)
        {
            return [];
        }

        double perCentury = 100 * Fit.Line([.. control.Years.Select(year => (double)year)], control.Values).B;
        double inAll = Math.Abs(perCentury) * (control.Years[^1] - control.Years[0]) / 100;
        double noiseScale = unit == "K" ? 1 : 2;
        var drift = Check.Of(
            CheckName.SteadyControl,
            Math.Abs(perCentury) <= FastestPerCentury || inAll <= noiseScale * SmallestThatCounts,
            $"The control's {quantity} drifts by {perCentury:F2} {unit} a century",
            "a control is steady, so this is a forced run or a spin-up");
        IEnumerable<Check> leap =
            Leap(control, $"The control's {quantity}", unit, unit == "K" ? LargestLeapK : LargestLeapWPerM2);
        return [drift, .. leap.Select(check => check with { Name = CheckName.SteadyControl })];
    }

    private static IEnumerable<Check> Ramp(ModelRun run)
    {
        if (run.WarmingK.Years.Length < FewestYears)
        {
            yield break;
        }

        if (Protocol.TransientResponse.IsCoveredBy(run.WarmingK))
        {
            double responseK = Protocol.TransientResponse.MeanOf(run.WarmingK);
            yield return Check.Of(
                responseK < 0 ? CheckName.WarmingSign : CheckName.StartsSmall,
                responseK > LeastTransientResponseK,
                $"Warming is {responseK:F2} K when CO2 has doubled",
                "its sign or its zero is wrong, or this is another experiment");
        }

        if (run.WarmingK.Between(1, YearsEachSide).Values is { Length: > 0 } first)
        {
            yield return Check.Of(
                CheckName.StartsSmall,
                Math.Abs(first.Average()) <= LargestFirstYearsK,
                $"Warming averages {first.Average():F2} K in its first five years",
                "it should start near zero, so its first years are missing, its zero has an offset, or this is "
                    + "another experiment");
        }
    }

    private static IEnumerable<Check> Join(ModelRun run)
    {
        int index = run.JoinYear is int year ? Array.FindIndex(run.WarmingK.Years, own => own >= year) : -1;
        if (index >= YearsEachSide && index + YearsEachSide <= run.WarmingK.Years.Length && IsUnbroken(run.WarmingK, index))
        {
            double change = ChangeAt(run.WarmingK, index);
            yield return Check.Of(
                CheckName.Join,
                Math.Abs(change) <= LargestLeapAtJoinK,
                $"Warming changes by {change:F2} K where the scenario joins its history, in {run.JoinYear}",
                "that is a leap, so they have different zeros or are not of one run");
        }
    }

    private static IEnumerable<Check> Leaps(ModelRun run, int fromYear) =>
    [
        .. Leap(run.WarmingK.Between(fromYear, int.MaxValue), "Warming", "K", LargestLeapK),
        .. run.NetFluxWPerM2 is null
            ? []
            : Leap(run.NetFluxWPerM2.Between(fromYear, int.MaxValue), "The net flux", "W/m²", LargestLeapWPerM2),
    ];

    private static IEnumerable<Check> Leap(YearSeries series, string subject, string unit, double largest)
    {
        int[] places = [.. Enumerable.Range(YearsEachSide, Math.Max(0, series.Years.Length - 2 * YearsEachSide + 1))
            .Where(index => IsUnbroken(series, index))];
        if (places.Length > 0)
        {
            // Medians place a leap only to within two years, so the largest single rise near it names the year.
            int near = places.MaxBy(index => Math.Abs(ChangeAt(series, index)));
            int at = Enumerable.Range(near - 4, 9).MaxBy(index => Math.Abs(series.Values[index] - series.Values[index - 1]));
            double change = ChangeAt(series, near);
            yield return Check.Of(
                CheckName.NoLeap,
                Math.Abs(change) <= largest,
                $"{subject} changes by at most {Math.Abs(change):F2} {unit} from five years to the next, near year "
                    + $"{series.Years[at]}",
                "that is a leap, so its pieces have different offsets or are not of one run");
        }
    }

    private static bool IsUnbroken(YearSeries series, int index) =>
        series.Years[index + YearsEachSide - 1] - series.Years[index - YearsEachSide] <= 3 * YearsEachSide;

    // Medians, since one cold year after an eruption is no leap.
    private static double ChangeAt(YearSeries series, int index) =>
        series.Values[index..(index + YearsEachSide)].Median() - series.Values[(index - YearsEachSide)..index].Median();
}
