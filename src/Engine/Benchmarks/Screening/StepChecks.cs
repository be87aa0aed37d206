using MathNet.Numerics.Statistics;

namespace Calibrate.Engine.Benchmarks.Screening;

/// <summary>
/// What must follow a step in CO2: the flux starts near the forcing and falls as warming rises, and warming starts small.
/// Thresholds are for a quadrupling, and lie beyond all 76 sound CMIP5, CMIP6 and CMIP7 runs at hand (docs/checks.md).
/// </summary>
internal sealed class StepChecks(ModelRun run, double doublings)
{
    private const double LeastInitialFluxWPerM2 = 3;
    private const double MostInitialFluxWPerM2 = 11;
    private const double WeakestCorrelation = -0.3;
    private const double LargestInitialShare = 0.55;
    private const double SmallestInitialShare = 0.02;
    private const int MostAbsentYears = 5;

    // The fast response of a sound model takes at most 6 years.
    private const double SlowestFastResponseYears = 8;

    // A smaller step has the same weather, which is then a larger share of its signal.
    private readonly double weatherK = doublings == 2 ? 0 : 0.3;
    private readonly double weatherWPerM2 = doublings == 2 ? 0 : 1;

    private readonly YearSeries warming = run.WarmingK.Between(1, Protocol.Abrupt.Span.Last);
    private readonly YearSeries? flux = run.NetFluxWPerM2?.Between(1, Protocol.Abrupt.Span.Last);

    private int Direction => Math.Sign(doublings);

    private double SecondDecadeK => warming.Values[10..20].Average();

    /// <summary>In the order in which a failure explains those after it.</summary>
    public IEnumerable<Check> All()
    {
        yield return Check.Of(
            CheckName.WarmingSign,
            Direction * SecondDecadeK > 0,
            $"Warming is {SecondDecadeK:F2} K in its second decade",
            "that is against the change in CO2, so its sign is reversed or the run and its control are swapped");

        bool hasFlux = flux?.Years.Length >= RunChecks.FewestYears;
        if (hasFlux)
        {
            yield return FluxSign(flux!);
        }

        yield return warming.Years[0] == 1 ? StartsSmall() : LateStart(warming.Years[0]);

        if (hasFlux && flux!.Years[0] == 1)
        {
            yield return InitialFlux(flux.Values[0]);
        }

        if (hasFlux && flux!.Years.Intersect(warming.Years).ToArray() is { Length: >= RunChecks.FewestYears } years)
        {
            yield return FluxFalls(years, flux);
        }
    }

    private Check FluxSign(YearSeries net)
    {
        double early = net.Values[..3].Average();
        bool isReversed = Direction * early < 0 && Math.Abs(early) > Math.Abs(net.Values[^10..].Average());
        return Check.Of(
            CheckName.FluxSign,
            !isReversed,
            $"The net flux averages {early:F2} W/m² in its first three years",
            "it has the opposite sign to the forcing, so it is probably counted positive upward");
    }

    private Check InitialFlux(double firstWPerM2)
    {
        double size = Math.Abs(doublings) / 2;
        (double least, double most) =
            (size * LeastInitialFluxWPerM2 - weatherWPerM2, size * MostInitialFluxWPerM2 + weatherWPerM2);
        return Check.Of(
            CheckName.InitialFlux,
            Direction * firstWPerM2 >= least && Direction * firstWPerM2 <= most,
            $"The net flux starts at {firstWPerM2:F2} W/m², where the forcing gives {Direction * least:0.#} to "
                + $"{Direction * most:0.#}",
            "it has an offset or another unit, or this is another experiment");
    }

    private Check FluxFalls(int[] years, YearSeries net)
    {
        double correlation = Correlation.Pearson(years.Select(year => warming.At(year)), years.Select(year => net.At(year)));
        return Check.Of(
            CheckName.FluxFalls,
            correlation < (doublings == 2 ? WeakestCorrelation : 0),
            $"Net flux and warming have a correlation of {correlation:F2}",
            "the flux must fall as warming rises, so they are not of one run, or it is no net flux");
    }

    private Check StartsSmall()
    {
        (double first, double later) = (Direction * warming.Values[0], Direction * SecondDecadeK);
        string measured = $"Warming starts at {warming.Values[0]:F2} K, {100 * first / later:F0} % of its second decade's";
        return first + weatherK < SmallestInitialShare * later
            ? Check.Of(
                CheckName.StartsSmall, false, measured,
                "it begins before the step, or is measured from its own first year or another offset")
            : Check.Of(
                CheckName.StartsSmall,
                first - weatherK <= LargestInitialShare * later,
                measured,
                "it should start small, so its first years are missing or its zero has an offset");
    }

    // By year k even a slow model has covered 1 − e^(−(k − ½)/τ) of its fast response.
    private Check LateStart(int firstYear)
    {
        static double Covered(double year) => 1 - Math.Exp(-(year - 0.5) / SlowestFastResponseYears);
        double leastShare = Math.Min(0.6, Covered(firstYear) / Covered(firstYear + 14.5));
        string measured = $"Its values begin in year {firstYear} of the run, at {warming.Values[0]:F2} K";
        bool looksLikeYearOne = Direction * warming.Values[0] + weatherK < leastShare * Direction * SecondDecadeK;
        return looksLikeYearOne
            ? Check.Of(
                CheckName.Start, run.IsStartConfirmed, measured,
                "that is the warming of a first year, so the stated start conflicts with the data")
            : Check.Of(
                CheckName.Start,
                run.IsStartConfirmed || firstYear - 1 <= MostAbsentYears,
                measured,
                "the first years are missing, and they hold the forcing and the fast response. Add the run's earlier files");
    }
}
