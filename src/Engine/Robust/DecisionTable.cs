namespace Calibrate.Engine.Robust;

/// <summary>What one policy brings about in one climate. An outcome that was not found has a failure and no numbers.</summary>
/// <param name="PeakWarming">K.</param>
/// <param name="CarbonBudget">Fossil carbon burnt from the first year on, in GtC.</param>
internal sealed record Outcome(double? Welfare, double? PeakWarming, double? CarbonBudget, string? Failure = null)
{
    public static Outcome Missing(string failure) => new(null, null, null, failure);
}

/// <summary>One value for each rule of choice.</summary>
internal sealed record ByRule<T>(T MaxMin, T MaxMax, T Hurwicz, T MinMaxRegret)
{
    public ByRule<TResult> Select<TResult>(Func<T, TResult> map) => new(map(MaxMin), map(MaxMax), map(Hurwicz), map(MinMaxRegret));

    public T[] InOrder() => [MaxMin, MaxMax, Hurwicz, MinMaxRegret];
}

/// <param name="Margin">The winner's lead over the runner-up, in welfare.</param>
internal sealed record Ranking(string Winner, string? RunnerUp, double? Margin);

/// <summary>Every policy in every climate, and the choice among policies without probabilities (Rezai and van der Ploeg, section 5).</summary>
/// <param name="Policies">First each climate's own optimum, in the climates' order; then the others.</param>
/// <param name="Outcomes">By true climate, then by policy.</param>
internal sealed record DecisionTable(IReadOnlyList<string> Climates, IReadOnlyList<string> Policies, Outcome[][] Outcomes)
{
    public const string NoPolicy = "no policy";

    /// <param name="find">The outcome by climate and policy, where the policy after the climates' own is no policy. Called in parallel.</param>
    /// <param name="progress">Takes the number of policies done.</param>
    public static DecisionTable Of(
        IReadOnlyList<string> climates, Func<int, int, Outcome> find, Action<int>? progress, CancellationToken cancellation)
    {
        int done = 0;
        Outcome[][] outcomes = [.. climates.Select(_ => new Outcome[climates.Count + 1])];
        void Fill(int cell)
        {
            (int policy, int climate) = Math.DivRem(cell, climates.Count);
            outcomes[climate][policy] = find(climate, policy);
            if (Math.DivRem(Interlocked.Increment(ref done), climates.Count) is (int policies, 0))
            {
                progress?.Invoke(policies);
            }
        }

        Concurrently.For(climates.Count * (climates.Count + 1), Fill, Environment.ProcessorCount, cancellation);
        return new(climates, [.. climates, NoPolicy], outcomes);
    }

    /// <summary>The climate's first-best welfare less that under the policy.</summary>
    public double? Regret(int climate, int policy) => Outcomes[climate][climate].Welfare - Outcomes[climate][policy].Welfare;

    /// <summary>Worst, best and Hurwicz welfare, and worst regret; null if the policy lacks an outcome that they need.</summary>
    /// <param name="pessimism">Hurwicz's weight on the worst case.</param>
    /// <param name="without">A climate that is ruled out.</param>
    public ByRule<double>? Scores(int policy, double pessimism, string? without = null)
    {
        int[] possible = [.. Enumerable.Range(0, Climates.Count).Where(climate => Climates[climate] != without)];
        if (possible.Any(climate => Regret(climate, policy) is null))
        {
            return null;
        }

        double[] welfare = [.. possible.Select(climate => Outcomes[climate][policy].Welfare!.Value)];
        (double worst, double best) = (welfare.Min(), welfare.Max());
        return new(worst, best, pessimism * worst + (1 - pessimism) * best, possible.Max(climate => Regret(climate, policy)!.Value));
    }

    /// <summary>Among the policies that have scores; null if none has.</summary>
    public ByRule<Ranking>? Rankings(double pessimism, string? without = null)
    {
        (string Name, ByRule<double> Scores)[] scored =
        [
            .. from policy in Enumerable.Range(0, Policies.Count)
               let scores = Scores(policy, pessimism, without)
               where scores is not null
               select (Policies[policy], scores),
        ];

        Ranking Rank(Func<ByRule<double>, double> merit) => scored.OrderByDescending(one => merit(one.Scores)).ToArray() switch
        {
            [var first, var second, ..] => new(first.Name, second.Name, merit(first.Scores) - merit(second.Scores)),
            var only => new(only[0].Name, null, null),
        };

        return scored.Length == 0 ? null : new(Rank(s => s.MaxMin), Rank(s => s.MaxMax), Rank(s => s.Hurwicz), Rank(s => -s.MinMaxRegret));
    }
}
