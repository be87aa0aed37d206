using Calibrate.Engine.Numerics;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Engine.Stochastic.Collocation;

namespace Calibrate.Engine.Stochastic.Bellman;

/// <summary>
/// A surprise between one period's decisions and the next's, driven by a standard normal draw and independent of all others.
/// Its variance is in proportion to the step, and it leaves the mean of what it strikes as it was.
/// </summary>
/// <param name="Axis">The one state that it moves.</param>
/// <param name="Shift">How far a draw moves that state.</param>
/// <param name="RaisesProductivity">Productivity rises by what ln k falls.</param>
internal sealed record Shock(Dimension Axis, Func<State<double>, double, double> Shift, bool RaisesProductivity = false)
{
    /// <summary>Those of any size, in the order in which they strike.</summary>
    public static IEnumerable<Shock> Of(StochasticSettings settings, Economy economy)
    {
        double rootStep = Math.Sqrt(economy.StepYears);

        // ln A takes a random walk. Emissions follow the trend of A and not its surprises, or A would be a fifth state.
        if (settings.GrowthShock > 0)
        {
            yield return new(Dimension.Capital, (_, draw) => -LogOfUnitMean(settings.GrowthShock * rootStep, draw), RaisesProductivity: true);
        }

        if (settings.TemperatureShock > 0)
        {
            yield return new(Dimension.Temperature, (_, draw) => settings.TemperatureShock * rootStep * draw);
        }

        // Damages above or below those expected fall on capital.
        if (settings.DamageShock > 0)
        {
            yield return new(Dimension.Capital, (state, draw) =>
                LogOfUnitMean(settings.DamageShock * rootStep * DamagesOverCapital(economy, state.LogCapital, state.WarmingK), -draw));
        }
    }

    /// <summary>A year's expected damages as a share of capital.</summary>
    public static double DamagesOverCapital(Economy economy, double logCapital, double warmingK) =>
        (1 - economy.Damage.NetShareOfOutput<Real>(0.0, warmingK).Value) * Math.Exp((Economy.CapitalShare - 1) * logCapital);

    /// <returns>The state after the draw, and the rise in ln A.</returns>
    public (State<double> State, double LogGain) Strike(State<double> state, double draw)
    {
        double shift = Shift(state, draw);
        return (state.With(Axis, state[Axis] + shift), RaisesProductivity ? -shift : 0);
    }

    private static double LogOfUnitMean(double deviation, double draw) => deviation * (draw - deviation / 2);
}
