using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Constraining;

/// <summary>
/// An energy balance whose warming counts from 1850–1900 and not from 1750. With b the warming then, every layer is b
/// lower, and
/// the same equations hold if λb is taken off the forcing.
/// </summary>
internal sealed class Rebased(TemperatureModel inner) : TemperatureModel
{
    public override string Name => inner.Name;

    public override string Title => inner.Title;

    public override IReadOnlyList<Parameter> Parameters { get; } =
        [.. inner.Parameters, new("forcingOffset", "W/m²", "Added to every forcing: −λb", 0, -5, 5) { IsFitted = false }];

    public override IReadOnlyList<StateVariable> States => inner.States;

    public override TemperatureDynamics<T> Bind<T>(ReadOnlySpan<T> values, double stepYears, Stepping stepping) =>
        new Dynamics<T>(inner.Bind(values, stepYears, stepping), values[^1]);

    private sealed class Dynamics<T>(TemperatureDynamics<T> inner, T offsetWPerM2) : TemperatureDynamics<T>
        where T : unmanaged, IReal<T>
    {
        public override T DoublingForcingWPerM2 => inner.DoublingForcingWPerM2;

        public override T EquilibriumSensitivityK => inner.EquilibriumSensitivityK;

        public override void Step(Span<T> state, Forcing<T> start, Forcing<T> end, double startYear) =>
            inner.Step(
                state, new(start.Doublings, start.TotalWPerM2 + offsetWPerM2),
                new(end.Doublings, end.TotalWPerM2 + offsetWPerM2), startYear);
    }
}
