using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Simplification;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>The regressions of the first calibration that was simplified.</summary>
internal static class SimplificationSection
{
    public static CalibrationResult? Subject(IReadOnlyList<CalibrationResult> all) =>
        all.FirstOrDefault(one => one.Simplifications is not null);

    public static IEnumerable<Section> Of(IReadOnlyList<CalibrationResult> all)
    {
        if (Subject(all) is { Simplifications: { } found } first)
        {
            yield return new Section(
                "Simplifications",
                [
                    SimplificationBlocks.Introduction(found),
                    new Heading(first.Name),
                    .. SimplificationBlocks.One(found),
                    new Paragraph($"Those of the other calibrations are under “{ProfileBlocks.Title}”."),
                ]);
        }
    }
}
