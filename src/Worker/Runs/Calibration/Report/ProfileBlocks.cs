using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Runs.Simplification;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>All about one calibration in one place, to which its name links.</summary>
internal static class ProfileBlocks
{
    public const string Title = "Each calibration";

    public static Section Of(CalibrationRunResult result) =>
        new(Title, [.. result.Calibrations.Select(one => Profile(one, result))]);

    private static Details Profile(CalibrationResult one, CalibrationRunResult result)
    {
        string price = one.Scc is double scc
            ? $"Its classic SCC is {scc:F2} {Wording.DatedUnit(result.SccYear, result.PriceYear)}."
            : "It has no SCC.";
        List<Block> blocks =
        [
            new Paragraph($"{one.Calibration.Source}. Its ECS is {Cell.Number(one.Ecs, "F2").Text} K. {price}"),
            new Notice("Why it is rejected", Tone.Bad, one.Reasons),
            new Notice("Why it is priced all the same", Tone.Caution, one.Override is null ? [] : [one.Override]),
            Notice.Warnings(one.Warnings),
        ];
        if (one.TemperatureFit is not null)
        {
            blocks.Add(new Charts(
                [FitBlocks.Overview(one.TemperatureFit, $"{one.Name} against its data") with { IsBrief = true }]));
        }

        if (one.Simplifications is not null && !ReferenceEquals(one, SimplificationSection.Subject(result.Calibrations)))
        {
            blocks.AddRange(SimplificationBlocks.One(one.Simplifications));
        }

        return new($"{one.Name}: {Wording.Decision(one.Accepted, one.Override).Text}", blocks) { Subject = one.Name };
    }
}
