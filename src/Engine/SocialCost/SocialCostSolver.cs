using Calibrate.Engine.Numerics;

namespace Calibrate.Engine.SocialCost;

/// <summary>
/// Runs a case's trials on lanes and threads. A trial's result depends on nothing but its number and the seed.
/// </summary>
internal sealed class SocialCostSolver
{
    private const int TrialsPerTask = 256;

    /// <summary>False takes the scalar path, which the lanes are tested and timed against.</summary>
    public bool UsesLanes { get; init; } = true;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public CancellationToken Cancellation { get; init; }

    /// <summary>Told how many trials are done, and of how many. May be called from several threads.</summary>
    public Action<int, int> Progress { get; init; } = (_, _) => { };

    /// <summary>The SCC of equally likely climates on SSP2-4.5, with EPA's damages and a constant rate.</summary>
    public static SocialCostValue Scc(
        IReadOnlyList<ClimateMember> climates, int year, double ratePerYear, int priceYear,
        CancellationToken cancellation = default) =>
        new SocialCostSolver { Cancellation = cancellation }
            .Solve(new SocialCostCase(climates) { Years = [year], RatesPerYear = [ratePerYear] })
            .Value(Gas.Co2, year, ratePerYear, priceYear);

    public SocialCosts Solve(SocialCostCase question)
    {
        question.Validate();
        Trial[] trials = TrialPlan.Of(question);

        // Draws reach warmings at which a polynomial share passes one.
        bool hasDraws = question.Paths.Count > 1 || question.Climates.Count > 1;
        SocialCostCase bounded = question with { Damage = question.Damage.Bounded() };
        SocialCostCase applied = hasDraws ? bounded : question;
        TrialOutcomes outcomes = Run(applied, trials);
        if (applied.Damage.IsUnbounded && outcomes.LargestDamageShare.Any(share => share >= 1))
        {
            outcomes = Run(applied = bounded, trials);
        }

        RequireFinite(outcomes, trials);
        SocialCosts costs = new(applied, outcomes, []);
        return costs with { Warnings = [.. SocialCostWarnings.Of(question, costs)] };
    }

    private static void RequireFinite(TrialOutcomes outcomes, Trial[] trials)
    {
        foreach (double[] costs in outcomes.UsdPerTonne.Values)
        {
            if (Array.FindIndex(costs, cost => !double.IsFinite(cost)) is >= 0 and int trial)
            {
                throw new InputException(
                    "socialCost",
                    $"{trials[trial].Member.Climate.Name} cannot be run to {SocioeconomicPath.LastYear} on "
                    + $"sample {trials[trial].Path.Sample}: "
                    + "a gas is emptied from the air, or warming runs away. Check the emissions and their units.");
            }
        }
    }

    private TrialOutcomes Run(SocialCostCase question, Trial[] trials)
    {
        TrialOutcomes outcomes = new(question, trials.Length);
        int done = 0;
        void RunTask(int task)
        {
            (int first, int end) = (task * TrialsPerTask, Math.Min(trials.Length, (task + 1) * TrialsPerTask));
            if (UsesLanes && trials.Length > 1)
            {
                Run<WideLanes>(question, trials, first, end, outcomes);
            }
            else
            {
                Run<Real>(question, trials, first, end, outcomes);
            }

            Progress(Interlocked.Add(ref done, end - first), trials.Length);
        }

        Concurrently.For((trials.Length + TrialsPerTask - 1) / TrialsPerTask, RunTask, Threads, Cancellation);
        return outcomes;
    }

    private void Run<T>(SocialCostCase question, Trial[] trials, int first, int end, TrialOutcomes outcomes)
        where T : unmanaged, IReal<T>
    {
        TrialInputs<T> inputs = new(question.Climates[0].Climate.StartYear);
        PulseExperiment<T> experiment = new(inputs, question.Damage, question.Rules());
        var costs = new T[question.RatesPerYear.Count];
        void Put(T lanes, double[] byTrial) =>
            Lanewise<T>.Of(ref lanes)[..Math.Min(Lanewise<T>.Width, end - first)].CopyTo(byTrial.AsSpan(first));

        for (; first < end; first += Lanewise<T>.Width)
        {
            Cancellation.ThrowIfCancellationRequested();

            // Lanes beyond the last trial repeat it.
            inputs.Load(lane => trials[Math.Min(first + lane, end - 1)]);
            experiment.RunBaseline();
            Put(experiment.CancelledGtC, outcomes.CancelledGtC);
            Put(experiment.LargestDamageShare, outcomes.LargestDamageShare);
            foreach ((Gas gas, int year) in question.Gases.SelectMany(gas => question.Years.Select(year => (gas, year))))
            {
                experiment.Price(gas, year, costs);
                foreach ((int rule, double rate) in question.RatesPerYear.Index())
                {
                    Put(costs[rule], outcomes.UsdPerTonne[(gas, year, rate)]);
                    Put(experiment.Weight(rule, year), outcomes.Weights[(year, rate)]);
                }
            }
        }
    }
}
