using Calibrate.Engine.Analysis.Simplification.Traeger;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Engine.Stochastic.Bellman;
using Calibrate.Engine.Stochastic.Results;

namespace Calibrate.Engine.Stochastic;

/// <summary>From a question to its answer: the direct solution, the reduction, the Bellman equation, the paths and the checks.</summary>
internal sealed class StochasticSolver
{
    private const int ComparedYears = 100;

    private static readonly int[] RuleYears = [0, 50, 100];

    private readonly NormalisedModel model;
    private readonly PolicyPaths direct;
    private readonly StochasticSettings settings;
    private readonly StateBox box;
    private readonly BellmanSolver solver;
    private readonly Action<string, string> report;

    private StochasticSolver(PolicyCase reduced, PolicyPaths direct, StochasticSettings settings, BellmanSolver solver, Action<string, string> report)
    {
        (model, this.direct, this.settings, this.solver, this.report) = (new NormalisedModel(reduced), direct, settings, solver, report);
        box = StateBox.Around(direct, model, settings);
    }

    /// <param name="report">Told each stage, and how far it has come.</param>
    public static StochasticResult Solve(StochasticCase question, BellmanSolver solver, Action<string, string> report)
    {
        PolicyCase given = question.Deterministic;
        report("Solving directly, without shocks", "");
        PolicyResult direct = PolicySolver.Solve(given, solver.Cancellation);
        StochasticResult result = Unsolved(question);
        if (direct.Converged && !TraegerClimate.IsReduced(given.Climate))
        {
            report("Fitting the reduction to two climate states", "");
            var reduction = TraegerReduction.Fit(given, direct, solver.Cancellation);
            (given, direct) = (given with { Climate = reduction.Climate }, reduction.Solved);
            result = result with { Reduction = reduction.Errors, Warnings = [.. result.Warnings, .. reduction.Errors.Doubts()] };
        }

        return direct.Converged
            ? new StochasticSolver(given, direct.Paths, question.Settings, solver, report)
                .Complete(result with { Direct = direct.Paths, Reduced = given.Climate })
            : result with { Failure = $"There is no solution without shocks to start from. {direct.Failure}" };
    }

    private static StochasticResult Unsolved(StochasticCase question)
    {
        Economy economy = question.Deterministic.Economy;
        return new StochasticResult
        {
            Climate = question.Deterministic.Climate.Name,
            Economy = economy.Model.Name,
            StartYear = economy.Model.StartYear,
            PriceYear = economy.Model.PriceYear,
            StepYears = economy.StepYears,
            TimePreference = economy.TimePreferencePerYear,
            InequalityAversion = economy.InequalityAversion,
            RiskAversion = question.Settings.RiskAversion ?? economy.InequalityAversion,
            DamageFunction = economy.Damage.Formula,
            Warnings = question.Deterministic.Notes,
        };
    }

    private static double SccOf(BellmanSolution solution) => solution.Value.Today.SccUsdPerTCo2.Value;

    // A price of nothing, as without damages, counts as one cent.
    private static double PercentOff(double price, double reference) => 100 * (price - reference) / Math.Max(Math.Abs(reference), 0.01);

    private static string? FailureOf(BellmanSolution solution) => solution.Stop == BellmanStop.Converged
        ? null
        : $"The Bellman iteration {(solution.Stop == BellmanStop.Diverged ? "diverged" : "stopped improving")} at iteration {solution.Iterations}. "
            + "Far ahead, or in a corner of the box, the polynomials do not follow the value function. "
            + $"Raise timeRate from {solution.Value.Problem.Time.RatePerYear:G2}, change the box, or use fewer nodes"
            + (solution.Value.Problem.Risk.Shocks.Count > 0 ? ", smaller shocks or a lower riskAversion." : ".");

