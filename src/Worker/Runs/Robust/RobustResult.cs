using Calibrate.Engine.Robust;
using Calibrate.Engine.Robust.Growth;

namespace Calibrate.Worker.Runs.Robust;

/// <param name="Accepted">By the four tests; null for the paper's modules, which are not put to them.</param>
/// <param name="Override">Why it is priced although it is rejected.</param>
internal sealed record RobustClimate(string Name, string Source, bool? Accepted, string? Override);

internal sealed record LeftOutClimate(string Name, string Reason);

internal sealed record MissingOutcome(string Climate, string Policy, string Reason);

/// <summary>A climate's own optimum. Prices are in USD/tCO2, the budget in GtC and warming in K.</summary>
/// <param name="Year">Of the carbon price and the subsidy: the first in which they are chosen.</param>
internal sealed record FirstBest(
    string Climate,
    double? Year,
    double? CarbonPrice,
    double? PeakCarbonPrice,
    double? Subsidy,
    double? PeakSubsidy,
    double? EndOfFossilEra,
    double? CarbonBudget,
    double? PeakWarming,
    double? Welfare);

/// <summary>The result.json of a robust-policy run. Matrices are by true climate, then by policy, and null where missing.</summary>
internal sealed record RobustResult : RunResult
{
    public required string Economy { get; init; }

    /// <summary>Null in the growth economy, whose paper states no dollar year.</summary>
    public required int? PriceYear { get; init; }

    public ByRule<string?> Winners => Rankings?.Select(string? (ranking) => ranking.Winner) ?? new(null, null, null, null);

    public ByRule<Ranking>? Rankings => Analysis.Table.Rankings(Settings.Pessimism);

    public ByRule<Ranking>? RankingsWithoutDenial => Analysis.Table.Climates.Contains(WarmingModules.Denial.Name)
        ? Analysis.Table.Rankings(Settings.Pessimism, WarmingModules.Denial.Name)
        : null;

    public required IReadOnlyList<RobustClimate> Climates { get; init; }

    public IReadOnlyList<string> Policies => Analysis.Table.Policies;

    public IEnumerable<FirstBest> FirstBest => Analysis.FirstBest.Select((path, i) =>
    {
        Outcome own = Analysis.Table.Outcomes[i][i];
        int first = Analysis.FirstFreePeriod;
        return new FirstBest(
            Climates[i].Name, path?.Year[first], path?.CarbonPrice[first], path?.CarbonPrice.Max(), path?.Subsidy?[first], path?.Subsidy?.Max(),
            path?.EndOfFossilEra, own.CarbonBudget, own.PeakWarming, own.Welfare);
    });

    public double?[][] Welfare => Matrix(outcome => outcome.Welfare);

    public double?[][] Regret =>
        [.. Climates.Select((_, climate) => Policies.Select((_, policy) => Analysis.Table.Regret(climate, policy)).ToArray())];

    public double?[][] PeakWarming => Matrix(outcome => outcome.PeakWarming);

    public double?[][] CarbonBudget => Matrix(outcome => outcome.CarbonBudget);

    public double? TrillionUsdPerWelfare => Analysis.TrillionUsdPerWelfare;

    public LeastRegretPolicy? LeastRegret => Analysis.LeastRegret;

    public IEnumerable<PolicyPath> Paths => Analysis.FirstBest.OfType<PolicyPath>();

    public IEnumerable<MissingOutcome> Missing =>
        from row in Climates.Zip(Analysis.Table.Outcomes)
        from cell in Policies.Zip(row.Second)
        where cell.Second.Failure is not null
        select new MissingOutcome(row.First.Name, cell.First, cell.Second.Failure!);

    public required IReadOnlyList<LeftOutClimate> LeftOut { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public required Provenance Provenance { get; init; }

    internal RobustSettings Settings => Provenance.Specification.Robust;

    internal required RobustAnalysis Analysis { get; init; }

    private double?[][] Matrix(Func<Outcome, double?> value) => [.. Analysis.Table.Outcomes.Select(row => row.Select(value).ToArray())];
}
