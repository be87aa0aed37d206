using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Constraining;

/// <summary>Each member's sinks: their sensitivities are drawn, and their strength is solved so that it has the observed CO2.</summary>
internal static class CarbonCycle
{
    private const double LeastR0Years = 10;
    private const double MostR0Years = 60;

    // A last step of this size leaves an error a hundred times smaller.
    private const double LastStepPpm = 0.1;
    private const int MostSteps = 20;

    /// <summary>The parameters before r0.</summary>
    public static double[] Shared { get; } =
        ParameterValues.Defaults(ImpulseResponse.Model.Parameters).With("Meq", Ar6.PreIndustrialPpm / Units.PpmPerGtC).Span.ToArray();

    /// <summary>Normals cut off at zero, which summarise the fits of Leach et al. (2021) to 11 Earth system models.</summary>
    public static (double RC, double RT) Draw(RandomStream random)
    {
        double Positive(double mean, double deviation)
        {
            double value = mean + deviation * random.Normal();
            return value >= 0 ? value : Positive(mean, deviation);
        }

        return (Positive(0.019, 0.008), Positive(2.5, 1.6));
    }

    /// <summary>By the secant method. CO2 rises with r0 almost linearly, so a few runs do what bisection takes fourteen for.</summary>
    /// <param name="warmingK">Of each year from 1750 to the one whose concentration is to be met.</param>
    public static T SolveR0<T>(T rC, T rT, T[] warmingK, Drivers drivers, double observedPpm)
        where T : unmanaged, IReal<T>
    {
        T Excess(T r0)
        {
            CarbonRun<T> run = new(r0, rC, rT);
            T ppm = 0.0;
            for (int year = 0; year < warmingK.Length; year++)
            {
                ppm = run.StepPpm(drivers.EmissionsGtCPerYear[year], year == 0 ? 0.0 : warmingK[year - 1]);
            }

            return ppm - observedPpm;
        }

        // Near the prior's centre a year of r0 adds 2.5 ppm, and these sensitivities do what 260 rC + 0.75 rT years would.
        (T r0, T slope) = (38.0 - 260 * rC - 0.75 * rT, 2.5);
        T excess = Excess(r0);
        for (int step = 0; step < MostSteps; step++)
        {
            T next = T.Max(LeastR0Years, T.Min(MostR0Years, r0 - excess / slope));
            if (T.Magnitude(slope * (next - r0)) < LastStepPpm && step > 0)
            {
                return next;
            }

            // A lane that has arrived keeps its slope, where the secant would be 0/0.
            (T moved, T nextExcess) = (next - r0, Excess(next));
            slope = ((nextExcess - excess) * moved + 1e-12 * slope) / (moved * moved + 1e-12);
            (r0, excess) = (next, nextExcess);
        }

        return r0;
    }
}
