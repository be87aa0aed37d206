using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Climate.Temperature;

/// <summary>
/// S-DICE's temperature equation (Ikefuji et al., equation 15): H' on 1, H, ln M' and t. Non-CO2 forcing is inside its
/// coefficients, so it answers to CO2 alone.
/// </summary>
internal sealed class SDiceTemperature : TemperatureModel
{
    public static SDiceTemperature Model { get; } = new();

    public override string Name => "s-dice-temperature";

    public override string Title => "One-equation temperature (S-DICE)";

    public override bool FitsData => false;

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [
        .. Autoregression.Parameters("warming", "K", "ln M', with M in GtC", "K"),
        new("baseMass", "GtC", "Atmosphere that doublings of CO2 are counted from", 588, 400, 800) { IsFitted = false },
        new("f2x", "W/m²", "Forcing of doubled CO2, for reporting only", 3.6813, 0.5, 10) { IsFitted = false },
    ];

    public override IReadOnlyList<StateVariable> States { get; } = [new("warming", "K")];

    public override TemperatureDynamics<T> Bind<T>(ReadOnlySpan<T> values, double stepYears, Stepping stepping) =>
        new Dynamics<T>(new(values, stepYears), T.Log(values[^2]), values[^1], sensitivityK: Math.Log(2) * values[2] / (1.0 - values[1]));

    private sealed class Dynamics<T>(Autoregression<T> equation, T logBaseMass, T f2x, T sensitivityK) : TemperatureDynamics<T>
        where T : unmanaged, IReal<T>
    {
        public override T DoublingForcingWPerM2 => f2x;

        public override T EquilibriumSensitivityK => sensitivityK;

        public override void Step(Span<T> state, Forcing<T> start, Forcing<T> end, double startYear) =>
            state[0] = equation.Step(state[0], logBaseMass + Math.Log(2) * end.Doublings, startYear);
    }
}
