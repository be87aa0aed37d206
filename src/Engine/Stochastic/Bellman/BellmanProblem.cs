using Calibrate.Engine.Numerics;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Stochastic.Collocation;

namespace Calibrate.Engine.Stochastic.Bellman;

/// <summary>A model with its risks, laid on a grid.</summary>
internal sealed class BellmanProblem
{
    private readonly PolicyPaths direct;
    private readonly GridShock[] lastShockFirst;

    /// <param name="direct">The solution without shocks, which supplies first guesses.</param>
    public BellmanProblem(NormalisedModel model, PolicyPaths direct, StateBox box, StochasticSettings settings)
    {
        (Model, this.direct) = (model, direct);
        Risk = new Risk(settings, model.Economy);
        Time = new TimeAxis(model.Economy, settings.TimeNodes, settings.TimeRate);
        Grid = new StateGrid(new(
            new ChebyshevAxis(Math.Log(box.Capital[0]), Math.Log(box.Capital[1]), settings.CapitalNodes),
            new ChebyshevAxis(box.Carbon[0], box.Carbon[1], settings.CarbonNodes),
            new ChebyshevAxis(box.Temperature[0], box.Temperature[1], settings.TemperatureNodes)));
        lastShockFirst = [.. Risk.Shocks.Reverse().Select(shock => new GridShock(shock, Risk, Grid))];
    }

    public NormalisedModel Model { get; }

    public Risk Risk { get; }

    public TimeAxis Time { get; }

    public StateGrid Grid { get; }

    /// <summary>From next period's values at the nodes, their certainty equivalent as a function of the state before the shocks.</summary>
    public Surface Continuation(double[] nextValues) =>
        Grid.Fit(lastShockFirst.Aggregate(nextValues, (values, shock) => shock.CertaintyEquivalents(values)));

    public Controls<T> Guess<T>(int period)
        where T : unmanaged, IReal<T>
    {
        int nearest = Math.Min(period, direct.Year.Length - 1);
        return new(direct.Abatement[nearest], direct.Saving[nearest]);
    }
}
