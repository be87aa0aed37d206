using System.Collections.Immutable;
using Calibrate.Engine;
using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Worker.Jobs.Recalibration;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Jobs;

/// <summary>
/// A calibration run with its data read. Each candidate's assessment is stored under a hash of all that it depends on, which is
/// how jobs hand results to the join, and why a model whose data have not changed is never fitted again.
/// </summary>
internal sealed class PlannedRun
{
    public const string KeyPrefix = "assessment-";

    // Two builds of one version may differ, so the code itself is part of the hash.
    private static readonly Guid[] Code = [typeof(InputException).Module.ModuleVersionId, typeof(PlannedRun).Module.ModuleVersionId];

    private readonly RunContext context;
    private readonly CalibrationPlan plan;
    private readonly Contents contents;
    private readonly string commonHash;

    public PlannedRun(RunContext context, Contents contents)
    {
        (this.context, this.contents, plan) = (context, contents, CalibrationPlan.Of(context));
        RunSpecification specification = context.Specification;
        commonHash = Contents.HashOf(new
        {
            Code,
            Settings = specification with { Name = null, Data = [], Climates = null, PriceAnyway = ImmutableDictionary<string, string>.Empty },
            plan.CarbonFit,
            context.Prepared.Scenarios,
            context.Prepared.Observations,
            TestedAgainst = specification.Tests.Ensemble == ReferenceEnsemble.Data ? context.Prepared.Runs : null,
        });
    }

    public IReadOnlyList<Candidate> Candidates => plan.Candidates;

    public string[] AssessmentKeys => [.. Candidates.Select(KeyOf)];

    public RunBasis Basis => Bases.Of(plan, context);

    public bool IsAssessed(Candidate candidate) => contents.Has(KeyOf(candidate));

    public CalibrationResult Assess(Candidate candidate, CancellationToken cancellation)
    {
        string key = KeyOf(candidate);
        if (contents.Has(key))
        {
            return contents.GetJson<CalibrationResult>(key);
        }

        // The plan outlives the job that made it, and that job's token.
        CalibrationResult result = Assessment.Of(candidate, plan.CarbonFit, context with { Cancellation = cancellation });
        cancellation.ThrowIfCancellationRequested();
        contents.PutJson(key, result);
        return result;
    }

    public RunOutput Join(Action<RunProgress> report, CancellationToken cancellation)
    {
        RunContext joining = context with { Report = report, Cancellation = cancellation };
        return CalibrationKind.Output(plan.Join(joining, [.. Candidates.Select(candidate => Assess(candidate, cancellation))]), joining);
    }

    private string KeyOf(Candidate candidate) =>
        KeyPrefix + Contents.HashOf(new { commonHash, candidate, Override = context.PriceAnyway.ReasonFor(candidate.Name) });
}
