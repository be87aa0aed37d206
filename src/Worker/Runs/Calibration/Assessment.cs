using Calibrate.Engine.Analysis;
using Calibrate.Engine.Analysis.Physics;
using Calibrate.Engine.Analysis.Simplification;
using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Calibration;

/// <summary>Takes one candidate through fit, tests and timescales and, if it is accepted, through pricing and simplification.</summary>
internal static class Assessment
{
    public static CalibrationResult Of(Candidate candidate, FitResult carbonFit, RunContext context)
    {
        FitResult? fit = candidate.Target is null ? null : TemperatureFit.Run(candidate.Target, candidate.Settings, context.Cancellation);
        ClimateModel climate = fit is null
            ? candidate.Given! with { Name = candidate.Name }
            : FittedClimate.Of(candidate.Name, fit, carbonFit, context.Benchmarks.HistoricalEmissionsGtCPerYear) with
            {
                SourceHashes = candidate.Target!.Abrupt.SourceHashes,
            };

        // A failed fit may be unstable; it is reported as rejected, not refused as the user's mistake.
        climate = climate.FailedFits.Count > 0 && context.Specification.Set.Count == 0 ? climate : climate.With(context.NewOverrides());
        Acceptance acceptance = context.Test(climate);
        CalibrationResult result = new()
        {
            Name = candidate.Name,
            Role = candidate.Role,
            Accepted = acceptance.Accepted,
            Reasons = acceptance.Reasons,
            Ecs = climate.EquilibriumSensitivityK,
            Warnings = [.. fit?.Warnings ?? climate.FitWarnings, .. Stability.Warnings(climate)],
            Calibration = CalibrationFile.Of(climate),
            TemperatureFit = fit,
            DataSteps = candidate.Target?.Abrupt.Steps ?? [],
            DataChecks = candidate.DataChecks,
            TestedAgainst = acceptance.Against,
            Tests = acceptance.Tests,
            Physics = PhysicalTerms.Of(climate, context.Benchmarks),
            Timescales = Timescales.Of(climate),
        };

        string? reason = context.PriceAnyway.ReasonFor(candidate.Name);
        return acceptance.Accepted ? Priced(result, climate, context)
            : reason is not null && climate.FailedFits.Count == 0 ? Priced(result with { Override = reason }, climate, context)
            : result;
    }

    private static CalibrationResult Priced(CalibrationResult result, ClimateModel climate, RunContext context)
    {
        RunSpecification specification = context.Specification;
        PolicyCase CaseFor(string economy, PolicyRule policy) =>
            specification.Policy.CaseFor(climate, EconomyCatalogue.For(climate, economy), policy, context.NewOverrides());

        PolicyResult[] solves =
        [
            .. from economy in specification.Economies.Distinct()
               from policy in specification.Policies.Distinct()
               select PolicySolver.Solve(CaseFor(economy, policy), context.Cancellation),
        ];
        List<string> warnings = [.. result.Warnings, .. solves.Where(solve => !solve.Converged).Select(Failure)];

        Simplifications? simplifications = null;
        if (specification.Simplify is { Enabled: true, Economy: string economyName, Policy: PolicyRule rule })
        {
            PolicyCase question = CaseFor(economyName, rule);
            PolicyResult path = solves.FirstOrDefault(solve => solve.Economy == economyName && solve.Policy == rule)
                ?? PolicySolver.Solve(question, context.Cancellation);
            simplifications = path.Converged ? new SDice(question, path, context.Cancellation).Run() : null;
            warnings.AddRange(simplifications?.Omitted ?? [$"Not simplified. {Failure(path)}"]);
        }

        return result with { Policies = solves, Simplifications = simplifications, Warnings = warnings };
    }

    private static string Failure(PolicyResult solve) =>
        $"No SCC in the {solve.Economy} economy under policy {Json.NameOf(solve.Policy)}. {solve.Failure}";
}
