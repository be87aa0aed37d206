using System.Runtime.CompilerServices;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Constraining;

/// <summary>What drives a member in each year from 1750: the history, and after it a scenario.</summary>
internal sealed class Drivers
{
    // Eruptions cool less than their forcing suggests (Smith et al. 2024).
    private const double VolcanicEfficacy = 0.6;

    private const int FadeYears = 20;

    private Drivers(History history, Scenario? scenario, int lastYear, YearSeries? totalDoublings = null)
    {
        int known = history.LastYear;

        // A scenario was written before the latest observations, so its gap from them fades out.
        double[] Joined(YearSeries past, YearSeries? future) =>
        [
            .. Enumerable.Range(History.FirstYear, lastYear - History.FirstYear + 1)
                .Select(year => year <= known || future is null
                ? past.At(year)
                : future.At(year) + (past.At(known) - future.At(known)) * Math.Max(
                    0, 1 - (double)(year - known) / FadeYears)),
        ];

        static double DoublingsAt(double ppm) => Math.Log2(ppm / Ar6.PreIndustrialPpm);
        Doublings = totalDoublings is null
            ? Array.ConvertAll(Joined(history.ConcentrationPpm, scenario?.ConcentrationPpm), DoublingsAt)
            : Joined(history.ConcentrationPpm.Map(DoublingsAt), totalDoublings);
        EmissionsGtCPerYear = Joined(history.EmissionsGtCPerYear, scenario?.EmissionsGtCPerYear);
        double[][] agents = [.. history.AgentsWPerM2.Select((past, agent) => Joined(past, scenario?.AgentsWPerM2?[agent]))];
        AgentsWPerM2 = new double[Doublings.Length][];
        for (int year = 0; year < Doublings.Length; year++)
        {
            double[] row = [.. agents.Select(agent => agent[year])];
            row[(int)ForcingAgent.Volcanic] *= VolcanicEfficacy;
            AgentsWPerM2[year] = year > 0 && row.SequenceEqual(AgentsWPerM2[year - 1]) ? AgentsWPerM2[year - 1] : row;
        }
    }

    public int Years => Doublings.Length;

    /// <summary>log2 of CO2 over that of 1750.</summary>
    public double[] Doublings { get; }

    public double[] EmissionsGtCPerYear { get; }

    /// <summary>By year, then by agent. A year that repeats the one before shares its array.</summary>
    public double[][] AgentsWPerM2 { get; }

    public static Drivers Of(History history, int lastYear) => new(history, null, lastYear);

    public static Drivers Of(History history, Scenario scenario, int lastYear) => new(history, scenario, lastYear);

    /// <summary>
    /// A total forcing holds every agent, and acts as the CO2 that would exert it. The agents' own forcing fades out.
    /// </summary>
    public static Drivers OfTotal(History history, YearSeries doublings, int lastYear)
    {
        Scenario none =
            new("", null, null, null) { AgentsWPerM2 = [.. history.AgentsWPerM2.Select(agent => agent.Map(_ => 0))] };
        return new(history, none, lastYear, doublings);
    }

    public static int IndexOf(int year) => year - History.FirstYear;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T MeanOver<T>(ReadOnlySpan<T> byYear, YearWindow window)
        where T : unmanaged, IReal<T>
    {
        T sum = 0.0;
        foreach (T value in byYear[IndexOf(window.First)..IndexOf(window.Last + 1)])
        {
            sum += value;
        }

        return 1.0 / (window.Last - window.First + 1) * sum;
    }

    /// <summary>Of both aerosol agents, over the years that AR6 assesses.</summary>
    public T AerosolWPerM2<T>(ReadOnlySpan<T> scales)
        where T : unmanaged, IReal<T>
    {
        T sum = 0.0;
        for (int year = Ar6.AerosolYears.First; year <= Ar6.AerosolYears.Last; year++)
        {
            foreach (int agent in (ReadOnlySpan<int>)[(int)ForcingAgent.AerosolRadiation, (int)ForcingAgent.AerosolCloud])
            {
                sum += AgentsWPerM2[IndexOf(year)][agent] * scales[agent];
            }
        }

        return 1.0 / (Ar6.AerosolYears.Last - Ar6.AerosolYears.First + 1) * sum;
    }
}
