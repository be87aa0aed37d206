using Calibrate.Engine.Policy;

namespace Calibrate.Engine.Robust;

/// <summary>A policy, and the path that it gives in the climate that it was made for. Prices are in USD per tonne of CO2.</summary>
/// <param name="Subsidy">Per tonne of CO2 that the renewable energy replaces. Null in an economy without one.</param>
/// <param name="Abatement">The share of energy that is renewable, or of industrial emissions that is abated.</param>
/// <param name="Temperature">K. Null for a policy that was made for no one climate.</param>
internal sealed record PolicyPath(string Name, double[] Year, double[] CarbonPrice, double[]? Subsidy, double[] Abatement, double[]? Temperature)
{
    /// <summary>The first year in which more than half of the energy is renewable, or half of the emissions abated.</summary>
    public double? EndOfFossilEra => Array.FindIndex(Abatement, share => share > 0.5) is int index and >= 0 ? Year[index] : null;
}

/// <summary>What either kind of economy finds.</summary>
/// <param name="FirstBest">One for each climate; null where it was not found.</param>
/// <param name="TrillionUsdPerWelfare">First-year consumption that is worth one unit of welfare, at the margin.</param>
internal sealed record RobustAnalysis(DecisionTable Table, IReadOnlyList<PolicyPath?> FirstBest, double? TrillionUsdPerWelfare)
{
    /// <summary>The first period whose carbon price is chosen. History fixes period 0 in the GAMS economies.</summary>
    public int FirstFreePeriod { get; init; }

    public LeastRegretPolicy? LeastRegret { get; init; }

    public RobustAnalysis In(Dollars dollars)
    {
        PolicyPath Converted(PolicyPath path) => path with { CarbonPrice = dollars.Convert(path.CarbonPrice) };

        return this with
        {
            FirstBest = [.. FirstBest.Select(path => path is null ? null : Converted(path))],
            TrillionUsdPerWelfare = dollars.Factor * TrillionUsdPerWelfare,
            LeastRegret = LeastRegret is null ? null : LeastRegret with { Path = Converted(LeastRegret.Path) },
        };
    }
}

/// <summary>The one path of abatement whose worst regret is least.</summary>
/// <param name="Regrets">In each climate.</param>
/// <param name="LowerBound">No path has a worst regret below this.</param>
/// <param name="Weights">The weights on the climates under which that bound is the least expected regret.</param>
internal sealed record LeastRegretPolicy(
    PolicyPath Path,
    Outcome[] Outcomes,
    double[] Regrets,
    double BestCandidateRegret,
    double LowerBound,
    double[] Weights,
    bool Converged,
    int Rounds)
{
    public double WorstRegret => Regrets.Max();

    /// <summary>The share by which its worst regret is below that of the best candidate.</summary>
    public double Reduction => BestCandidateRegret > 0 ? 1 - WorstRegret / BestCandidateRegret : 0;
}
