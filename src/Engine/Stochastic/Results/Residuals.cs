using Calibrate.Engine.Numerics;
using Calibrate.Engine.Stochastic.Bellman;
using Calibrate.Engine.Stochastic.Collocation;

namespace Calibrate.Engine.Stochastic.Results;

/// <summary>How far the solution is from its own equations away from the nodes, in absolute value.</summary>
/// <param name="BellmanMean">The value less the maximised right-hand side, as a share of consumption for ever.</param>
/// <param name="EulerMean">Consumption against what next period's best decisions imply for it, as a share of it.</param>
internal sealed record Residuals(double BellmanMean, double BellmanMax, double EulerMean, double EulerMax, int Points)
{
    private const int Dates = 16;
    private const int BoxPointsPerDate = 8;
    private const double LogCapitalNudge = 1e-3;

    public static Residuals OnPaths(ValueFunction value, SimulatedPaths paths, ParallelOptions parallelism) =>
        At(value, paths.Samples.Count, period => paths.Samples[period], parallelism);

    /// <summary>At random states of the box, most of which no path comes near.</summary>
    public static Residuals InBox(ValueFunction value, int periods, ParallelOptions parallelism) => At(
        value,
        periods,
        period =>
        {
            Random random = new(period);
            return [.. Enumerable.Range(0, BoxPointsPerDate)
                .Select(_ => value.Problem.Grid.Axes.Select(axis => double.Lerp(axis.Low, axis.High, random.NextDouble())))];
        },
        parallelism);

    private static Residuals At(ValueFunction value, int periods, Func<int, State<double>[]> statesIn, ParallelOptions parallelism)
    {
        int[] dates = [.. Enumerable.Range(1, Dates).Select(date => date * (periods - 1) / Dates).Distinct()];
        var byDate = new (double Bellman, double Euler)[dates.Length][];
        Parallel.For(0, dates.Length, parallelism, date => byDate[date] = [.. In(dates[date], value, statesIn(dates[date]))]);
        (double Bellman, double Euler)[] all = [.. byDate.SelectMany(points => points)];
        return new Residuals(
            all.Average(at => at.Bellman), all.Max(at => at.Bellman), all.Average(at => at.Euler), all.Max(at => at.Euler), all.Length);
    }

    // The first-order condition sets c^(−η) in proportion to X^(1−η) ∂ ln X/∂ ln k', where X is the future's worth. The decision takes
    // X from the polynomial. Taken from next period's own maximisation instead, the envelope theorem makes it the Euler equation.
    private static IEnumerable<(double Bellman, double Euler)> In(int period, ValueFunction value, State<double>[] states)
    {
        (Surface present, Surface continuation) = (value.In(period), value.After(period));
        (Func<State<double>, Decision<Real>> rule, Func<State<double>, Decision<Real>> nextRule) = (value.Rule(period), value.Rule(period + 1));
        double eta = value.Problem.Model.Economy.InequalityAversion;
        foreach (State<double> state in states)
        {
            Decision<Real> decision = rule(state);
            State<double> next = decision.Outcome.Next.Select(number => number.Value);
            double Future(double nudge) =>
                value.Problem.Risk.CertaintyEquivalent(struck => nextRule(struck).Value.Value, next with { LogCapital = next.LogCapital + nudge });

            (double above, double below) = (Future(LogCapitalNudge), Future(-LogCapitalNudge));
            Tangent<Real> assumed = continuation.TangentAt(decision.Outcome.Next);
            double worthRatio = (above - below) / (2 * LogCapitalNudge) / assumed.Slope.LogCapital.Value
                * Math.Exp((1 - eta) * ((above + below) / 2 - assumed.Value.Value));
            yield return (Math.Abs((decision.Value - present.At(state.AsReal())).Value), Math.Abs(Math.Pow(worthRatio, -1 / eta) - 1));
        }
    }
}
