namespace Calibrate.Engine.Robust.Growth;

/// <summary>Each module's first best, then its tax and subsidy in every other module, and no policy in all.</summary>
internal static class GrowthAnalysis
{
    public static RobustAnalysis Run(
        GrowthEconomy economy, IReadOnlyList<WarmingModule> modules, Action<int>? progress = null, CancellationToken cancellation = default)
    {
        string[] names = [.. modules.Select(module => module.Climate.Name)];
        Equilibria[] searches = [.. modules.Select(module => new Equilibria(economy, module, cancellation))];
        Market?[] best = Concurrently.Map(searches, search => search.FirstBest(), cancellation);

        Outcome Find(int climate, int policy) =>
            policy == modules.Count ? OutcomeOf(searches[climate].Under(TaxAndSubsidy.None(economy.Years)))
            : best[policy] is not Market own ? Outcome.Missing($"The first best of {names[policy]} was not found.")
            : OutcomeOf(policy == climate ? own : searches[climate].Under(own.Policy, own.FossilShare));

        return new(
            DecisionTable.Of(names, Find, progress, cancellation),
            [.. best.Zip(names, (market, name) => market is null ? null : PathOf(name, market))],
            1 / best.OfType<Market>().FirstOrDefault()?.FirstMarginalWelfare);
    }

    public static Outcome OutcomeOf(Market? market) => market is null
        ? Outcome.Missing("No equilibrium with one lasting move from fossil to renewable energy was found.")
        : new(market.Welfare, Enumerable.Range(0, market.ReliableYears).Max(market.WarmingK), market.FossilGtC.Sum());

    public static PolicyPath PathOf(string name, Market market)
    {
        double[] Each(Func<int, double> value) => [.. Enumerable.Range(0, market.ReliableYears).Select(value)];

        return new(
            name,
            Year: Each(t => GrowthEconomy.StartYear + t),
            CarbonPrice: Each(t => Units.UsdPerTCo2 * market.Policy.Tax[t]),
            Subsidy: Each(t => Units.UsdPerTCo2 * market.Policy.Subsidy[t]),
            Abatement: Each(t => 1 - market.FossilShare[t]),
            Temperature: Each(market.WarmingK));
    }
}
