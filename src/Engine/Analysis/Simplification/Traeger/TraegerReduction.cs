using Calibrate.Engine.Climate;
using Calibrate.Engine.Policy;

namespace Calibrate.Engine.Analysis.Simplification.Traeger;

/// <summary>A climate in Traeger's form that stands in for a fuller one, with what is lost by using it.</summary>
/// <param name="Solved">The policy solved again with the reduced climate.</param>
internal sealed record TraegerReduction(ClimateModel Climate, PolicyResult Solved, ReductionErrors Errors)
{
    private const int SccYears = 100;

    /// <param name="solved">The converged solution of <paramref name="full"/>, along whose emissions the reduction is fitted.</param>
    public static TraegerReduction Fit(PolicyCase full, PolicyResult solved, CancellationToken cancellation = default)
    {
        TraegerFit fit = new(full, solved.Paths);
        ClimateModel climate = fit.Run(cancellation);
        (double atmosphereGtC, double warmingK) = fit.LargestErrors(climate);
        PolicyResult again = PolicySolver.Solve(full with { Climate = climate }, cancellation);
        double[] sccErrors = solved.Scc == 0
            ? []
            : [.. again.Paths.Scc.Zip(solved.Paths.Scc, (reduced, exact) => 100 * (reduced / exact - 1)).Take(fit.PeriodsIn(SccYears))];
        return new TraegerReduction(climate, again, new ReductionErrors(
            atmosphereGtC,
            warmingK,
            solved.Scc!.Value,
            SccError: sccErrors.Length > 0 ? sccErrors[0] : null,
            LargestSccError: sccErrors.Length > 0 ? sccErrors.MaxBy(Math.Abs) : null));
    }
}

/// <param name="Atmosphere">The largest error in 200 years of running freely on the full model's emissions, GtC.</param>
/// <param name="Temperature">The same for warming, K.</param>
/// <param name="FullScc">The full model's first-year SCC, USD/tCO2.</param>
/// <param name="SccError">Of the first year's SCC when the policy is solved again, in %.</param>
/// <param name="LargestSccError">The largest such error in the first 100 years, in %.</param>
internal sealed record ReductionErrors(double Atmosphere, double Temperature, double FullScc, double? SccError, double? LargestSccError)
{
    private const double DoubtfulSccPercent = 3;

    public IEnumerable<string> Doubts() =>
        Math.Abs(SccError ?? 0) > DoubtfulSccPercent ? [$"The reduction to two climate states moves today's SCC by {SccError:F1} %."] : [];
}
