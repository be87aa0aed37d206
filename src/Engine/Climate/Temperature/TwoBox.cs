using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Climate.Temperature;

/// <summary>
/// DICE-2023's warming, the sum of a slow and a fast box (Barrage and Nordhaus 2024): T' = T e + q (1 − e) F', with
/// e = exp(−Δt/h). The forcing at the end of a step holds throughout it.
/// </summary>
internal sealed class TwoBox : TemperatureModel
{
    private const double DoublingWPerM2 = 3.93;
    private const double SlowKPerWPerM2 = 0.324;
    private const double BothKPerWPerM2 = SlowKPerWPerM2 + 0.44;

    public static TwoBox Model { get; } = new();

    public override string Name => "two-box";

    public override string Title => "Slow and fast boxes of warming (DICE-2023)";

    public override bool FitsData => false;

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [
        new("ecs", "K", "Equilibrium climate sensitivity, F2x (q1 + q2)", DoublingWPerM2 * BothKPerWPerM2, 0.5, 20),
        new("f2x", "W/m²", "Forcing of doubled CO2", DoublingWPerM2, 0.5, 10),
        new("slowShare", "", "The slow box's share of warming, q1/(q1 + q2)", SlowKPerWPerM2 / BothKPerWPerM2, 0, 1),
        new("slowYears", "yr", "Response time of the slow box, h1", 236, 10, 5000),
        new("fastYears", "yr", "Response time of the fast box, h2", 4.07, 0.1, 50),
    ];

    public override IReadOnlyList<StateVariable> States { get; } = [new("warming", "K"), new("slowBox", "K")];

    public override TemperatureDynamics<T> Bind<T>(ReadOnlySpan<T> values, double stepYears, Stepping stepping) =>
        new Dynamics<T>(values[0], values[1], values[2], values[3], values[4], stepYears);

    private sealed class Dynamics<T>(T ecs, T f2x, T slowShare, T slowYears, T fastYears, double stepYears)
        : TemperatureDynamics<T>
        where T : unmanaged, IReal<T>
    {
        private readonly T slowQ = slowShare * ecs / f2x;
        private readonly T fastQ = (1.0 - slowShare) * ecs / f2x;
        private readonly T slowKept = T.Exp(-stepYears / slowYears);
        private readonly T fastKept = T.Exp(-stepYears / fastYears);

        public override T DoublingForcingWPerM2 => f2x;

        public override T EquilibriumSensitivityK => ecs;

        public override void Step(Span<T> state, Forcing<T> start, Forcing<T> end, double startYear)
        {
            T slow = slowKept * state[1] + slowQ * (1.0 - slowKept) * end.TotalWPerM2;
            T fast = fastKept * (state[0] - state[1]) + fastQ * (1.0 - fastKept) * end.TotalWPerM2;
            (state[0], state[1]) = (slow + fast, slow);
        }
    }
}
