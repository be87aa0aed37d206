using Calibrate.Engine.Numerics;
using Calibrate.Engine.Stochastic.Bellman;
using Calibrate.Engine.Stochastic.Collocation;

namespace Calibrate.Engine.Stochastic.Results;

/// <summary>The best decision in one year as one state crosses the box, with the other two at that year's mean.</summary>
/// <param name="Level">Capital per effective worker, GtC or K.</param>
/// <param name="Scc">USD/tCO2, with productivity on its trend.</param>
internal sealed record ControlRule(double Year, Dimension State, double[] Level, double[] Abatement, double[] Saving, double[] Scc)
{
    private const int Points = 41;

    public static IEnumerable<ControlRule> In(int period, ValueFunction value, State<double> mean)
    {
        Func<State<double>, Decision<Real>> rule = value.Rule(period);
        foreach (Dimension dimension in StateGrid.Dimensions)
        {
            ChebyshevAxis axis = value.Problem.Grid.Axes[dimension];
            double[] levels = MathNet.Numerics.Generate.LinearSpaced(Points, axis.Low, axis.High);
            Decision<Real>[] decisions = [.. levels.Select(level => rule(mean.With(dimension, level)))];
            yield return new ControlRule(
                value.Problem.Model.Economy.Periods[period].Year,
                dimension,
                dimension == Dimension.Capital ? [.. levels.Select(Math.Exp)] : levels,
                [.. decisions.Select(decision => decision.Controls.Abatement.Value)],
                [.. decisions.Select(decision => decision.Controls.Saving.Value)],
                [.. decisions.Select(decision => decision.SccUsdPerTCo2.Value)]);
        }
    }
}
