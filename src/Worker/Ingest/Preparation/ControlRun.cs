using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Screening;
using Calibrate.Worker.Ingest.Corrections;
using MathNet.Numerics;

namespace Calibrate.Worker.Ingest.Preparation;

/// <summary>Takes anomalies from the straight line through the years of a control run that parallel the experiment.</summary>
internal sealed class ControlRun(AnnualSeries run, AnnualSeries control, Branch branch)
{
    // A line through less of the run follows the weather, and would extend it as drift.
    private const double LeastShareForDrift = 2.0 / 3;

    // Weather persists for years, so a slope must be many of its white-noise standard errors to be drift.
    private const double DriftInStandardErrors = 6;

    // An offset of this much moves the ECS by 1.5 %.
    private const double MaterialK = 0.1;

    private readonly int start = Branch.StartOf(run);

    public List<string> Warnings { get; } = [];

    public Check[] Checks =>
    [
        .. RunChecks.OfControl(
            control.ToYearSeries(), control.Unit == "K" ? "temperature" : "net flux", control.Unit == "K" ? "K" : "W/m²"),
    ];

    public AnnualSeries Subtract()
    {
        if (branch.Doubt is not null)
        {
            RequireBranchImmaterial();
            Warnings.Add($"{branch.Doubt}; the run is taken to branch in the control's year {branch.Year}.");
        }

        int shift = branch.Year - start;
        YearSeries parallel = control.ToYearSeries().Between(branch.Year, run.Years[^1] + shift);
        bool isLongEnough = parallel.Years.Length >= Math.Max(
            2, LeastShareForDrift * Math.Min(run.Years.Length, Protocol.Abrupt.Span.Last));
        YearSeries basis = isLongEnough ? parallel : control.ToYearSeries();
        (double intercept, double slope) = isLongEnough || HasDrift(basis) ? LineThrough(basis) : (basis.Values.Average(), 0);

        string step = $"Subtracted the line through years {basis.Years[0]}-{basis.Years[^1]} of {control.Label}, "
            + $"which drifts by {100 * slope:G3} {control.Unit} a century.";
        if (!isLongEnough && slope == 0)
        {
            step = $"Subtracted the mean of {control.Label}.";
            Warnings.Add(
                $"only {parallel.Years.Length} years of the control run follow the branch, so its mean is used and no "
                    + "drift is removed.");
        }
        else if (basis.Years[^1] < run.Years[^1] + shift)
        {
            Warnings.Add(
                $"the control run ends {run.Years[^1] + shift - basis.Years[^1]} years early, so its drift is "
                    + "extrapolated.");
        }

        return run with
        {
            Values = [.. run.Years.Zip(run.Values, (year, value) => value - (intercept + slope * (year + shift)))],
            IsAnomaly = true,
            SourceHashes = [.. run.SourceHashes.Union(control.SourceHashes)],
            Steps =
            [
                .. run.Steps.Union(control.Steps.Where(own => own.StartsWith("Corrected", StringComparison.Ordinal))), step,
            ],
        };
    }

    private static (double Intercept, double Slope) LineThrough(YearSeries series) =>
        Fit.Line([.. series.Years.Select(year => (double)year)], series.Values);

    private static bool HasDrift(YearSeries series)
    {
        if (series.Years.Length < RunChecks.FewestYears)
        {
            return false;
        }

        (double intercept, double slope) = LineThrough(series);
        double middle = series.Years.Average();
        double variance = series.Years.Zip(
            series.Values,
            (year, value) => Math.Pow(value - intercept - slope * year, 2)).Sum() / (series.Years.Length - 2);
        return Math.Abs(slope) > DriftInStandardErrors * Math.Sqrt(
            variance / series.Years.Sum(year => Math.Pow(year - middle, 2)));
    }

    // On a steady control it does not matter where the run left it.
    private void RequireBranchImmaterial()
    {
        YearSeries whole = control.ToYearSeries();
        double slope = HasDrift(whole) ? LineThrough(whole).Slope : 0;
        double difference = branch.Rivals.Select(year => Math.Abs(slope * (year - branch.Year))).DefaultIfEmpty().Max();
        if (difference > MaterialK)
        {
            object year = branch.Rivals is [int only] ? only : "YEAR";
            throw new UnusableRunException(
                $"Its branch year is in doubt: {branch.Doubt}. The control drifts, so that moves its zero by "
                    + $"{difference:F2} {control.Unit}. "
                    + "To give the control's year, "
                    + $"{Correction.Offer(Correction.ForRun(run.Label, CorrectionKey.BranchYear, "", year))}.",
                CheckName.Start);
        }
    }
}
