using System.Runtime.CompilerServices;
using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.Climate;

/// <summary>Non-CO2 forcing that is not simply given, and runs linearly over a period. The default is none.</summary>
internal readonly struct VaryingForcing<T>(T startWPerM2, T endWPerM2)
    where T : unmanaged, IReal<T>
{
    private readonly bool isPresent = true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Forcing<T> AddedTo(Forcing<T> forcing, double shareOfPeriod) =>
        isPresent ? new(forcing.Doublings, forcing.TotalWPerM2 + At(shareOfPeriod)) : forcing;

    private T At(double shareOfPeriod) => shareOfPeriod switch
    {
        0 => startWPerM2,
        1 => endWPerM2,
        _ => startWPerM2 + shareOfPeriod * (endWPerM2 - startWPerM2),
    };
}
