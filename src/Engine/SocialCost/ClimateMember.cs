using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Constraining;

namespace Calibrate.Engine.SocialCost;

/// <summary>A climate for the modular method. Its initial state is for 1 January of 2020 or of an earlier year.</summary>
/// <param name="NonCo2WPerM2">
/// The whole of its own non-CO2 forcing under SSP2-4.5, from its start to 2300, which is used unscaled. A path's CH4 and
/// N2O then add only their departure from that scenario. Without it, the built-in forcing is scaled by F2x/3.93.
/// </param>
internal sealed record ClimateMember(ClimateModel Climate, YearSeries? NonCo2WPerM2 = null)
{
    public static ClimateMember[] AllOf(ConstrainedEnsemble ensemble, CancellationToken cancellation)
    {
        // Half of a pulse of CH4 or N2O is in the air by its own year, so the members start before the first one.
        const int Start = SocioeconomicPath.FirstYear - 1;
        var drivers = Drivers.Of(ensemble.History, BuiltIn.Ssps["ssp245"], SocioeconomicPath.LastYear);
        return [.. ensemble.Climates(Start, cancellation)
            .Zip(ensemble.OtherForcingWPerM2(drivers, Start), (climate, forcing) => new ClimateMember(climate, forcing))];
    }
}
