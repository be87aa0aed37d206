using Calibrate.Engine.Benchmarks;

namespace Calibrate.Engine.Constraining;

/// <summary>An observed value that an ensemble was not weighted on, beside the members'.</summary>
internal sealed record Evidence(string Title, double Observed, Spread Members);

/// <summary>An ensemble through its history: warming from 1850–1900, and CO2 on the observed emissions.</summary>
internal sealed record Replayed(History History, MemberPaths WarmingK, MemberPaths ConcentrationPpm)
{
    private static readonly int[] CheckedYears = [1900, 1960, 2000];

    public static Replayed Of(ConstrainedEnsemble ensemble, CancellationToken cancellation)
    {
        (MemberPaths warming, MemberPaths ppm) =
            ensemble.ByEmissions(Drivers.Of(ensemble.History, ensemble.History.LastYear), cancellation);
        return new(ensemble.History, warming.From(Protocol.PreIndustrial), ppm);
    }

    /// <param name="lastYearUsed">CO2 of that year is met by construction. After it, everything is a hindcast.</param>
    public Evidence[] Evidence(int lastYearUsed)
    {
        YearWindow decade = History.LastDecade;
        string unseen = decade.First > lastYearUsed ? ", not seen" : "";
        IEnumerable<int> years = CheckedYears.Append(History.LastYear).Where(year => year != lastYearUsed);
        return
        [
            new($"Warming of {decade} (K){unseen}", decade.MeanOf(History.WarmingK), WarmingK.SpreadOver(decade)),
            .. years.Select(
                year => new Evidence($"CO2 in {year} (ppm)", History.ConcentrationPpm.At(year), ConcentrationPpm.In(year))),
        ];
    }
}
