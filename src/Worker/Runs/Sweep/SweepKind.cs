using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Sweep;

/// <summary>The SCC of some climates at every combination of some settings. The default is the sweep of Folini et al. over discounting.</summary>
internal sealed class SweepKind : IRunKind
{
    public const string KindName = "sweep";

    private static readonly string[] FourClimates = ["dice-2016", "cdice", "cdice-hadgem2-es", "cdice-giss-e2-r"];
    private static readonly Dictionary<string, string> UsualSweep = new() { ["timePreference"] = "0.005:0.03:0.0025,0.04,0.05" };

    public string Name => KindName;

    public string Title => "Sweep the SCC over settings";

    public IReadOnlyList<string> Fields { get; } = ["name", "climates", "sweep", "policy", "priceYear", "set"];

    public IReadOnlyList<string> Essentials { get; } = ["climates", "sweep.vary", "sweep.economy", "priceYear"];

    public IReadOnlyList<string> UsualClimates => FourClimates;

    public Func<RunOutput> Prepare(RunContext context)
    {
        SweepAxis[] axes = Axes(context.Specification);
        Combination[] plan = Plan(context, axes);
        return () => Run(axes, plan, context);
    }

    private static RunOutput Run(SweepAxis[] axes, Combination[] plan, RunContext context)
    {
        int done = 0;
        (SweepPoint Point, IReadOnlyList<string> Warnings)[] solved = Concurrently.Map(
            plan,
            combination =>
            {
                var one = Solve(combination, context);
                context.Report(new RunProgress("Solving", Interlocked.Increment(ref done), plan.Length));
                return one;
            },
            context.Cancellation);

        SweepPoint[] points = [.. solved.Select(one => one.Point)];
        SweepResult result = new([.. axes.Select(axis => axis.Name)], points, [.. solved.SelectMany(one => one.Warnings).Distinct()], Provenance.Of(context));
        return new RunOutput(result, SweepReport.Of(result))
        {
            Tables = SweepReport.Tables(result),
            Failure = points.Any(point => point.Converged) ? null : $"No solve converged. The first: {points[0].Failure}",
        };
    }

    private static SweepAxis[] Axes(RunSpecification specification)
    {
        SweepAxis[] axes = [.. (specification.Sweep.Vary.Count > 0 ? specification.Sweep.Vary : UsualSweep).Select(pair => SweepAxis.Parse(pair.Key, pair.Value))];
        IEnumerable<string> names = axes.Select(axis => axis.Name).Concat(specification.Set.Keys);
        return names.CountBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(name => name.Value > 1).Key is string twice
            ? throw new InputException($"sweep.vary.{twice}", "is given twice: vary it once, or set it.")
            : axes;
    }

    // Every combination is built once here, so that a bad value is refused before any solve.
    private static Combination[] Plan(RunContext context, SweepAxis[] axes)
    {
        ClimateModel[] climates = context.Climates(FourClimates);
        double count = axes.Aggregate((double)climates.Length, (product, axis) => product * axis.Values.Count);
        if (count is 0 or > SweepAxis.MostSolves)
        {
            throw new InputException(count == 0 ? "climates" : "sweep.vary", $"makes {count} solves. Allowed: 1 to {SweepAxis.MostSolves}.");
        }

        Combination[] plan = [.. climates.Select(climate => new Combination(climate, context.Specification, []))];
        foreach (SweepAxis axis in axes)
        {
            plan = [.. plan.SelectMany(one => axis.Values.Select(value =>
                new Combination(one.Climate, axis.Apply(one.Specification, value), new(one.Settings) { [axis.Name] = value })))];
        }

        context.Specification.Policy.RequireUsedBy([.. plan.Select(one => one.Build().Case.Policy)]);
        return plan;
    }

    private static (SweepPoint, IReadOnlyList<string>) Solve(Combination combination, RunContext context)
    {
        (ClimateModel climate, PolicyCase question) = combination.Build();
        bool accepted = Standing.Of(climate, context).Accepted;
        PolicyResult solve = PolicySolver.Solve(question, context.Cancellation).InDollarsOf(context.Specification.PriceYear);
        SweepPoint point = new(
            climate.Name,
            combination.Settings,
            accepted,
            solve.Economy,
            solve.Policy,
            solve.StartYear,
            solve.SccYear,
            solve.PriceYear,
            solve.Scc,
            solve.SccStock,
            solve.Converged ? solve.Paths.Temperature.Max() : null,
            solve.Welfare,
            solve.Stop,
            solve.OptimalityResidual,
            solve.Failure);
        return (point, [.. climate.Warnings(), .. solve.Warnings]);
    }

    private sealed record Combination(ClimateModel Climate, RunSpecification Specification, Dictionary<string, object> Settings)
    {
        public (ClimateModel Climate, PolicyCase Case) Build()
        {
            Overrides overrides = new(Specification.Set);
            ClimateModel climate = Climate.With(overrides);
            EconomyModel economy = EconomyCatalogue.For(climate, Specification.Sweep.Economy);
            PolicyCase question = Specification.Policy.CaseFor(climate, economy, Specification.Sweep.Policy, overrides);
            overrides.RequireAllTaken();
            return (climate, question);
        }
    }
}
