using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Climate.Carbon;

/// <summary>
/// The impulse response with sinks that weaken (Millar et al. 2017). Every lifetime is scaled by the α at which the
/// response's 100-year integral is min(97, r0 + rC × uptake + rT × warming). α is held over a step.
/// </summary>
internal sealed class StateDependent : CarbonModel
{
    public static StateDependent Model { get; } = new();

    public override string Name => "state-dependent";

    public override string Title => "State-dependent impulse response (as in FaIR)";

    // α undoes any common change of the lifetimes, so a fit holds the response's shape. Sinks cannot strengthen as they fill.
    public override IReadOnlyList<Parameter> Parameters { get; } =
    [
        .. ImpulseResponse.Model.Parameters.Select(parameter => parameter with { IsFitted = false }),
        new("r0", "yr", "Pre-industrial 100-year integral of the response", 32.4, 10, 90),
        new("rC", "yr/GtC", "Its rise with the carbon that the sinks have taken up", 0.019, 0, 0.2),
        new("rT", "yr/K", "Its rise with warming", 4.165, 0, 20),
    ];

    public override IReadOnlyList<StateVariable> States { get; } = [.. ImpulseResponse.Model.States, new("uptake", "GtC")];

    public override string? Fault(ParameterValues values) => ImpulseResponse.Model.Fault(values);

    public override CarbonDynamics<T> Bind<T>(ReadOnlySpan<T> values, double stepYears) =>
        new Dynamics<T>(values, values[7], values[8], values[9], stepYears);

    private sealed class Dynamics<T>(ReadOnlySpan<T> values, T r0, T rC, T rT, double stepYears) : WeakeningPools<T>(values)
        where T : unmanaged, IReal<T>
    {
        private const int Uptake = Pools;

        public override void Step(Span<T> state, T emissionsGtCPerYear, T warmingK, double startYear)
        {
            T integralYears = Attainable(r0 + rC * state[Uptake] + rT * warmingK);
            T scaledStep = stepYears * T.Exp(-LogAlpha(integralYears));
            for (int pool = 0; pool < Pools; pool++)
            {
                (T ofStock, T ofInflow) = Left(scaledStep * RatesPerYear[pool]);
                T inflow = stepYears * Shares[pool] * emissionsGtCPerYear;
                T next = ofStock * state[pool] + ofInflow * inflow;
                state[Uptake] += state[pool] + inflow - next;
                state[pool] = next;
            }
        }

        // Newton's method in ln α.
        private T LogAlpha(T integralYears)
        {
            T logAlpha = RoughLogAlpha(integralYears);
            for (int iteration = 0; iteration < MostNewtonSteps; iteration++)
            {
                (T years, T slope) = Integral(T.Exp(-logAlpha));
                T step = (integralYears - years) / slope;
                logAlpha += T.Max(-1.0, T.Min(1.0, step));

                // The error left is about a tenth of the step's square.
                if (T.Magnitude(step) < 1e-5)
                {
                    break;
                }
            }

            return logAlpha;
        }
    }
}
