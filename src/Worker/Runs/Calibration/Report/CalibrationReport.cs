using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Runs.Projection;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>The order of a calibration run's report.</summary>
internal static class CalibrationReport
{
    public static Document Of(CalibrationRunResult result, BenchmarkSet benchmarks, DataSet data)
    {
        IReadOnlyList<CalibrationResult> all = result.Calibrations;
        return new Document(
            result.Provenance.Specification.Name ?? "Climate calibration and the social cost of carbon",
            SummaryBlocks.Of(result),
            [
                FitBlocks.Of(result),
                ClimateBlocks.Values(all),
                new TestBlocks(all, benchmarks, result.Provenance.Specification.Tests).Section(),
                ClimateBlocks.TimescalesOf(all),
                .. SimplificationSection.Of(all),
                .. PolicyBlocks.Of(all),
                .. EnsembleBlocks.Of(result),
                .. UncertaintyBlocks.Of(result.Uncertainty),
                .. result.Projection is null ? [] : (Section[])[new ProjectionBlocks(result.Projection).Section(data)],
                ProvenanceBlocks.Of(result.Provenance, DataSteps(all)),
            ]);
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
