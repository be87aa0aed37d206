using Calibrate.Engine.Constraining;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Uncertainty;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Price;

/// <summary>What scc answers for an ensemble. <paramref name="Scc"/> is the members' mean.</summary>
internal sealed record EnsembleAnswer(
    string Climate, string Economy, PolicyRule Policy, int StartYear, int SccYear, int PriceYear, int Members,
    double? Scc, string? Failure)
{
    public bool Converged => Failure is null;

    public double? Mean => Scc;

    public double? P5 => Prices?.P5;

    public double? P50 => Prices?.P50;

    public double? P95 => Prices?.P95;

    public int? Solved => Prices?.Solved;

    public int? Failed => Prices?.Failed;

    public required IReadOnlyList<string> Warnings { get; init; }

    private EnsembleScc? Prices { get; init; }

    private string Definition { get; init; } = "";

    public static EnsembleAnswer Of(ConstrainedEnsemble ensemble, int? solves, RunContext context)
    {
        Pricing pricing = PriceQuestion.PricingFor(ensemble, context);
        EnsemblePrice price = new(ensemble, pricing, context.Cancellation);
        PolicyResult central = price.Central.Result.InDollarsOf(context.Specification.PriceYear);
        EnsembleScc Priced() => solves is int count ? price.Solving(count) : price.AtOwnOptimum();
        double factor = Dollars.Of(pricing.Economy, context.Specification.PriceYear).Factor;
        EnsembleScc? scc = central.Converged ? Priced().WithMoneyTimes(factor) : null;
        string? failure = central.Converged ? null : $"No SCC for the member of median sensitivity. {central.Failure}";
        return new(
            ensemble.Name, central.Economy, central.Policy, central.StartYear, central.SccYear, central.PriceYear,
            ensemble.Members.Count, scc?.Mean, failure)
        {
            Warnings =
            [
                .. scc?.Warnings() ?? [],
                .. central.Warnings.Select(warning => $"For the member of median sensitivity: {warning}"),
            ],
            Prices = scc,
            Definition = Wording.SccTerms(central),
        };
    }

    public Block[] Blocks() => Prices is not EnsembleScc scc ? [Notice.Warnings(Warnings)] :
    [
        new Headline(
            $"{Climate}: the mean of {Members:N0} members", Tone.Good, $"{scc.Mean:F2}",
            Wording.DatedUnit(SccYear, PriceYear), Definition),
        Notice.Warnings(Warnings),
        new Table(
            Wording.SccHeading(SccYear, PriceYear), ["Mean", "5 %", "Median", "95 %"],
            [[.. new[] { Mean, P5, P50, P95 }.Select(usd => Cell.Number(usd, "F2"))]])
        {
            Note = $"Each member starts from its own state in {StartYear}, and has its own policy. "
                + (scc.ByMember.Count == scc.Solved
                ? $"{scc.Solved} were solved, at even steps through them all."
                : $"All were priced under one policy, and corrected by {scc.Solved} that were solved. --members N "
                    + "solves N instead."),
        },
    ];

    public Table ByMember() => Table.Csv(
        "member,year,price_year,scc_usd_per_tco2",
        (Prices?.ByMember ?? []).Select(
            Cell[] (one) => [Cell.Number(one.Member), Cell.Number(SccYear), Cell.Number(PriceYear), Cell.Number(one.Scc)]));
}
