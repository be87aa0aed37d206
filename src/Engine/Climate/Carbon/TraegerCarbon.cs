using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Climate.Carbon;

/// <summary>One box whose excess carbon decays ever more slowly (Traeger, equations 10 and 17). The defaults are the paper's.</summary>
internal sealed class TraegerCarbon : CarbonModel
{
    public static TraegerCarbon Model { get; } = new();

    public override string Name => "traeger-carbon";

    public override string Title => "One box with a falling rate of removal (Traeger)";

    public override bool FitsData => false;

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [
        new("removalStart", "1/yr", "Share of excess carbon removed in and before the first year", 0.014, 0, 0.09),
        new("removalEnd", "1/yr", "Share of excess carbon removed in the long run", 0.004, 0, 0.09),
        new("removalDecline", "1/yr", "Speed at which the one share gives way to the other", 0.01, 0.001, 0.05),
        new("Meq", "GtC", "Atmosphere in equilibrium", 596, 400, 800) { IsFitted = false },
        new("removalYear", "", "The year from which the removal rate's time is counted", 2005, 1750, 2500) { IsFitted = false },
    ];

    public override IReadOnlyList<StateVariable> States { get; } = [new("atmosphere", "GtC")];

    public override CarbonDynamics<T> Bind<T>(ReadOnlySpan<T> values, double stepYears) =>
        new Dynamics<T>(values[0], values[1], values[2], values[3], values[4], stepYears);

    private sealed class Dynamics<T>(T removalStart, T removalEnd, T decline, T equilibriumGtC, T firstYear, double stepYears) : CarbonDynamics<T>
        where T : unmanaged, IReal<T>
    {
        public override T EquilibriumGtC => equilibriumGtC;

        public override void SetEquilibrium(Span<T> state) => state[0] = equilibriumGtC;

        public override void Step(Span<T> state, T emissionsGtCPerYear, T warmingK, double startYear)
        {
            T t = T.Max(startYear - firstYear, 0.0);
            T removal = removalEnd + (removalStart - removalEnd) * T.Exp(-decline * t);
            state[0] += stepYears * (emissionsGtCPerYear - removal * (state[0] - equilibriumGtC));
        }
    }
}
