using Calibrate.Engine.Benchmarks.Screening;
using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Worker.Ingest.Preparation;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>The two questions before the four tests: are the data what they claim, and does the fit describe them?</summary>
internal static class CheckBlocks
{
    public static IEnumerable<Section> Of(CalibrationRunResult result)
    {
        (string Name, IReadOnlyList<Check> Checks)[] fits =
            [.. result.Calibrations.Where(one => one.TemperatureFit is not null).Select(one => (one.Name, one.FitChecks))];
        yield return new Section(
            "Checks of the data and the fits",
            [
                new Heading("Are the data what they claim?"),
                .. result.DataChecks.Count > 0
                    ? Data(result.DataChecks)
                    : [new Paragraph("No model runs were supplied. Those behind the built-in mean all pass.")],
                .. Unused(result.Unused),
                new Heading("Does the fit describe them?"),
                .. Answers("fits", fits),
            ]);
    }

    public static Cell Badge(IReadOnlyList<Check> checks) =>
        Wording.Badge(checks.All(check => check.Passed) ? Verdict.Pass : Verdict.Fail);

    public static Table Csv(CalibrationRunResult result)
    {
        static IEnumerable<Cell[]> Rows(string question, string subject, IEnumerable<Check> checks) =>
            checks.Select(
                Cell[] (check) => [question, subject, Json.NameOf(check.Name), Cell.Flag(check.Passed), check.Finding]);
        return Table.Csv(
            "question,subject,check,passed,finding",
            result.DataChecks.SelectMany(run => Rows("data", $"{run.Label}", run.Checks))
                .Concat(result.Calibrations.SelectMany(one => Rows("fit", one.Name, one.FitChecks))));
    }

    private static Block[] Data(IReadOnlyList<PreparedRun> runs) =>
    [
        .. Answers("runs", [.. runs.Where(run => run.Checks.Count > 0).Select(run => ($"{run.Label}", run.Checks))]),
        new Notice(
            "Lacking what the checks need", Tone.Caution,
            [.. runs.Where(run => run.Checks.Count == 0).Select(run => $"{run.Label}: {run.Reason ?? "Too short."}")]),
    ];

    private static Block[] Unused(IReadOnlyList<UnusedData> unused) => unused.Count == 0 ? [] :
    [
        new Details(
            $"Read but not used: {unused.Count}",
            [
                new Table(
                    "", ["Model", "Experiment", "Member", "Variables"],
                    unused.Select(
                        Cell[] (one) => [one.Model, one.Experiment, one.Member, string.Join(", ", one.Variables)])),
            ]),
    ];

    private static Block[] Answers(string plural, (string Name, IReadOnlyList<Check> Checks)[] all)
    {
        string[] failures =
        [
            .. all.SelectMany(
                one => one.Checks.Where(check => !check.Passed).Take(1).Select(check => $"{one.Name}: {check.Finding}")),
        ];
        Table findings = new("", ["", "Verdict", "Findings"], all.Select(Cell[] (one) =>
            [one.Name, Badge(one.Checks), string.Join(" ", one.Checks.Select(check => check.Finding))]));
        return all.Length == 1
            ? [findings]
            : [new Paragraph($"{all.Length - failures.Length} of {all.Length} {plural} pass."), new Notice("Failed", Tone.Bad, failures), new Details("What was measured", [findings])];
    }
}
