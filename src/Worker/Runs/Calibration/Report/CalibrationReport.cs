using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Runs.Projection;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>The order of a calibration run's report.</summary>
internal static class CalibrationReport
{
    public static Document Of(CalibrationRunResult result, RunContext context)
    {
        IReadOnlyList<CalibrationResult> all = result.Calibrations;
        SummaryBlocks summary = new(result);
        return new Document(
            result.Provenance.Specification.Name ?? "Climate calibration and the social cost of carbon",
            summary.ForTerminal(),
            [
                summary.Section(),
                .. PolicyBlocks.Of(all),
                .. EnsembleBlocks.Of(result),
                .. UncertaintyBlocks.Of(result.Uncertainty, result.PriceYear),
                new ObservationBlocks(result.AgainstObservations, all).Section(),
                .. CheckBlocks.Of(result),
                FitBlocks.Of(result),
                .. Flat10Blocks.Of(result.Flat10),
                ClimateBlocks.Values(all),
                .. all.GroupBy(one => one.TestedAgainst).Select(group =>
                    new TestBlocks(
                        all, context.ReferenceFor(group.First().Calibration.Era), context.Specification.Tests).Section()),
                ClimateBlocks.TimescalesOf(all),
                .. SimplificationSection.Of(all),
                .. result.Projection is null
                    ? []
                    : (Section[])[new ProjectionBlocks(result.Projection).Section(context.Data)],
                ProfileBlocks.Of(result),
                ProvenanceBlocks.Of(result.Provenance, DataSteps(all)),
            ])
        {
            Opening = new OpeningBlocks(result).All(),
        };
    }

    private static Block[] DataSteps(IReadOnlyList<CalibrationResult> all)
    {
        Cell[][] rows =
        [
            .. all.Where(one => one.DataSteps.Count > 0).Select(Cell[] (one) =>
                [one.Name, string.Join(" ", one.DataSteps), string.Join(", ", one.Calibration.Inputs.Select(hash => hash[..8]))]),
        ];
        return rows.Length == 0 ? [] : [new Details("What was done to the data", [new Table("", ["Target", "Steps", "From the files whose hashes begin"], rows)])];
    }
}
