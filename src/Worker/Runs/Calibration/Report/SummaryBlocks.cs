using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>The first screen: what was accepted, its SCC, and what to beware of.</summary>
internal static class SummaryBlocks
{
    public static Block[] Of(CalibrationRunResult result)
    {
        IReadOnlyList<CalibrationResult> all = result.Calibrations;
        IEnumerable<string> warnings = all.Where(one => one.Override is not null).Select(one => $"{one.Name} is rejected, and priced by override: {one.Override}")
            .Concat(result.Today.Warnings)
            .Concat(all[0].Policies.Take(1).SelectMany(solve => solve.Warnings))
            .Concat(all.SelectMany(one => one.Warnings.Select(warning => $"{one.Name}: {warning}")))
            .Concat(result.Uncertainty?.Warnings ?? [])
            .Concat(result.Warnings);
        return
        [
            HeadlineOf(all[0], result.Today, all.Count(one => one.Accepted), all.Count),
            .. TodayBlocks.Range(result.Today),
            Notice.Warnings(warnings),
            new Notice("Rejected", Tone.Bad, [.. all.Where(one => !one.Accepted).SelectMany(one => one.Reasons.Select(reason => $"{one.Name}: {reason}"))]),
            .. TodayBlocks.Bridge(result.Today),
            new Heading("The classic SCC"),
            .. Classic(all[0]),
            .. UncertaintyBlocks.Range(result.Uncertainty, result.PriceYear),
            Overview(all, Wording.SccHeading(result.SccYear, result.PriceYear)),
        ];
    }

    private static Headline HeadlineOf(CalibrationResult main, Today today, int accepted, int total)
    {
        string verdict = main.Accepted ? $"{main.Name} is accepted" : $"{main.Name} is rejected{(main.Override is null ? "" : ", and priced by override")}";
        verdict += $" ({accepted} of {total} accepted)";
        return today.Scc is double scc
            ? new(
                verdict, main.Accepted ? Tone.Good : Tone.Caution, $"{scc:F2}",
                Wording.DatedUnit(today.Year, today.PriceYear), today.Definition)
            : new(verdict, Tone.Bad, "No SCC", "", today.Definition);
    }

    private static Block[] Classic(CalibrationResult main) => main.Policies switch
    {
        [{ Scc: double scc } solve, ..] =>
            [new Paragraph($"{scc:F2} {Wording.DatedUnit(solve.SccYear, solve.PriceYear)}. {Wording.SccDefinition(solve)}")],
        [var failed, ..] => [new Notice("No SCC", Tone.Bad, [failed.Failure!])],
        _ => [],
    };

    private static Table Overview(IReadOnlyList<CalibrationResult> all, string sccHeading)
    {
        double highest = all.Max(one => one.Scc) ?? 1;
        IEnumerable<CalibrationResult> ordered = all.OrderBy(one => one.Role).ThenByDescending(one => one.Role == CalibrationRole.Member ? one.Scc : 0);
        return new Table(
            "",
            [
                "Calibration", "Decision", "Data", "Fit", "Against", .. all[0].Tests.Select(test => test.Name),
                "ECS (K)", sccHeading, "Stock SCC",
            ],
            ordered.Select(Cell[] (one) =>
            [
                one.Name,
                Wording.Decision(one.Accepted, one.Override),
                one.TemperatureFit is null ? "" : CheckBlocks.Badge(one.DataChecks),
                one.TemperatureFit is null ? "" : CheckBlocks.Badge(one.FitChecks),
                one.TestedAgainst,
                .. one.Tests.Select(test => Wording.Badge(test.Verdict)),
                Cell.Number(one.Ecs, "F2"),
                Cell.Number(one.Scc, "F2") with { BarShare = (one.Scc ?? 0) / highest },
                Cell.Number(one.SccStock, "F2"),
            ]))
        {
            Note = all.Any(one => one.Tests.Any(test => test.Verdict == Verdict.Marginal))
                ? "Marginal: outside the reference range, but within the stated margin. Rejected calibrations are not priced."
                : null,
        };
    }
}
