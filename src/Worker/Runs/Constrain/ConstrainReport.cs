using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Constraining;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using static Calibrate.Worker.Reports.Model.Cell;

namespace Calibrate.Worker.Runs.Constrain;

/// <summary>The report of a constrained calibration: first what is met by construction, then what is evidence.</summary>
internal sealed class ConstrainReport(
    ConstrainResult result, Constrained found, Replayed past, CancellationToken cancellation)
{
    private const string RangeNote = "Each is the median, with the 5th and 95th percentiles.";

    private static readonly string[] Limits =
    [
        Wording.LowCarbonCycle,
        "AR6's projections were not weighted on, but they rest partly on the same ECS and TCR, so agreeing with them "
            + "is no independent proof.",
        "Aerosol forcing is drawn in size, not in shape. Few draws with strong aerosols follow the record, so that "
            + "tail rests on large weights.",
        "Gases other than CO2 respond neither to policy nor to warming.",
        "The range is that of the climate alone. Damages and discounting are the same in every member.",
    ];

    public Document Document() => new(
        result.Provenance.Specification.Name ?? "Climates that agree with the observations",
        [
            Headline(), Notice.Warnings(result.Warnings), Targets(), Outlooks(), .. Shifts(),
            new Notice("Limits", Tone.Plain, Limits),
        ],
        [
            new(
                "Prior, target and result",
                [Weights(), new Charts([.. found.Quantities.Select(ConstrainCharts.Distributions)])]),
            new(
                "Against observations",
                [new Charts(ConstrainCharts.History(found.Ensemble, past, cancellation)), Evidence()]),
            new("Scenarios", [new Charts([.. result.Scenarios.Select(one => ConstrainCharts.Fan(one.Key, one.Value))])]),
            new("What drives the SCC's range", [SccDrivers()]),
            new("The four tests", [Verdicts()]),
            ProvenanceBlocks.Of(result.Provenance, new Notice("The history and the weights", Tone.Plain, result.Notes)),
        ]);

    private Headline Headline() => new(
        $"{result.MemberCount:N0} equally likely climates, on observations up to {result.LastYear}",
        found.Warnings.Count == 0 ? Tone.Good : Tone.Caution,
        $"{result.Scc.Mean:F1}",
        Wording.DatedUnit(result.SccYear, result.PriceYear),
        $"The members' mean social cost of carbon; 90 % lie between {result.Scc.P5:F1} and {result.Scc.P95:F1}, and "
            + $"the median is {result.Scc.P50:F1}. "
        + "The dice-2023 economy, each member under its own optimal policy. Effective sample size: "
        + $"{result.EffectiveSampleSize:N0}.");

    private Table Targets()
    {
        static Cell[] Row(QuantityResult one)
        {
            string format = one.Unit == "ZJ" ? "F0" : "F2";
            return
            [
                Wording.WithUnit(one.Title, one.Unit), one.Prior.Show(format), one.Target?.Show(format) ?? "left out",
                new Spread(one.P5, one.P50, one.P95).Show(format),
                one.Target is null ? "evidence" : $"by construction ({one.Source})",
            ];
        }

        return new(
            "Met by construction", ["Quantity", "Prior", "Target", "Result", "Counts as"],
            result.Quantities.Values.Select(Row))
        {
            Note = $"{RangeNote} Meeting a target shows only that the weights converged. CO2 in {result.LastYear} is "
                + "solved for in each member.",
        };
    }

    private Table Outlooks() => new(
        $"Evidence: warming of {Ar6.LongTerm} over {Ar6.RecentPast} (K), which was not weighted on",
        ["Scenario", "AR6", "From concentrations", "From emissions", "CO2 in 2100 from emissions (ppm)", "Published"],
        result.Scenarios.Select(Cell[] (one) =>
        [
            Experiments.Title(one.Key), one.Value.Assessed.Show("F2"), one.Value.Show("F2"),
            one.Value.FromEmissions.Show("F2"),
            one.Value.Co2In2100.Show("F0"), Number(one.Value.PublishedCo2In2100, "F0"),
        ]));

    private Block[] Shifts() => result.Prior.Shifts.Count == 0 ? [] :
    [
        new Table(
            $"What your {result.Prior.Joined.Count} models change",
            ["Quantity", "Built-in prior", "With yours", "Median moves by"],
            result.Prior.Shifts.Select(Cell[] (one) =>
                [
                    one.Title, one.BuiltIn.Show("F2"), one.WithData.Show("F2"),
                    Number(one.WithData.P50 - one.BuiltIn.P50, "+0.00;−0.00;0.00"),
                ]))
        {
            Note = $"They are {string.Join(", ", result.Prior.Joined)}. The targets hold the result, so it moves much "
                + "less than the prior, "
                + "and by little more than it does from seed to seed.",
        },
    ];

    private Paragraph Weights() => new(
        $"Of {result.Draws:N0} draws from the spread of {result.Prior.Models} climate models, {result.Survivors:N0} "
            + "follow the observed warming. "
        + $"Weighted to meet the targets, they count as {result.EffectiveSampleSize:N0}, and the largest weight is "
        + $"{result.LargestWeight:F4}. "
        + $"{result.DistinctMembers:N0} of the {result.MemberCount:N0} members are distinct draws.");

    private Table Evidence() => new(
        "Evidence: observations that were no target",
        ["Quantity", "Observed", "Members"],
        result.Evidence.Select(Cell[] (one) => [one.Title, Number(one.Observed, "F2"), one.Members.Show("F2")]))
    {
        Note = $"{RangeNote} Warming up to {result.LastYear} went into the screen, so it is weak evidence. For a true "
            + "hindcast, set an earlier last year.",
    };

    private Table SccDrivers() => new(
        "The share of the SCC's variance that would go if one quantity were known",
        ["Quantity", "Share (%)"],
        result.SccDrivers.Select(Cell[] (one) => [one.Name, Number(100 * one.Share, "F0") with { BarShare = one.Share }]))
    {
        Note = "Over all members, at the policy of the one of median sensitivity. The quantities go together, so the "
            + "shares do not add up.",
    };

    private Table Verdicts() => new(
        "Verdicts on a sample of the members",
        ["Test", "Pass", "Marginal", "Fail"],
        result.Tests.Select(
            Cell[] (one) => [one.Name, Number(one.Pass, "F0"), Number(one.Marginal, "F0"), Number(one.Fail, "F0")]))
    {
        Note = "These gate nothing. The tests ask whether a climate is like the models, and the ensemble is meant to "
            + "be like the Earth. "
            + "Most members fail the pulse only in its first years, when their fastest pool empties sooner than the "
            + "models' does.",
    };
}
