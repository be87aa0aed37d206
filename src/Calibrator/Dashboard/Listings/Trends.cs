using Calibrate.Engine.Policy;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Calibrator.Dashboard.Listings;

/// <summary>The calibrations that have been current, oldest first, each with today's SCC.</summary>
internal sealed class Trends(IReadOnlyList<(Decision Step, Today Today)> history)
{
    private const int DoubtColour = 2;

    private long CurrentId => history[^1].Step.CalibrationId;

    private Today Now => history[^1].Today;

    /// <summary>The last before the current one, with its SCC in the same dollars; null if there was none.</summary>
    public (StoredCalibration Calibration, double? Scc)? Before =>
        history.LastOrDefault(one => one.Step.CalibrationId != CurrentId) is (Decision step, Today today)
            ? (step.Calibration, InDollarsOfNow(today))
            : null;

    /// <summary>Today's SCC against that of the calibration before, in words.</summary>
    public string Move => (Before?.Scc, Now.Scc) switch
    {
        (double from, double to) when $"{from:F2}" == $"{to:F2}" => $"The SCC stayed at {to:F2}.",
        (double from, double to) =>
            $"The SCC {(to > from ? "rose" : "fell")} from {from:F2} to {to:F2}"
                + (from > 0 ? $", by {Numbers.Show(100 * Math.Abs(to / from - 1), "S2")} %." : "."),
        _ => "One of the two has no SCC for today.",
    };

    public Charts Charts => new(
    [
        ChartOf("Social cost of carbon", Wording.SccHeading(Now.Year, Now.PriceYear), one => InDollarsOfNow(one.Today)),
        ChartOf("Climate sensitivity", "K for doubled CO2", one => one.Step.Calibration.Ecs),
    ]);

    private double? InDollarsOfNow(Today today) => today.Scc * Deflator.Factor(today.PriceYear, Now.PriceYear);

    private Chart ChartOf(string title, string unit, Func<(Decision Step, Today Today), double?> valueOf)
    {
        double[] places = [.. history.Select((_, place) => (double)place)];
        double[] Values(Func<StoredCalibration, bool> isShown) =>
            [.. history.Select(one => isShown(one.Step.Calibration) ? valueOf(one) ?? double.NaN : double.NaN)];

        double[] doubted = Values(one => one.Stale || one.Override is not null);
        ChartLine line = new("", places, Values(_ => true), 0);
        ChartLine[] marks = doubted.Any(double.IsFinite)
            ? [new("stale, or decided by hand", places, doubted, DoubtColour, LineStyle.Points)]
            : [];
        ChartLine points = line with { Style = LineStyle.Points };
        return new(title, "each calibration that has been current", unit, [.. marks, points, line])
        {
            FromZero = true,
            XNames = [.. history.Select(one => $"run {one.Step.Calibration.RunId}, {one.Step.At:d MMM}")],
        };
    }
}
