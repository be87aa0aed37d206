using Calibrate.Engine.Policy;

namespace Calibrate.Engine.Analysis.Simplification;

/// <summary>The full model solved under the optimal and the baseline policy, against which every simplified one is judged.</summary>
internal sealed record Yardstick(PolicyCase Case, IReadOnlyList<PolicyResult> Solves)
{
    public const int LastSccYear = 2100;
    public const int LastPathYear = 2200;

    public int SccPeriods => Solves[0].Paths.Year.Count(year => year <= LastSccYear);

    public int PathPeriods => Solves[0].Paths.Year.Count(year => year <= LastPathYear);

    /// <summary>Limits are left out: they would set the SCC in place of the climate.</summary>
    public static Yardstick Of(PolicyCase question, CancellationToken cancellation) =>
        new(question.WithoutCeilings(), SolveBoth(question.WithoutCeilings(), cancellation));

    public static PolicyResult[] SolveBoth(PolicyCase question, CancellationToken cancellation) =>
        [.. ((PolicyRule[])[PolicyRule.Optimal, PolicyRule.Baseline]).Select(policy => PolicySolver.Solve(question with { Policy = policy }, cancellation))];

    public PolicyScore[] Score(PolicyCase simplified, CancellationToken cancellation) => [.. SolveBoth(simplified, cancellation).Zip(Solves, Score)];

    private PolicyScore Score(PolicyResult simple, PolicyResult full)
    {
        double? Largest(Func<PolicyPaths, double[]> path, int periods, Func<double, double, double> error) =>
            simple.Converged ? path(simple.Paths).Zip(path(full.Paths), error).Take(periods).MaxBy(Math.Abs) : null;

        return new PolicyScore(
            simple.Policy,
            simple.Scc,
            SccError: Largest(paths => paths.Scc, SccPeriods, (a, b) => 100 * (a / b - 1)),
            WarmingError: Largest(paths => paths.Temperature, PathPeriods, (a, b) => a - b),
            AtmosphereError: Largest(paths => paths.Atmosphere, PathPeriods, (a, b) => a - b),
            PeakWarming: simple.Converged ? simple.Paths.Temperature.Max() : null,
            PeakAtmosphere: simple.Converged ? simple.Paths.Atmosphere.Max() : null,
            simple.Failure,
            simple.Paths);
    }
}

/// <summary>A simplified model re-optimised under one policy. Errors are the largest, with their sign.</summary>
/// <param name="Scc">In the first year, USD/tCO2.</param>
/// <param name="SccError">Up to 2100, in %.</param>
/// <param name="WarmingError">Up to 2200, K.</param>
/// <param name="AtmosphereError">Up to 2200, GtC.</param>
internal sealed record PolicyScore(
    PolicyRule Policy,
    double? Scc,
    double? SccError,
    double? WarmingError,
    double? AtmosphereError,
    double? PeakWarming,
    double? PeakAtmosphere,
    string? Failure,
    [property: System.Text.Json.Serialization.JsonIgnore] PolicyPaths Paths);
