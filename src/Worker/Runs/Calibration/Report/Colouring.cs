using Calibrate.Worker.Reports.Model;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>Gives each calibration one colour through a report. An ensemble's members share a faint one.</summary>
internal sealed class Colouring(IReadOnlyList<CalibrationResult> calibrations)
{
    private const int MostMembersNamed = 3;

    /// <param name="curve">Null for a calibration that has none.</param>
    public ChartLine[] Lines(Func<CalibrationResult, (double[] X, double[] Y)?> curve)
    {
        bool IsFaint(CalibrationResult one) => one.Role == CalibrationRole.Member && calibrations.Count(other => other.Role == one.Role) > MostMembersNamed;

        IEnumerable<(CalibrationResult One, int Colour)> coloured = calibrations.Where(one => !IsFaint(one)).Select((one, index) => (one, index))
            .Concat(calibrations.Where(IsFaint).Select(one => (one, ChartLine.Faint)));
        return
        [
            .. from entry in coloured
               let points = curve(entry.One)
               where points is not null
               let label = entry.One.Override is null ? entry.One.Name : $"{entry.One.Name} (overridden)"
               select IsFaint(entry.One)
                   ? new ChartLine("fits to single runs", points.Value.X, points.Value.Y, entry.Colour, LineStyle.Thin)
                   : new ChartLine(label, points.Value.X, points.Value.Y, entry.Colour),
        ];
    }
}
