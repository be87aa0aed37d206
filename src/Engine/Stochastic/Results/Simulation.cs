using Calibrate.Engine.Numerics;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Stochastic.Bellman;
using Calibrate.Engine.Stochastic.Collocation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Calibrate.Engine.Stochastic.Results;

/// <summary>One simulated path in one period, in the units of <see cref="PolicyPaths"/>.</summary>
internal readonly record struct Visit(
    State<double> State, double Scc, double SccStock, double Abatement, double Saving, double Emissions, double Consumption);

/// <summary>Runs paths forward, choosing the best controls anew in every period. One generator draws every shock, in a fixed order.</summary>
internal static class Simulation
{
    /// <summary>All the paths, a period at a time from the first. With no shocks there is one path.</summary>
    public static IEnumerable<Visit[]> Run(ValueFunction value, int paths, int seed, ParallelOptions parallelism)
    {
        BellmanProblem problem = value.Problem;
        MersenneTwister random = new(seed, threadSafe: false);
        State<double>[] states = [.. Enumerable.Repeat(problem.Model.Start, problem.Risk.Shocks.Count == 0 ? 1 : paths)];

        // Of productivity over its trend.
        double[] logLevels = new double[states.Length];
        for (int period = 0; period < problem.Model.Economy.Periods.Count - 1; period++)
        {
            yield return Decide(value, period, states, logLevels, parallelism);
            foreach (Shock shock in problem.Risk.Shocks)
            {
                for (int path = 0; path < states.Length; path++)
                {
                    (states[path], double logGain) = shock.Strike(states[path], Normal.Sample(random, 0, 1));
                    logLevels[path] += logGain;
                }
            }
        }
    }

    // Leaves each state as the decision makes it, before the shocks.
    private static Visit[] Decide(ValueFunction value, int period, State<double>[] states, double[] logLevels, ParallelOptions parallelism)
    {
        NormalisedModel model = value.Problem.Model;
        (Surface present, Surface continuation) = (value.In(period), value.After(period));
        State<Lanes>[] groups = Spans.Pack<Lanes>(states);
        var visits = new Visit[states.Length];
        Parallel.For(0, groups.Length, parallelism, () => new PeriodChoice<Lanes>(model, period), (group, _, choice) =>
        {
            (Controls<Lanes> controls, Outcome<Lanes> outcome, Lanes _, Lanes scc) =
                choice.Optimise(groups[group], value.Problem.Guess<Lanes>(period), continuation);

            // −(∂V/∂M)/(∂V/∂K), where ∂V/∂K = (∂V/∂ ln k)/K.
            State<Lanes> slope = present.TangentAt(groups[group]).Slope;
            Lanes capital = model.EffectiveLabour(period) * Lanes.Exp(groups[group].LogCapital);
            Lanes sccStock = -Units.UsdPerTCo2 * capital * slope.AtmosphereGtC / slope.LogCapital;
            for (int lane = 0, path = group * Lanes.Count; lane < Lanes.Count && path < states.Length; lane++, path++)
            {
                double Own(Lanes all) => all.Values[lane];

                double level = Math.Exp(logLevels[path]);
                visits[path] = new Visit(
                    states[path], level * Own(scc), level * Own(sccStock), Own(controls.Abatement), Own(controls.Saving),
                    Own(outcome.Flows.Emissions), level * Own(outcome.Flows.Consumption));
                states[path] = outcome.Next.Select(Own);
            }

            return choice;
        }, _ => { });
        return visits;
    }
}
