using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>Draws each calibration in its own colour. An ensemble's members share a faint one.</summary>
internal sealed class Colouring(IReadOnlyList<CalibrationResult> calibrations)
{
    private const int MostMembersNamed = 3;

    private readonly int members = calibrations.Count(one => one.Role == CalibrationRole.Member);

    /// <param name="curve">Null for a calibration that has none.</param>
    public ChartLine[] Lines(Func<CalibrationResult, (double[] X, double[] Y)?> curve) =>
    [
        .. from one in calibrations.OrderBy(IsFaint)
           let points = curve(one)
           where points is not null
           let line = new ChartLine(one.Label(), points.Value.X, points.Value.Y, ClimateColours.Of(one.Name))
           select IsFaint(one) ? line.Among("fits to single runs") : line,
    ];

    private bool IsFaint(CalibrationResult one) => one.Role == CalibrationRole.Member && members > MostMembersNamed;
}
