using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Preparation;

/// <summary>The year of the control run that parallels a run's first.</summary>
/// <param name="Doubt">Why it is not certain; null if it is.</param>
/// <param name="Rivals">The other years that it could then be, or the ends of their range.</param>
internal sealed record Branch(int Year, string? Doubt, int[] Rivals)
{
    private const double WholeYear = 0.1;

    public static int StartOf(AnnualSeries series) => series.Origin.FirstYear ?? series.Years[0];

    /// <param name="parent">The run between this one and the control, if there is one.</param>
    public static Branch Of(AnnualSeries run, AnnualSeries control, AnnualSeries? parent)
    {
        if (parent is not null && !run.Origin.IsBranchConfirmed)
        {
            Branch earlier = Of(parent, control, null);
            return new(
                earlier.Year + Flat10.BranchYear, earlier.Doubt,
                [.. earlier.Rivals.Select(year => year + Flat10.BranchYear)]);
        }

        (int start, int first, int last) = (StartOf(run), StartOf(control), control.Years[^1]);
        bool InControl(double year) => year >= first - 1 && year <= last;

        // A scenario's branch time is a year of its history, and says nothing of the control run.
        bool leavesControl = run.Origin.IsBranchConfirmed || run.Origin.ParentExperiment.Length == 0
            || ExperimentNames.IsControl(run.Origin.ParentExperiment);
        double? time = leavesControl && !run.Origin.IsBranchConfirmed ? run.Origin.BranchTime : null;
        double? stated = leavesControl
            ? run.Origin.BranchYear ?? (time is { } own ? control.Origin.YearOfTime?.Invoke(own) : null)
            : null;
        if (stated is { } year && InControl(year))
        {
            return Math.Abs(year - Math.Round(year)) > WholeYear && time is { } raw && raw % 1 == 0 && InControl(raw)
                ? new(
                    (int)Math.Round(year),
                    $"the branch time {time} falls within year {year:F1} of the control, and may be meant as a year",
                    [(int)raw])
                : new((int)Math.Round(year), null, []);
        }

        string doubt = stated is null
            ? "no branch time is given"
            : $"the branch time, year {stated:F0}, is outside the control run";
        int latest = Math.Max(first, last - Math.Min(run.Years[^1] - start, Protocol.Abrupt.Span.Last - 1));

        // Runs that begin in one year of one calendar have been lined up already.
        return stated is null && start == first
            ? new(start, doubt, [])
            : new(InControl(start) ? start : first, doubt, [first, latest]);
    }
}
