using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.SocialCost;

/// <summary>
/// The forcing of CH4 and N2O with their water vapour and ozone, as in FaIR 1.6.2 at the mean of AR6's ensemble.
/// </summary>
internal static class GasForcing
{
    private const double Ch4In1750Ppb = 731.406;
    private const double N2oIn1750Ppb = 273.8651;

    /// <summary>Takes the square roots of CH4 and N2O in ppb and of CO2 in ppm, which callers can often keep.</summary>
    public static T WPerM2<T>(T rootM, T rootN, T rootC, T lastYearsWarmingK)
        where T : unmanaged, IReal<T>
    {
        T methane = 0.941444 * (0.045194 - 8.9603e-5 * rootM - 1.2462e-4 * rootN) * (rootM - Math.Sqrt(Ch4In1750Ppb));
        T nitrousOxide = 1.070902 * (0.12173 - 3.4197e-4 * rootC + 2.5455e-4 * rootN - 2.4357e-4 * rootM)
            * (rootN - Math.Sqrt(N2oIn1750Ppb));
        T ozone = 1.7531e-4 * (rootM * rootM - Ch4In1750Ppb) + 7.1117e-4 * (rootN * rootN - N2oIn1750Ppb)
            - 0.037188 * lastYearsWarmingK;
        return methane + nitrousOxide + ozone;
    }
}
