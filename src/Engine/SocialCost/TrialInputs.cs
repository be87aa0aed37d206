using System.Runtime.InteropServices;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.SocialCost;

/// <summary>
/// What is given in a few trials, one to a lane, by years since the climate's start. Each batch fills it anew.
/// </summary>
internal sealed class TrialInputs<T>
    where T : unmanaged, IReal<T>
{
    private const double UsdPerBillion = 1e9;

    private readonly T[] emissionsMt;

    public TrialInputs(int startYear)
    {
        StartYear = startYear;
        (Co2GtC, GdpUsd, LogGdpPerHead, GivenWPerM2, emissionsMt) = (ByYear(), ByYear(), ByYear(), ByYear(), ByYear());
        (RootCh4, RootN2o, ScenarioRootCh4, ScenarioRootN2o) = (ByYear(), ByYear(), ByYear(), ByYear());
        SetConcentrations(_ => SocialCostTables.Ssp245, ScenarioRootCh4, ScenarioRootN2o);
        for (int year = 0; year < FirstPathYear; year++)
        {
            Co2GtC[year] = BuiltIn.Ssps["ssp245"].EmissionsGtCPerYear!.At(startYear + year);
        }
    }

    public int StartYear { get; }

    public int Years => SocioeconomicPath.LastYear - StartYear + 1;

    /// <summary>Where 2020 is. Money is given from there on.</summary>
    public int FirstPathYear => SocioeconomicPath.FirstYear - StartYear;

    public T[] Co2GtC { get; }

    /// <summary>In dollars of 2020.</summary>
    public T[] GdpUsd { get; }

    /// <summary>Up to a constant, which discounting cancels.</summary>
    public T[] LogGdpPerHead { get; }

    /// <summary>The square root of ppb, along the trials' paths.</summary>
    public T[] RootCh4 { get; }

    public T[] RootN2o { get; }

    /// <summary>The same under SSP2-4.5.</summary>
    public T[] ScenarioRootCh4 { get; }

    public T[] ScenarioRootN2o { get; }

    /// <summary>A member's own non-CO2 forcing, or else the built-in forcing of the agents besides the gases.</summary>
    public T[] GivenWPerM2 { get; }

    /// <summary>One where a member has its own forcing, else zero.</summary>
    public T HasOwnForcing { get; private set; }

    public T DamageScale { get; private set; }

    public T[] InitialState { get; private set; } = [];

    public ClimateDynamics<T> Climate { get; private set; } = null!;

    private static int Width => Lanewise<T>.Width;

    public T[] ByYear() => new T[Years];

    /// <param name="trialOf">By lane.</param>
    public void Load(Func<int, Trial> trialOf)
    {
        SocioeconomicPath PathOf(int lane) => trialOf(lane).Path;

        LoadClimates([.. Enumerable.Range(0, Width).Select(lane => trialOf(lane).Member.Climate)]);
        DamageScale = Lanewise<T>.Gather(lane => trialOf(lane).DamageScale);
        HasOwnForcing = Lanewise<T>.Gather(lane => trialOf(lane).Member.NonCo2WPerM2 is null ? 0 : 1);
        Interpolate(lane => trialOf(lane).Member.NonCo2WPerM2 ?? SocialCostTables.OtherForcingWPerM2, GivenWPerM2, 0);
        Interpolate(lane => PathOf(lane).Co2GtC, Co2GtC, FirstPathYear);
        SetConcentrations(PathOf, RootCh4, RootN2o);

        // The two arrays first hold ln GDP and ln population.
        Interpolate(lane => PathOf(lane).LogGdp, GdpUsd, FirstPathYear);
        Interpolate(lane => PathOf(lane).LogPopulation, LogGdpPerHead, FirstPathYear);
        for (int year = FirstPathYear; year < Years; year++)
        {
            LogGdpPerHead[year] = GdpUsd[year] - LogGdpPerHead[year];
            GdpUsd[year] = UsdPerBillion * SocioeconomicPath.Usd2020PerUsd2005 * T.Exp(GdpUsd[year]);
        }
    }

    private void LoadClimates(ClimateModel[] climates)
    {
        T[] Each(Func<ClimateModel, double[]> valuesOf)
        {
            double[][] byLane = [.. climates.Select(valuesOf)];
            return [.. byLane[0].Select((_, index) => Lanewise<T>.Gather(lane => byLane[lane][index]))];
        }

        InitialState = Each(climate => climate.InitialState);
        T[] carbon = Each(climate => [.. climate.Carbon.Values.Span]);
        T[] temperature = Each(climate => [.. climate.Temperature.Values.Span]);
        Climate = new ClimateDynamics<T>(climates[0], carbon, temperature, periodYears: 1, EulerForcing.StepEnd);
    }

    private void SetConcentrations(Func<int, SocioeconomicPath> pathOf, T[] rootCh4, T[] rootN2o)
    {
        SetRoots(GasCycle.Methane, SocialCostTables.HistoryPpb[0], lane => pathOf(lane).Ch4Mt, rootCh4);
        SetRoots(GasCycle.NitrousOxide, SocialCostTables.HistoryPpb[1], lane => pathOf(lane).N2oMtN2, rootN2o);
    }

    private void SetRoots(GasCycle cycle, YearSeries historyPpb, Func<int, YearSeries> emissionsOf, T[] roots)
    {
        Interpolate(emissionsOf, emissionsMt, FirstPathYear);
        T ppb = 0.0;
        for (int year = 0; year < Years; year++)
        {
            ppb = year <= FirstPathYear
                ? historyPpb.At(StartYear + year)
                : cycle.NextPpb(ppb, emissionsMt[year - 1], emissionsMt[year]);
            roots[year] = Lanewise<T>.Sqrt(ppb);
        }
    }

    // YearSeries.At for every year in turn, without its search.
    private void Interpolate(Func<int, YearSeries> seriesOf, T[] target, int firstYear)
    {
        Span<double> cells = MemoryMarshal.Cast<T, double>(target.AsSpan());
        for (int lane = 0; lane < Width; lane++)
        {
            (int[] marks, double[] values) = seriesOf(lane);
            for (int year = firstYear, after = 1; year < Years; year++)
            {
                while (after < marks.Length - 1 && marks[after] < StartYear + year)
                {
                    after++;
                }

                double share = (double)(StartYear + year - marks[after - 1]) / (marks[after] - marks[after - 1]);
                cells[year * Width + lane] = double.Lerp(values[after - 1], values[after], Math.Min(share, 1));
            }
        }
    }
}
