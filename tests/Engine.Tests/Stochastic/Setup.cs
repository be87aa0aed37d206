using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Stochastic;
using Calibrate.Engine.Stochastic.Bellman;
using Calibrate.Engine.Stochastic.Results;
using Calibrate.Engine.Tests.Policy;

namespace Calibrate.Engine.Tests.Stochastic;

/// <summary>The paper's model with some settings, ready to solve.</summary>
internal sealed record Setup(StochasticCase Question, PolicyResult Direct, BellmanProblem Problem)
{
    /// <summary>With five-year steps, this grid solves in hundredths of a second.</summary>
    public static StochasticSettings Small { get; } = new() { CapitalNodes = 7, SkipFinerGrid = true };

    public static StochasticSettings Risky { get; } = Small with { DamageShock = 1, TemperatureShock = 0.08, GrowthShock = 0.02 };

    public static Setup Of(StochasticSettings settings, params (string, double)[] set)
    {
        var question = StochasticCase.Of(TraegerClimate.Paper, settings, new Overrides(set.ToDictionary()));
        (NormalisedModel model, PolicyResult direct) = (new(question.Deterministic), question.Deterministic.Solved());
        return new(question, direct, new BellmanProblem(model, direct.Paths, StateBox.Around(direct.Paths, model, settings), settings));
    }

    public ValueFunction Solve()
    {
        BellmanSolution solution = new BellmanSolver().Solve<Lanes>(Problem);
        Assert.Equal(BellmanStop.Converged, solution.Stop);
        return solution.Value;
    }

    public StochasticResult Answer(BellmanSolver? solver = null) => StochasticSolver.Solve(Question, solver ?? new(), (_, _) => { });
}
