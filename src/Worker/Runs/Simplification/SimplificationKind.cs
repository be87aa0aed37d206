using Calibrate.Engine;
using Calibrate.Engine.Analysis.Simplification;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Simplification;

/// <summary>Reduces one climate in every way on offer, and says what each way costs.</summary>
internal sealed class SimplificationKind : IRunKind
{
    public const string KindName = "simplification";

    private const string UsualClimate = "dice-2016r";

    public string Name => KindName;

    public string Title => "Simplify a climate";

    public IReadOnlyList<string> Fields { get; } = ["name", "climates", "simplify", "policy", "priceYear", "set"];

    public IReadOnlyList<string> Essentials { get; } = ["climates", "simplify.economy", "simplify.policy"];

    public IReadOnlyList<string> UsualClimates => [UsualClimate];

    public Func<RunOutput> Prepare(RunContext context)
    {
        (ClimateModel climate, PolicyCase question) = Read(context);
        return () => Run(climate, question, context);
    }

    private static RunOutput Run(ClimateModel climate, PolicyCase question, RunContext context)
    {
        var standing = Standing.Of(climate, context);
        PolicyResult path = PolicySolver.Solve(question, context.Cancellation);
        SimplificationResult result = new()
        {
            Climate = climate.Name,
            Failure = path.Failure,
            Economy = path.Economy,
            Policy = path.Policy,
            PeriodYears = path.StepYears,
            SccYear = path.SccYear,
            PriceYear = path.PriceYear,
            FullScc = path.Scc,
            Warnings = [.. standing.Warnings, .. path.Warnings],
            Provenance = Provenance.Of(context),
        };
        result = path.Converged ? Simplified(result, question, path, context) : result;
        result = result.In(Dollars.Of(question.Economy.Model, context.Specification.PriceYear));
        return new RunOutput(result, SimplificationReport.Of(result))
        {
            Tables = SimplificationReport.Tables(result),
            Calibrations = result.Calibrations,
            Failure = result.Failure,
        };
    }

    private static (ClimateModel Climate, PolicyCase Case) Read(RunContext context)
    {
        RunSpecification specification = context.Specification;
        Overrides overrides = context.NewOverrides();
        ClimateModel climate = (specification.Climates ?? [UsualClimate]) is [string name]
            ? context.FindClimate(name).With(overrides)
            : throw new InputException("climates", "must name exactly one climate to simplify.");
        specification.Policy.RequireUsedBy([specification.Simplify.Policy]);
        EconomyModel economy = EconomyCatalogue.For(climate, specification.Simplify.Economy);
        PolicyCase question = specification.Policy.CaseFor(climate, economy, specification.Simplify.Policy, overrides);
        overrides.RequireAllTaken();
        return (climate, question);
    }

    private static SimplificationResult Simplified(SimplificationResult result, PolicyCase question, PolicyResult path, RunContext context)
    {
        Simplifications regressions = new SDice(question, path, context.Cancellation).Run();
        result = result with
        {
            Equations = regressions.Equations,
            SDice = regressions.SDice,
            ExactReductions = ExactReduction.Of(question, path.Paths),
            Omitted = regressions.Omitted,
        };

        var yardstick = Yardstick.Of(question, context.Cancellation);
        result = yardstick.Solves.FirstOrDefault(solve => !(solve.Scc > 0)) is PolicyResult unusable
            ? result with { Omitted = [.. result.Omitted, $"Variants and refits: the full model has no SCC under policy {Json.NameOf(unusable.Policy)}. {unusable.Failure}"] }
            : WithModels(result, new SimplifiedModels(yardstick, context.Cancellation), question, path, context.Cancellation);
        IEnumerable<ClimateModel?> climates = result.Models.Select(model => model.Climate).Concat(result.Equations.Select(equation => equation.Climate));
        return result with { Calibrations = [.. climates.OfType<ClimateModel>().Select(climate => CalibrationFile.Of(climate))] };
    }

    private static SimplificationResult WithModels(
        SimplificationResult result, SimplifiedModels models, PolicyCase question, PolicyResult path, CancellationToken cancellation)
    {
        double[]? Fitted(string name) => result.Equations.FirstOrDefault(equation => equation.Name == name)?.Coefficients;

        List<Func<SimplifiedModel[]>> work = [];
        if (Fitted("temperature-b") is double[] temperature && Fitted("carbon-d") is double[] carbon && Fitted("carbon-b") is [double constant, double persistence, double slope])
        {
            work.Add(() => [.. models.Pair("s-dice", "temperature-b and carbon-d", [.. temperature, .. carbon])]);
            work.Add(() => [.. models.Pair("s-dice-b", "temperature-b and carbon-b", [.. temperature, persistence, constant, slope])]);
        }

        work.Add(() => [models.Traeger(question, path)]);
        SimplifiedModel[] scored = [.. Concurrently.Map(work, one => one(), cancellation).SelectMany(group => group)];
        return result with
        {
            Models = scored,
            Variants = scored[0] is { Name: "s-dice", Climate: ClimateModel sDice } && Fitted(DamageRefit.Name) is [double damage]
                ? [.. models.Variants(sDice, damage)]
                : [],
        };
    }
}
