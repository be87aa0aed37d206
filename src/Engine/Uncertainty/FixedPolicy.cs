using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Numerics.Control;
using Calibrate.Engine.Policy;

namespace Calibrate.Engine.Uncertainty;

/// <summary>
/// The SCC with abatement and saving rates held: the welfare lost to a small pulse of emissions, over the welfare of a little
/// more consumption in the same period. It only simulates, so it runs on lanes. A limit on the path adds nothing to it.
/// </summary>
/// <param name="periods">Those whose SCC is wanted, in order.</param>
internal sealed class FixedPolicy(PolicyProblem problem, Func<int, int, double> control, int[] periods)
{
    // Small enough for curvature, and large enough for rounding, to cost about one part in a million.
    private const double PulseGtCo2PerYear = 1e-3;
    private const double ExtraTrillionUsdPerYear = 1e-4;

    private readonly double[] controls =
        [.. Enumerable.Range(0, problem.Periods * problem.ControlCount)
            .Select(cell => control(cell / problem.ControlCount, cell % problem.ControlCount))];

    private readonly double[] initialState = [.. problem.InitialState];

    /// <summary>For the problem's own climate, in the first of the periods.</summary>
    public double Scc()
    {
        Span<Real> scc = stackalloc Real[periods.Length];
        Price(problem.BindClimate<Real>(), Real.ReadOnlyView(problem.Case.Climate.InitialState), scc, stackalloc Real[periods.Length]);
        return scc[0].Value;
    }

    /// <summary>Fills one SCC in USD/tCO2 and one warming for each period. The SCC is NaN if the economy collapses.</summary>
    public void Price<T>(ClimateDynamics<T> climate, ReadOnlySpan<T> climateState, Span<T> scc, Span<T> warmingK)
        where T : unmanaged, IReal<T>
    {
        IStage<T> stage = problem.Bind(climate);
        int size = initialState.Length;
        Span<T> state = stackalloc T[size];
        Span<T> pulsedStates = stackalloc T[size * periods.Length];
        Span<T> inputs = stackalloc T[problem.ControlCount + problem.ProbeCount];
        Span<T> excess = stackalloc T[problem.LimitCount];
        Span<T> marginalWelfare = stackalloc T[periods.Length];
        for (int i = 0; i < size; i++)
        {
            state[i] = i < climateState.Length ? climateState[i] : initialState[i];
        }

        scc.Clear();
        for (int period = 0, begun = 0; period < problem.Periods; period++)
        {
            for (int j = 0; j < problem.ControlCount; j++)
            {
                inputs[j] = controls[period * problem.ControlCount + j];
            }

            if (begun < periods.Length && periods[begun] == period)
            {
                Span<T> copy = pulsedStates.Slice(begun * size, size);
                state.CopyTo(copy);
                inputs[problem.ControlCount + PolicyProblem.ConsumptionProbe] = ExtraTrillionUsdPerYear;
                marginalWelfare[begun] = stage.Step(period, copy, inputs, excess);
                inputs[problem.ControlCount + PolicyProblem.ConsumptionProbe] = 0.0;
                state.CopyTo(copy);
                warmingK[begun++] = climate.WarmingK(state);
            }

            // Welfare is differenced period by period, since its sum would round the pulse away.
            T welfare = stage.Step(period, state, inputs, excess);
            for (int k = 0; k < begun; k++)
            {
                bool isPulsed = periods[k] == period;
                inputs[problem.ControlCount + PolicyProblem.EmissionsProbe] = isPulsed ? PulseGtCo2PerYear : 0.0;
                scc[k] += welfare - stage.Step(period, pulsedStates.Slice(k * size, size), inputs, excess);
                marginalWelfare[k] -= isPulsed ? welfare : 0.0;
                if (isPulsed && problem.Case.Economy.EmitsIntoOwnPeriod)
                {
                    warmingK[k] = climate.WarmingK(state);
                }
            }

            inputs[problem.ControlCount + PolicyProblem.EmissionsProbe] = 0.0;
        }

        for (int k = 0; k < periods.Length; k++)
        {
            scc[k] *= Units.UsdPerTonne * ExtraTrillionUsdPerYear / PulseGtCo2PerYear / marginalWelfare[k];
        }
    }
}
