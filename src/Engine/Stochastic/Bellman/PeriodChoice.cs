using System.Runtime.CompilerServices;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Engine.Stochastic.Collocation;

namespace Calibrate.Engine.Stochastic.Bellman;

internal readonly record struct Controls<T>(T Abatement, T Saving);

/// <param name="LogConsumption">ln c, per effective worker.</param>
/// <param name="Next">Next period's state before its shocks.</param>
internal readonly record struct Outcome<T>(Flows<T> Flows, T LogConsumption, State<T> Next)
    where T : unmanaged, IReal<T>;

/// <param name="SccUsdPerTCo2">The price of this period's emissions in this period's goods, with productivity on its trend.</param>
internal readonly record struct Decision<T>(Controls<T> Controls, Outcome<T> Outcome, T Value, T SccUsdPerTCo2)
    where T : unmanaged, IReal<T>;

/// <summary>
/// The right-hand side of one period's Bellman equation, through the policy solver's own economy and climate. A continuation is the
/// certainty equivalent of next period's value, as a function of the state before the shocks. Not thread-safe.
/// </summary>
internal sealed class PeriodChoice<T>(NormalisedModel model, int period)
    where T : unmanaged, IReal<T>
{
    private const int MostSteps = 50;
    private const double SettledControls = 1e-7;
    private const double PulseGtCPerYear = 0.01;
    private const double Tiny = 1e-12;

    private readonly Economy economy = model.Economy;
    private readonly PeriodInputs given = model.Economy.Periods[period];
    private readonly OtherForcing otherForcing = model.Problem.OtherForcingIn(period);
    private readonly ClimateDynamics<T> climate = model.Problem.BindClimate<T>();
    private readonly PowerMean overTime = new(model.Economy.InequalityAversion);
    private readonly double labour = model.EffectiveLabour(period);
    private readonly double nextLabour = model.EffectiveLabour(period + 1);
    private readonly double logGrowth = model.LogGrowth(period);
    private readonly double presentWeight = model.PresentWeight(period);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Outcome<T> Move(in State<T> state, in Controls<T> controls)
    {
        Flows<T> flows = model.Problem.Growth.Produce(period, labour * T.Exp(state.LogCapital), state.WarmingK, controls.Abatement, controls.Saving);
        (T atmosphere, T warming) = NextClimate(state, flows, extraGtCPerYear: 0);
        return new(flows, T.Log(1 / labour * flows.Consumption), new(T.Log(1 / nextLabour * flows.NextCapitalTrillionUsd), atmosphere, warming));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Value(in Outcome<T> outcome, Surface continuation) =>
        overTime.Of(presentWeight, outcome.LogConsumption, logGrowth + continuation.At(outcome.Next));

    /// <summary>Solves the two first-order conditions by turns, from a guess.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Decision<T> Optimise(in State<T> state, Controls<T> controls, Surface continuation)
    {
        for (int step = 1; ; step++)
        {
            Outcome<T> outcome = Move(state, controls);
            Tangent<T> future = continuation.TangentAt(outcome.Next);

            // What the continuation gains from a trillion USD a year invested.
            T byCapital = T.Max(future.Slope.LogCapital, Tiny);
            T worth = byCapital * economy.StepYears / outcome.Flows.NextCapitalTrillionUsd;
            (T harm, T harmSlope) = HarmOfEmissions(state, outcome, future);
            T scc = Units.UsdPerTCo2 * harm / worth;

            Controls<T> better = new(
                BetterAbatement(controls.Abatement, state.WarmingK, outcome.Flows, scc, Units.UsdPerTCo2 * harmSlope / worth),
                BetterSaving(controls.Saving, outcome, future, byCapital));
            double change = T.Magnitude(better.Abatement - controls.Abatement) + T.Magnitude(better.Saving - controls.Saving);
            if (!(change > SettledControls) || step == MostSteps)
            {
                return new(controls, outcome, overTime.Of(presentWeight, outcome.LogConsumption, logGrowth + future.Value), scc);
            }

            controls = better;
        }
    }

    // What the continuation loses from one more GtC a year, and how much more it loses from the next.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (T Harm, T Slope) HarmOfEmissions(in State<T> state, in Outcome<T> outcome, in Tangent<T> future)
    {
        (T atmosphere, T warming) = NextClimate(state, outcome.Flows, PulseGtCPerYear);
        T dM = 1 / PulseGtCPerYear * (atmosphere - outcome.Next.AtmosphereGtC);
        T dT = 1 / PulseGtCPerYear * (warming - outcome.Next.WarmingK);
        return (
            -(future.Slope.AtmosphereGtC * dM + future.Slope.WarmingK * dT),
            -(future.Bend.AtmosphereGtC * dM * dM + 2.0 * future.ClimateTwist * dM * dT + future.Bend.WarmingK * dT * dT));
    }

    // Newton's step on price = marginal cost, which is backstop × μ^(θ2−1) times the share of a cost that comes out of net output.
    // Centuries ahead a year's unabated emissions are hundreds of GtC, so abating also lowers the price.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T BetterAbatement(T abatement, T warmingK, in Flows<T> flows, T priceUsdPerTCo2, T priceSlope)
    {
        T netShare = economy.Damage.NetShareOfOutput<T>(0.0, warmingK) - economy.Damage.NetShareOfOutput<T>(1.0, warmingK);
        T costPerAbatement = given.BackstopUsdPerTCo2 * netShare * T.Pow(T.Max(abatement, Tiny), economy.AbatementExponent - 2);
        T unabatedGtC = given.IntensityGtCo2PerTrillionUsd / Units.TonnesCo2PerTonneCarbon * flows.GrossOutput;
        T slope = (economy.AbatementExponent - 1) * costPerAbatement + T.Max(priceSlope, 0.0) * unabatedGtC;
        return T.Max(0.0, T.Min(abatement + (priceUsdPerTCo2 - costPerAbatement * abatement) / slope, given.LargestAbatement));
    }

    // Newton's step in ln c on the logarithm of w c^(1−η) = (1 − w) X^(1−η) (∂ ln X/∂ ln k') ΔC/K', where X is the future's worth.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T BetterSaving(T saving, in Outcome<T> outcome, in Tangent<T> future, T byCapital)
    {
        T consumedShare = economy.StepYears * outcome.Flows.Consumption / outcome.Flows.NextCapitalTrillionUsd;
        T gap = overTime.Power * (outcome.LogConsumption - logGrowth - future.Value) - T.Log((1 / presentWeight - 1) * byCapital * consumedShare);
        T concavity = T.Max(1.0 - overTime.Power * byCapital - future.Bend.LogCapital / byCapital, 0.0);
        T step = T.Max(-0.5, T.Min(gap / (1 - overTime.Power + consumedShare * concavity), 0.5));
        return T.Max(Tiny, T.Min(1.0 - (1.0 - saving) * (1.0 + step), 0.95));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (T AtmosphereGtC, T WarmingK) NextClimate(in State<T> state, in Flows<T> flows, double extraGtCPerYear)
    {
        Span<T> next = [state.AtmosphereGtC, state.WarmingK];
        climate.Advance(next, 1 / Units.TonnesCo2PerTonneCarbon * flows.Emissions + extraGtCPerYear, otherForcing, given.Year);
        return (next[0], next[1]);
    }
}
