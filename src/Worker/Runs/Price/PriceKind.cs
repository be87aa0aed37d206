using Calibrate.Engine;
using Calibrate.Engine.Policy;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Price;

/// <summary>The result.json of a price run.</summary>
/// <param name="Prices">For each climate, what scc answers.</param>
internal sealed record PriceResult(IReadOnlyList<PolicyResult> Prices, Provenance Provenance) : RunResult;

/// <summary>Prices climates that are already calibrated. It is a case of Explore, kept.</summary>
internal sealed class PriceKind : IRunKind
{
    public const string KindName = "price";

    public static IReadOnlyList<string> Usual { get; } = ["cdice"];

    public string Name => KindName;

    public string Title => "Price chosen climates";

    public IReadOnlyList<string> Fields { get; } = ["name", "climates", "price", "policy", "priceYear", "set"];

    public IReadOnlyList<string> Essentials { get; } =
        ["climates", "price.economy", "set.timePreference", "policy.damages", "price.year", "priceYear"];

    public IReadOnlyList<string> UsualClimates => Usual;

    public RunSpecification FirstDraft(string? current) => new()
    {
        Kind = Name,
        Climates = current is null ? null : [current],
        Price = new() { Economy = TodayPricing.Usual.Economy.Name },
        PriceYear = Deflator.LastYear,
    };

    public Func<RunOutput> Prepare(RunContext context)
    {
        PriceQuestion[] questions =
            [.. context.Climates(Usual).Select(climate => PriceQuestion.Of(climate, context.Specification))];
        return questions.Length == 0
            ? throw new InputException("climates", "is empty. Name at least one, or leave the field out.")
            : () => Run(questions, context);
    }

    private static RunOutput Run(PriceQuestion[] questions, RunContext context)
    {
        context.Report(new RunProgress("Solving the policy"));
        PolicyResult[] solves = [.. questions.Select(question => question.Answer(context))];
        PriceResult result = new(solves, Provenance.Of(context));
        Document report = new(
            context.Specification.Name ?? "The social cost of carbon",
            [
                .. solves.Select(PriceBlocks.Headline),
                Notice.Warnings(solves.SelectMany(solve => solve.Warnings)),
                SolveBlocks.Overlay(
                    solves.Select(solve => new DrawnSolve(solve.Climate, solve, ClimateColours.Of(solve.Climate)))),
            ],
            [
                .. solves.Where(solve => solve.Converged)
                    .Select(solve => new Section(solve.Climate, PriceBlocks.Paths(solve))),
                ProvenanceBlocks.Of(result.Provenance),
            ]);
        return new RunOutput(result, report)
        {
            Tables = new Dictionary<string, Table>
            {
                ["paths"] = PriceBlocks.Csv(solves.Select(solve => (solve.Climate, solve))),
            },
            Failure = solves.Any(solve => solve.Converged) ? null : solves[0].Failure,
        };
    }
}
