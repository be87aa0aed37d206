namespace Calibrate.Engine.Robust.Dice;

/// <summary>
/// Minimises the worst regret over all paths of abatement, by Kelley's cutting planes on the dual. For weights w on the
/// climates, g(w) = min over paths of Σ w_m regret_m is below every path's worst regret, and each path tried is a plane
/// above g. A linear program picks the next weights, and the same program's mixture of the paths closes the gap from above.
/// </summary>
internal static class LeastRegretSearch
{
    public const string Name = "least regret";

    /// <summary>Of the worst regret.</summary>
    public const double Tolerance = 1e-3;

    private const int MostRounds = 60;

    /// <summary>Null unless some candidate has a regret in every climate.</summary>
    /// <param name="candidates">The abatement of the table's policies, which are the first planes.</param>
    public static LeastRegretPolicy? Run(DiceAnalysis economy, DecisionTable table, IReadOnlyList<double[]> candidates)
    {
        List<Trial> trials = [];
        Trial? Record(double[] abatement, Outcome[] outcomes)
        {
            double[] regrets =
                [.. outcomes.Select((outcome, climate) => table.Outcomes[climate][climate].Welfare - outcome.Welfare).OfType<double>()];
            Trial? trial = regrets.Length == outcomes.Length ? new(abatement, outcomes, regrets) : null;
            trials.AddRange(trial is null ? [] : [trial]);
            return trial;
        }

        foreach ((int policy, double[] abatement) in candidates.Index())
        {
            Record(abatement, [.. table.Outcomes.Select(row => row[policy])]);
        }

        if (trials.MinBy(trial => trial.Worst) is not Trial best)
        {
            return null;
        }

        // Regrets are differences of welfare, and cannot be known better than its rounding.
        double rounding = 1e-12 * Math.Abs(best.Outcomes[0].Welfare!.Value);
        (double candidateRegret, double bound, double[] weights) = (best.Worst, 0, [.. best.Regrets.Select(_ => 1.0 / best.Regrets.Length)]);
        bool IsNearBound(double regret) => regret - bound <= Tolerance * regret + rounding;

        int rounds = 0;
        for (bool isMixing = false; rounds < MostRounds && !IsNearBound(best.Worst); rounds++)
        {
            if (RegretGame.Solve([.. trials.Select(trial => trial.Regrets)], candidateRegret) is not RegretGame game)
            {
                break;
            }

            // Where regret is convex in the path, the mixture's worst regret is at most the game's value.
            double[] mixture =
                [.. best.Abatement.Select((_, period) => trials.Zip(game.Mix, (trial, share) => share * trial.Abatement[period]).Sum())];
            isMixing = !isMixing && IsNearBound(game.Value);
            double[]? next = isMixing ? mixture : economy.BestUnder(game.Weights, mixture);
            if (next is null || Record(next, economy.InEveryClimate(next)) is not Trial trial)
            {
                break;
            }

            double expected = trial.Regrets.Zip(game.Weights, (regret, weight) => regret * weight).Sum();
            (bound, weights) = !isMixing && expected > bound ? (expected, game.Weights) : (bound, weights);
            best = trial.Worst < best.Worst ? trial : best;
        }

        return new(economy.PathOf(Name, best.Abatement), best.Outcomes, best.Regrets, candidateRegret, bound, weights,
            IsNearBound(best.Worst), rounds);
    }

    private sealed record Trial(double[] Abatement, Outcome[] Outcomes, double[] Regrets)
    {
        public double Worst => Regrets.Max();
    }
}
