using Calibrate.Engine.Policy;
using Calibrate.Engine.Robust;
using Calibrate.Engine.Robust.Growth;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Robust;

/// <summary>The policy to choose when it is not known which climate is right (Rezai and van der Ploeg).</summary>
internal sealed class RobustKind : IRunKind
{
    public string Name => "robust";

    public string Title => "Find the policy that is robust to the choice of climate";

    public IReadOnlyList<string> Fields { get; } =
        [
            "name", "climates", "data", "robust", "priceYear", "set", "policy", "priceAnyway", "tests", "ingest",
            "temperature", "carbon",
        ];

    public IReadOnlyList<string> Essentials { get; } = ["climates", "robust.economy", "set.timePreference"];

    public IReadOnlyList<string> UsualClimates =>
        [.. RobustSettings.PaperModules.Select(module => $"the paper's {Json.NameOf(module)}")];

    // A policy can be robust only across several climates, so the extremes stand beside the current one.
    public RunSpecification FirstDraft(string? current) =>
        new() { Kind = Name, Climates = current is null ? null : [current, "cdice-hadgem2-es", "cdice-giss-e2-r"] };

    public Func<RunOutput> Prepare(RunContext context)
    {
        context.Specification.Tests.Validate();
        context.PriceAnyway.RequireReasons();
        ClimateSet.Validate(context);

        // What is allowed depends on the climates, which data may add to.
        RobustPlan? plan = context.Specification.Data.Count == 0 ? RobustPlan.Of(context) : null;
        return () => Run(plan ?? RobustPlan.Of(context), context);
    }

    private static RunOutput Run(RobustPlan plan, RunContext context)
    {
        void Report(int done) => context.Report(new RunProgress("Solving each policy in every climate", done, plan.Climates.Length + 1));

        Report(0);
        Dollars? dollars = plan.Economy == GrowthEconomy.Name
            ? null
            : Dollars.Of(plan.Economy, context.Specification.PriceYear);
        RobustAnalysis analysis = plan.Solve(Report);
        RobustResult result = new()
        {
            Economy = plan.Economy,
            Climates = plan.Climates,
            Analysis = dollars is null ? analysis : analysis.In(dollars),
            PriceYear = dollars?.Year,
            LeftOut = plan.LeftOut,
            Warnings = [.. plan.Warnings, .. context.DataWarnings],
            Provenance = Provenance.Of(context),
        };
        return new(result, new RobustReport(result).Document())
        {
            Tables = RobustTables.Of(result),
            Failure =
                result.Rankings is null ? $"No policy can be ranked. {result.Missing.First().Climate}: {result.Missing.First().Reason}" : null,
        };
    }
}
