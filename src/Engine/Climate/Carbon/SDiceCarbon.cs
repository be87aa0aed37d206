using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Climate.Carbon;

/// <summary>S-DICE's carbon equation (Ikefuji et al., equation 21): M' on 1, M, the period's emissions and t.</summary>
internal sealed class SDiceCarbon : CarbonModel
{
    public static SDiceCarbon Model { get; } = new();

    public override string Name => "s-dice-carbon";

    public override string Title => "One-equation carbon cycle (S-DICE)";

    public override bool FitsData => false;

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [
        .. Autoregression.Parameters("carbon", "GtC", "the period's emissions in GtC", ""),
        new("Meq", "GtC", "Atmosphere in equilibrium", 588, 400, 800) { IsFitted = false },
    ];

    public override IReadOnlyList<StateVariable> States { get; } = [new("atmosphere", "GtC")];

    public override CarbonDynamics<T> Bind<T>(ReadOnlySpan<T> values, double stepYears) => new Dynamics<T>(new(values, stepYears), values[^1]);

    private sealed class Dynamics<T>(Autoregression<T> equation, T equilibriumGtC) : CarbonDynamics<T>
        where T : unmanaged, IReal<T>
    {
        public override T EquilibriumGtC => equilibriumGtC;

        public override void SetEquilibrium(Span<T> state) => state[0] = equilibriumGtC;

        public override void Step(Span<T> state, T emissionsGtCPerYear, T warmingK, double startYear) =>
            state[0] = equation.Step(state[0], equation.PeriodYears * emissionsGtCPerYear, startYear);
    }
}
