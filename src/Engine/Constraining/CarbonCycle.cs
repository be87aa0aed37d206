using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Constraining;

/// <summary>
/// Each member's sinks: their sensitivities are drawn, and their strength is solved so that it has the observed CO2.
/// </summary>
internal static class CarbonCycle
{
    private const double LeastR0Years = 10;
    private const double MostR0Years = 60;

    // A last step of this size leaves an error of some hundredths of a ppm.
    private const double LastStepPpm = 2;
    private const int CoarseStepYears = 5;

    // Before these, emissions are small enough for long steps to move the last year by only hundredths of a ppm.
    private const int RecentYears = 80;
    private const int MostSteps = 20;

    /// <summary>The parameters before r0.</summary>
    public static double[] Shared { get; } =
        ParameterValues.Defaults(ImpulseResponse.Model.Parameters)
            .With("Meq", Ar6.PreIndustrialPpm / Units.PpmPerGtC).Span.ToArray();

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

    /// <summary>
    /// CO2 rises with r0 almost linearly. Two runs in five-year steps find the line, and Newton's method on annual steps
    /// then seldom needs a second run, where bisection takes fourteen.
    /// </summary>
    /// <param name="warmingK">Of each year from 1750 to the one whose concentration is to be met.</param>
    public static T SolveR0<T>(T rC, T rT, T[] warmingK, Drivers drivers, double observedPpm)
        where T : unmanaged, IReal<T>
    {
        T ExcessPpm(T r0, int annualYears)
        {
            (CarbonRun<T> coarse, CarbonRun<T> annual) = (new(r0, rC, rT, CoarseStepYears), new(r0, rC, rT));
            T ppm = 0.0;
            int year = warmingK.Length % CoarseStepYears;
            for (; year < warmingK.Length - annualYears; year += CoarseStepYears)
            {
                double emissions = drivers.EmissionsGtCPerYear[year..(year + CoarseStepYears)].Average();
                ppm = coarse.StepPpm(emissions, warmingK[year + CoarseStepYears / 2 - 1]);
            }

            coarse.State.CopyTo(annual.State, 0);
            for (; year < warmingK.Length; year++)
            {
                ppm = annual.StepPpm(drivers.EmissionsGtCPerYear[year], warmingK[year - 1]);
            }

            return ppm - observedPpm;
        }

        // Near the prior's centre, these sensitivities do what 260 rC + 0.75 rT years of r0 would.
        T guess = Allowed(38.0 - 260 * rC - 0.75 * rT);
        T atGuess = ExcessPpm(guess, annualYears: 0);
        T ppmPerYear = ExcessPpm(guess + 1.0, annualYears: 0) - atGuess;
        T r0 = Allowed(guess - atGuess / ppmPerYear);
        for (int step = 0; step < MostSteps; step++)
        {
            T last = r0;
            r0 = Allowed(r0 - ExcessPpm(r0, RecentYears) / ppmPerYear);
            if (T.Magnitude(ppmPerYear * (r0 - last)) < LastStepPpm)
            {
                break;
            }
        }

        return r0;
    }

    private static T Allowed<T>(T r0)
        where T : unmanaged, IReal<T> => T.Max(LeastR0Years, T.Min(MostR0Years, r0));
}
