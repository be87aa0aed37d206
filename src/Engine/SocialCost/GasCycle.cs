using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.SocialCost;

/// <summary>A gas with one fixed lifetime, as in FaIR 1.6.2 (Smith et al.) at the mean of AR6's ensemble.</summary>
internal sealed class GasCycle(double lifetimeYears, double megatonnesPerPpb, double naturalMtPerYear)
{
    private readonly double keptShare = Math.Exp(-1 / lifetimeYears);

    public static GasCycle Methane { get; } = new(9.3, 2.8432381, 168.8386);

    /// <summary>Its masses are of N2.</summary>
    public static GasCycle NitrousOxide { get; } = new(121, 4.9655629, 11.74609);

    /// <summary>X(t) = X(t−1) exp(−1/lifetime) + [(E(t−1) + E(t))/2 + natural]/k.</summary>
    public T NextPpb<T>(T ppb, T lastYearsMt, T thisYearsMt)
        where T : unmanaged, IReal<T> =>
        NextExtraPpb(ppb, lastYearsMt, thisYearsMt) + naturalMtPerYear / megatonnesPerPpb;

    /// <summary>The cycle is linear, so what a pulse adds follows the same step without the natural source.</summary>
    public T NextExtraPpb<T>(T ppb, T lastYearsMt, T thisYearsMt)
        where T : unmanaged, IReal<T> =>
        keptShare * ppb + 0.5 / megatonnesPerPpb * (lastYearsMt + thisYearsMt);
}
