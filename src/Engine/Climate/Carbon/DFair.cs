using Calibrate.Engine.Numerics;
using Calibrate.Engine.Numerics.Control;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Climate.Carbon;

/// <summary>
/// DICE-2023's carbon cycle (Barrage and Nordhaus 2024). It is <see cref="StateDependent"/>, except that α follows the
/// uptake and warming at the end of a step, which α itself decides.
/// </summary>
internal sealed class DFair : CarbonModel
{
    public static DFair Model { get; } = new();

    public override string Name => "dfair";

    public override string Title => "State-dependent impulse response with implicit sinks (DICE-2023)";

    public override bool FitsData => false;

    public override IReadOnlyList<Parameter> Parameters => StateDependent.Model.Parameters;

    public override IReadOnlyList<StateVariable> States { get; } = [.. ImpulseResponse.Model.States, new("emitted", "GtC")];

    public override string? Fault(ParameterValues values) => ImpulseResponse.Model.Fault(values);

    public override CarbonDynamics<T> Bind<T>(ReadOnlySpan<T> values, double stepYears) =>
        new Dynamics<T>(values, values[7], values[8], values[9], stepYears);

    internal sealed class Dynamics<T>(ReadOnlySpan<T> values, T r0, T rC, T rT, double stepYears)
        : WeakeningPools<T>(values)
        where T : unmanaged, IReal<T>
    {
        private const int Emitted = Pools;

        // The program divides CO2 by 3.667 for the pools, and by 3.666 for the running total.
        private const double PooledShare = Units.TonnesCo2PerTonneCarbon / 3.667;

        // Newton's error is the square of its last step.
        private const double SettledStep = 1e-6;

        public override void AddToAtmosphere(Span<T> state, T pulseGtC)
        {
            base.AddToAtmosphere(state, pulseGtC);
            state[Emitted] += pulseGtC;
        }

        public override void Step(Span<T> state, T emissionsGtCPerYear, T warmingK, double startYear)
        {
            Count(state, stepYears * emissionsGtCPerYear);
            Absorb(state, emissionsGtCPerYear, new EndWarming<T>(warmingK, 0.0));
        }

        /// <summary>Adds to the running total Z.</summary>
        public static void Count(Span<T> state, T emittedGtC) => state[Emitted] += emittedGtC;

        /// <summary>Steps the pools at the α that solves I(α) = r0 + rC (Z − (M' − Meq)) + rT T'.</summary>
        public void Absorb(Span<T> state, T emissionsGtCPerYear, EndWarming<T> warming)
        {
            T inflowGtC = PooledShare * stepYears * emissionsGtCPerYear;
            (T logAlpha, T slope) = Search(state, inflowGtC, warming);

            // The implicit function theorem: each step at the root's own slope makes one more derivative exact.
            for (int order = 0; order < 2 && Untaped.IsNeededFor<T>(); order++)
            {
                T inverseAlpha = T.Exp(-logAlpha);
                T airborneGtC = 0.0;
                for (int pool = 0; pool < Pools; pool++)
                {
                    airborneGtC += Next(pool, state[pool], inflowGtC, inverseAlpha);
                }

                T excessYears = Integral(inverseAlpha).Years - TargetYears(state[Emitted], airborneGtC, warming);
                logAlpha -= excessYears / slope;
            }

            T inverse = T.Exp(-logAlpha);
            for (int pool = 0; pool < Pools; pool++)
            {
                state[pool] = Next(pool, state[pool], inflowGtC, inverse);
            }
        }

        // R' = R e^−x + a × inflow × (1 − e^−x)/x, with x = Δt/ατ.
        private T Next(int pool, T poolGtC, T inflowGtC, T inverseAlpha)
        {
            (T ofStock, T ofInflow) = Left(stepYears * RatesPerYear[pool] * inverseAlpha);
            return ofStock * poolGtC + Shares[pool] * ofInflow * inflowGtC;
        }

        private T TargetYears(T emittedGtC, T airborneGtC, EndWarming<T> warming)
        {
            T doublings = 1 / Math.Log(2) * T.Log(1.0 + airborneGtC / EquilibriumGtC);
            return Attainable(r0 + rC * (emittedGtC - airborneGtC) + rT * warming.At(doublings));
        }

        // Newton's method in ln α, from the α of the atmosphere as it stands. Returns the root and the slope there.
        private (T LogAlpha, T Slope) Search(ReadOnlySpan<T> state, T inflowGtC, EndWarming<T> warming)
        {
            (T emittedGtC, inflowGtC) = (Untaped.Of(state[Emitted]), Untaped.Of(inflowGtC));
            warming = new(Untaped.Of(warming.WithoutCo2K), Untaped.Of(warming.PerDoublingK));
            T startGtC = Untaped.Of(state[0]) + Untaped.Of(state[1]) + Untaped.Of(state[2]) + Untaped.Of(state[3]);
            (T logAlpha, T slope) = (RoughLogAlpha(TargetYears(emittedGtC, startGtC, warming)), 1.0);
            for (int iteration = 0; iteration < MostNewtonSteps; iteration++)
            {
                T inverseAlpha = T.Exp(-logAlpha);
                (T airborneGtC, T airborneSlope) = (0.0, 0.0);
                for (int pool = 0; pool < Pools; pool++)
                {
                    T lifetimes = stepYears * RatesPerYear[pool] * inverseAlpha;
                    (T ofStock, T ofInflow) = Left(lifetimes);
                    (T keptGtC, T addedGtC) = (ofStock * Untaped.Of(state[pool]), Shares[pool] * inflowGtC);
                    airborneGtC += keptGtC + ofInflow * addedGtC;
                    airborneSlope += lifetimes * keptGtC + (ofInflow - ofStock) * addedGtC;
                }

                (T integralYears, T integralSlope) = Integral(inverseAlpha);
                T targetPerGtC = rT * warming.PerDoublingK / (Math.Log(2) * (EquilibriumGtC + airborneGtC)) - rC;
                slope = integralSlope - targetPerGtC * airborneSlope;
                T step = (TargetYears(emittedGtC, airborneGtC, warming) - integralYears) / slope;
                logAlpha += T.Max(-1.0, T.Min(1.0, step));
                if (!(T.Magnitude(step) >= SettledStep))
                {
                    break;
                }
            }

            return (logAlpha, slope);
        }
    }
}

/// <summary>Warming at the end of a step, which is linear in the doublings of CO2 then.</summary>
internal readonly record struct EndWarming<T>(T WithoutCo2K, T PerDoublingK)
    where T : unmanaged, IReal<T>
{
    public T At(T doublings) => WithoutCo2K + PerDoublingK * doublings;
}
