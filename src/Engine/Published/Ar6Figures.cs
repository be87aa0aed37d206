using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Constraining;

namespace Calibrate.Engine.Published;

/// <summary>AR6's assessed warming, beside that of the constrained ensemble, which was not weighted on it.</summary>
internal static class Ar6Figures
{
    private const string Source = "IPCC AR6, chapter 4: warming of 2081–2100 over 1995–2014";
    private const double MedianToleranceK = 0.15;
    private const double TailToleranceK = 0.30;

    public static IEnumerable<PublishedFigure> All(CancellationToken cancellation)
    {
        ConstrainedEnsemble ensemble = Constrainer.Usual.Ensemble;
        foreach ((string ssp, Spread assessed) in Ar6.WarmingK)
        {
            Spread ours = ensemble.Warming(Drivers.Of(ensemble.History, BuiltIn.Ssps[ssp], Ar6.LongTerm.Last), cancellation)
                .From(Ar6.RecentPast).SpreadOver(Ar6.LongTerm);
            yield return new(Source, $"{Experiments.Title(ssp)}, 5 % (K)", assessed.P5, ours.P5, TailToleranceK);
            yield return new(Source, $"{Experiments.Title(ssp)}, median (K)", assessed.P50, ours.P50, MedianToleranceK);
            yield return new(Source, $"{Experiments.Title(ssp)}, 95 % (K)", assessed.P95, ours.P95, TailToleranceK);
        }
    }
}
