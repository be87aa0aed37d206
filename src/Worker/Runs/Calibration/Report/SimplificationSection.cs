using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Simplification;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>The regressions of each calibration that was simplified.</summary>
internal static class SimplificationSection
{
    public static IEnumerable<Section> Of(IReadOnlyList<CalibrationResult> all)
    {
        CalibrationResult[] simplified = [.. all.Where(one => one.Simplifications is not null)];
        if (simplified is [CalibrationResult first, .. CalibrationResult[] others])
        {
            yield return new Section(
                "Simplifications",
                [
                    SimplificationBlocks.Introduction(first.Simplifications!),
                    new Heading(first.Name),
                    .. SimplificationBlocks.One(first.Simplifications!),
                    .. others.Select(one => new Details(one.Name, SimplificationBlocks.One(one.Simplifications!))),
                ]);
        }
    }
}
