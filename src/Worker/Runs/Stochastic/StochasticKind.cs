using System.Diagnostics;
using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Stochastic;
using Calibrate.Engine.Stochastic.Bellman;
using Calibrate.Engine.Stochastic.Results;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Stochastic;

/// <summary>The optimal policy under uncertainty, for the paper's climate or for one that is named.</summary>
internal sealed class StochasticKind : IRunKind
{
    private const string PaperRejected =
        "This is the paper's climate, which the four tests reject. For a number to use, name an accepted one, such as cdice.";

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(2);

    public string Name => "stochastic";

    public string Title => "Price carbon under uncertainty";

    public IReadOnlyList<string> Fields { get; } = ["name", "climates", "stochastic", "priceYear", "set"];

    public IReadOnlyList<string> Essentials { get; } =
    [
        "climates", "stochastic.damageShock", "stochastic.temperatureShock", "stochastic.growthShock",
        "stochastic.riskAversion",
    ];

    public IReadOnlyList<string> UsualClimates => [TraegerClimate.Paper.Name];

    // Without shocks nothing would be uncertain.
    public RunSpecification FirstDraft(string? current) => new()
    {
        Kind = Name,
        Climates = current is null ? null : [current],
        Stochastic = new() { DamageShock = 1, TemperatureShock = 0.1, GrowthShock = 0.02, RiskAversion = 10 },
    };

    public Func<RunOutput> Prepare(RunContext context)
    {
        (StochasticCase question, Standing standing) = Read(context);
        return () => Run(question, standing, context);
    }

    private static RunOutput Run(StochasticCase question, Standing standing, RunContext context)
    {
        StochasticResult result = StochasticSolver.Solve(question, new BellmanSolver { Cancellation = context.Cancellation }, Progress(context));
        result = result.In(
            Dollars.Of(
                result.Economy,
                context.Specification.PriceYear)) with
        { Accepted = standing.Accepted, Warnings = [.. standing.Warnings, .. result.Warnings] };

        var provenance = Provenance.Of(context);
        return new RunOutput(new StochasticRunResult(result, provenance), new StochasticReport(result, provenance).Document())
        { Tables = StochasticTables.Of(result), Failure = result.Failure };
    }

    private static (StochasticCase Question, Standing Standing) Read(RunContext context)
    {
        ClimateModel? named = context.Specification.Climates switch
        {
            null or [] => null,
            [string name] => context.FindClimate(name),
            _ => throw new InputException("climates", "names several. A stochastic run takes one climate, or none for the paper's."),
        };
        var question = StochasticCase.Of(named ?? TraegerClimate.Paper, context.Specification.Stochastic, context.NewOverrides());
        var standing = Standing.Of((named ?? TraegerClimate.Paper).With(context.NewOverrides()), context);
        return named is null && !standing.Accepted
            ? (question, standing with { Warnings = [PaperRejected] })
            : (question, standing);
    }

    // Each stage once, and a long one again every few seconds.
    private static Action<string, string> Progress(RunContext context)
    {
        (string shown, Stopwatch since) = ("", Stopwatch.StartNew());
        return (stage, detail) =>
        {
            if (stage != shown || since.Elapsed > ProgressInterval)
            {
                context.Report(new RunProgress(stage == shown ? $"{stage}: {detail}" : stage));
                (shown, since) = (stage, Stopwatch.StartNew());
            }
        };
    }
}
