using Calibrate.Engine.Climate;

namespace Calibrate.Engine.Robust.Growth;

/// <summary>A climate in its 2010 state, with the emissions and forcing that the economy does not set, by years since 2010.</summary>
internal sealed record WarmingModule(ClimateModel Climate, Func<int, double> LandGtCPerYear, Func<int, double> OtherForcingWPerM2)
{
    public EulerForcing EulerForcing { get; init; } = EulerForcing.StepEnd;
}
