using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Climate.Temperature;

/// <summary>
/// One delay, with the ocean as a given path of cooling (Traeger, equations 12 and 18). The defaults are the paper's. As printed,
/// equation 18 scales all of (1 − σ)T by the step; here the step scales σ alone, which is the same at one year.
/// </summary>
internal sealed class TraegerTemperature : TemperatureModel
{
    public static TraegerTemperature Model { get; } = new();

    public override string Name => "traeger-temperature";

    public override string Title => "One delay with given ocean cooling (Traeger)";

    public override bool FitsData => false;

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [
        new("ecs", "K", "Warming that doubled CO2 brings once the ocean has stopped cooling", 3.08, 0.5, 20) { IsFitted = false },
        new("f2x", "W/m²", "Forcing of doubled CO2", 3.8, 0.5, 10) { IsFitted = false },
        new("warmingSpeed", "1/yr", "Share of the distance to equilibrium covered in a year, σ_forc", 0.032, 0.002, 0.5),
        new("oceanCooling", "1/yr", "Cooling for each K that the air is ahead of the ocean, σ_ocean", 0.007, 0, 1) { IsFitted = false },
        new("oceanGap", "K", "Air minus ocean in the first year", 0.7, -100, 100),
        new("oceanGapRise", "K/yr", "Linear rise of that gap", 0.02, 0, 5),
        new("oceanGapBend", "K/yr²", "Quadratic fall of that gap, which ends at zero", 0.00007, 1e-5, 0.1),
        new("oceanYear", "", "The year from which the gap's time is counted", 2005, 1750, 2500) { IsFitted = false },
    ];

    public override IReadOnlyList<StateVariable> States { get; } = [new("warming", "K")];

    public override TemperatureDynamics<T> Bind<T>(ReadOnlySpan<T> values, double stepYears, Stepping stepping) =>
        new Dynamics<T>(values[0], values[1], values[2], values[3], (values[4], values[5], values[6]), values[7], stepYears);

    public override string StabilityCondition(ParameterValues values, double stepYears) =>
        $"Δt·warmingSpeed = {stepYears * values["warmingSpeed"]:F1}, which should stay below 1";

    private sealed class Dynamics<T>(T ecs, T f2x, T speed, T cooling, (T Start, T Rise, T Bend) gap, T firstYear, double stepYears)
        : TemperatureDynamics<T>
        where T : unmanaged, IReal<T>
    {
        private readonly T kelvinPerWPerM2 = ecs / f2x;

        public override T DoublingForcingWPerM2 => f2x;

        public override T EquilibriumSensitivityK => ecs;

        public override void Step(Span<T> state, Forcing<T> start, Forcing<T> end, double startYear)
        {
            T t = startYear - firstYear;
            T gapK = T.Max(gap.Start + t * (gap.Rise - t * gap.Bend), 0.0);
            state[0] += stepYears * (speed * (kelvinPerWPerM2 * end.TotalWPerM2 - state[0]) - cooling * gapK);
        }
    }
}
