using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>What was accepted, its SCC, and what to beware of, in full.</summary>
internal sealed class SummaryBlocks(CalibrationRunResult result)
{
    private readonly IReadOnlyList<CalibrationResult> all = result.Calibrations;

    public Block[] ForTerminal() =>
    [
        Headline(),
        .. TodayBlocks.Range(result.Today),
        Notice.Warnings(Warnings()),
        Rejections(),
        .. TodayBlocks.Bridge(result.Today),
        new Heading("The classic SCC"),
        .. Classic(),
        Verdicts(all),
    ];

    public Section Section() => new(
        OpeningBlocks.InFull,
        [Notice.Warnings(Warnings()), Rejections(), new Heading("The classic SCC"), .. Classic(), Verdicts(all)]);

    /// <summary>Those that bear on the main number come first.</summary>
    public string[] Warnings()
    {
        static IEnumerable<string> Own(CalibrationResult one) => one.Warnings.Select(warning => $"{one.Name}: {warning}");
        static IEnumerable<string> Overridden(IEnumerable<CalibrationResult> some) =>
            some.Where(one => one.Override is not null)
                .Select(one => $"{one.Name} is rejected, and priced by override: {one.Override}");
        IEnumerable<string> warnings =
        [
            .. Overridden(all.Take(1)),
            .. result.Today.Warnings,
            .. all[0].Policies.Take(1).SelectMany(solve => solve.Warnings),
            .. Own(all[0]),
            .. result.Warnings,
            .. result.Uncertainty?.Warnings ?? [],
            .. Overridden(all.Skip(1)),
            .. all.Skip(1).SelectMany(Own),
        ];
        return [.. warnings.Distinct()];
    }

    public Headline Headline()
    {
        (CalibrationResult main, Today today) = (all[0], result.Today);
        string standing = main.Accepted
            ? "accepted"
            : $"rejected{(main.Override is null ? "" : ", and priced by override")}";
        string verdict = $"{main.Name} is {standing} ({all.Count(one => one.Accepted)} of {all.Count} accepted)";
        return today.Scc is double scc
            ? new(
                verdict, main.Accepted ? Tone.Good : Tone.Caution, $"{scc:F2}",
                Wording.DatedUnit(today.Year, today.PriceYear), today.Definition)
            : new(verdict, Tone.Bad, "No SCC", "", today.Definition);
    }

    public Table Verdicts(IReadOnlyList<CalibrationResult> some)
    {
        double highest = some.Max(one => one.Scc) ?? 1;
        IEnumerable<CalibrationResult> ordered =
            some.OrderBy(one => one.Role).ThenByDescending(one => one.Role == CalibrationRole.Member ? one.Scc : 0);
        return new Table(
            "",
            [
                "Calibration", Wording.SccHeading(result.SccYear, result.PriceYear), "Decision", "ECS (K)",
                "Data", "Fit", "Against", .. all[0].Tests.Select(test => test.Name),
            ],
            ordered.Select(Cell[] (one) =>
            [
                one.Name,
                Cell.Number(one.Scc, "F2") with { BarShare = (one.Scc ?? 0) / highest },
                Wording.Decision(one.Accepted, one.Override),
                Cell.Number(one.Ecs, "F2"),
                one.TemperatureFit is null ? "" : CheckBlocks.Badge(one.DataChecks),
                one.TemperatureFit is null ? "" : CheckBlocks.Badge(one.FitChecks),
                one.TestedAgainst,
                .. one.Tests.Select(test => Wording.Badge(test.Verdict)),
            ]))
        {
            Note = "ECS is the warming at which doubled CO2 settles. Rejected calibrations are not priced."
                + (some.Any(one => one.Tests.Any(test => test.Verdict == Verdict.Marginal))
                    ? " Marginal: outside the climate models' range, but within the stated margin."
                    : ""),
        };
    }

    private Notice Rejections() => new(
        "Rejected", Tone.Bad,
        [.. all.Where(one => !one.Accepted).SelectMany(one => one.Reasons.Select(reason => $"{one.Name}: {reason}"))]);

    private Block[] Classic() => all[0].Policies switch
    {
        [{ Scc: double scc } solve, ..] =>
        [
            new Paragraph($"{scc:F2} {Wording.DatedUnit(solve.SccYear, solve.PriceYear)}. {Wording.SccDefinition(solve)}"),
            .. UncertaintyBlocks.Range(result.Uncertainty, result.PriceYear),
        ],
        [var failed, ..] => [new Notice("No SCC", Tone.Bad, [failed.Failure!])],
        _ => [.. UncertaintyBlocks.Range(result.Uncertainty, result.PriceYear)],
    };
}
