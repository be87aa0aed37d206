using Calibrate.Engine.Benchmarks;

namespace Calibrate.Engine.Constraining;

/// <summary>Warming of 2081–2100 over 1995–2014 under an SSP's concentrations, in K.</summary>
internal sealed record Outlook(double P5, double P50, double P95) : Spread(P5, P50, P95)
{
    public required Spread Assessed { get; init; }

    public required Spread FromEmissions { get; init; }

    /// <summary>From emissions, in ppm.</summary>
    public required Spread Co2In2100 { get; init; }

    public required double PublishedCo2In2100 { get; init; }

    /// <summary>From concentrations, over 1995–2014.</summary>
    public required Band Path { get; init; }

    public static Outlook Of(ConstrainedEnsemble ensemble, Scenario scenario, CancellationToken cancellation)
    {
        int last = Ar6.LongTerm.Last;
        var drivers = Drivers.Of(ensemble.History, scenario, last);
        MemberPaths warming = ensemble.Warming(drivers, cancellation).From(Ar6.RecentPast);
        (MemberPaths byEmissions, MemberPaths ppm) = ensemble.ByEmissions(drivers, cancellation);
        Spread longTerm = warming.SpreadOver(Ar6.LongTerm);
        return new(longTerm.P5, longTerm.P50, longTerm.P95)
        {
            Assessed = Ar6.WarmingK[scenario.Name],
            FromEmissions = byEmissions.From(Ar6.RecentPast).SpreadOver(Ar6.LongTerm),
            Co2In2100 = ppm.In(last),
            PublishedCo2In2100 = scenario.ConcentrationPpm!.At(last),
            Path = warming.BandOver(Ar6.RecentPast.First, last, 5),
        };
    }
}
