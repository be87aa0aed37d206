using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;

namespace Calibrate.Worker.Runs.Robust;

/// <summary>
/// Whether a climate may enter the table. A rejected calibration is left out unless a reason is given to price it. A preset
/// is a published model that someone asked for by name, so it enters, marked. A failed fit never does.
/// </summary>
internal sealed record Admission(ClimateModel Climate, Acceptance Acceptance, string? Override)
{
    public bool IsAdmitted => Acceptance.Accepted || Override is not null;

    public string Reasons => string.Join(" ", Acceptance.Reasons);

    public static Admission[] Of(IReadOnlyList<ClimateModel> climates, Overrides overrides, RunContext context)
    {
        context.PriceAnyway.RequireAmong(climates.Select(climate => climate.Name));
        return
        [
            .. from given in climates
               let isFitted = given.FailedFits.Count == 0
               let climate = isFitted ? given.With(overrides) : given
               let acceptance = isFitted ? context.Test(climate) : new Acceptance([], given.FailedFits)
               let reason = context.PriceAnyway.ReasonFor(given.Name)
                   ?? (Presets.All.Entries.Contains(given) ? "a preset that was asked for by name" : null)
               select new Admission(climate, acceptance, isFitted && !acceptance.Accepted ? reason : null),
        ];
    }
}