    private StochasticResult Complete(StochasticResult result)
    {
        (BellmanSolution certain, BellmanSolution risky) = SolveOn(settings, "Solving the Bellman equation", null, null);
        ValueFunction value = risky.Value;
        result = result with { Grid = new GridUsed(settings.Nodes(), box, value.Problem.Time.RatePerYear, risky.Iterations) };
        if (FailureOf(risky) is string failure)
        {
            return result with { Failure = failure };
        }

        report("Simulating", "");
        int periods = PeriodsIn(settings.Years);
        SimulatedPaths paths = new(Simulate(value).Take(periods), value.Problem.Grid);
        Dictionary<string, double[]> means = new([new("year", direct.Year[..periods]), .. paths.Means]);
        if (!means.Values.All(path => path.All(double.IsFinite)))
        {
            return result with { Failure = "Some simulated paths leave the box so far that the economy collapses. Widen the box or use smaller shocks." };
        }

        report("Measuring the residuals", "");
        Accuracy accuracy = new(
            DirectError(certain.Value),
            Residuals.OnPaths(value, paths, solver.Parallelism),
            Residuals.InBox(value, periods, solver.Parallelism),
            paths.OutsideShare,
            settings.SkipFinerGrid ? null : OnFinerGrid(certain, risky));
        string[] uncheckedGrid =
            accuracy.Finer is null && !settings.SkipFinerGrid ? ["The finer grid did not converge, so that check is missing."] : [];
        return result with
        {
            Scc = SccOf(risky),
            SccStock = means["sccStock"][0],
            DeterministicScc = SccOf(certain),
            Welfare = model.Welfare(value.Today.Value.Value),
            NormalisedValue = model.PaperValue(value.Today.Value.Value),
            Accuracy = accuracy,
            Warnings = [.. result.Warnings, .. accuracy.Doubts(SccOf(risky) - SccOf(certain)), .. uncheckedGrid],
            Paths = means,
            Fans = settings.HasShocks() ? paths.Fans : null,
            Rules =
            [
                .. RuleYears.Where(years => years <= settings.Years).Select(years => PeriodsIn(years) - 1)
                    .SelectMany(period => ControlRule.In(period, value, paths.MeanStates[period])),
            ],
        };
    }

    // The second is the first again where there are no shocks, or where the first already fails.
    private (BellmanSolution Certain, BellmanSolution Risky) SolveOn(
        StochasticSettings grid, string stage, ValueFunction? certainStart, ValueFunction? riskyStart)
    {
        BellmanSolution Solve(StochasticSettings asked, string name, ValueFunction? start) =>
            (solver with { Report = (iteration, change) => report(name, $"iteration {iteration}, change {change:0.0e0}") })
            .Solve<Lanes>(new BellmanProblem(model, direct, box, asked), start);

        BellmanSolution certain = Solve(grid.WithoutShocks(), $"{stage}, without shocks", certainStart);
        bool goesOn = grid.HasShocks() && certain.Stop == BellmanStop.Converged;
        return (certain, goesOn ? Solve(grid, $"{stage}, with shocks", riskyStart ?? certain.Value) : certain);
    }

    private FinerGrid? OnFinerGrid(BellmanSolution coarseCertain, BellmanSolution coarseRisky)
    {
        (BellmanSolution certain, BellmanSolution risky) =
            SolveOn(settings.Finer(), "Solving on a finer grid", coarseCertain.Value, coarseRisky.Value);
        return risky.Stop == BellmanStop.Converged
            ? new FinerGrid(settings.Finer().Nodes(), SccOf(risky), PercentOff(SccOf(risky), SccOf(coarseRisky)), SccOf(risky) - SccOf(certain))
            : null;
    }

    private double DirectError(ValueFunction certain) => Simulate(certain).Take(PeriodsIn(ComparedYears))
        .SelectMany(IEnumerable<double> (visits, n) => [PercentOff(visits[0].Scc, direct.Scc[n]), PercentOff(visits[0].SccStock, direct.SccStock[n])])
        .MaxBy(Math.Abs);

    private IEnumerable<Visit[]> Simulate(ValueFunction value) => Simulation.Run(value, settings.Paths, settings.Seed, solver.Parallelism);

    private int PeriodsIn(int years) => direct.Year.Count(year => year <= direct.Year[0] + years);
}
