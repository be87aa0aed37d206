using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Published;

/// <summary>Every published figure that can be recomputed, a source at a time.</summary>
internal static class Verification
{
    public delegate IEnumerable<PublishedFigure> Source(BenchmarkSet benchmarks, CancellationToken cancellation);

    public static IReadOnlyList<Source> Sources { get; } =
    [
        (_, cancellation) => DiceFigures.All(cancellation), FoliniFigures.All,
        (_, cancellation) => SDiceFigures.All(cancellation),
        CalelFigures.All, RezaiFigures.All, (_, cancellation) => Ar6Figures.All(cancellation),
    ];

    /// <summary>A preset in its own economy, with nothing set.</summary>
    public static PolicyCase CaseOf(string preset, PolicyRule policy)
    {
        ClimateModel climate = Presets.Get(preset);
        return PolicyCase.Of(climate, EconomyCatalogue.For(climate, null), policy, Overrides.None);
    }

    /// <summary>NaN if the solve did not converge.</summary>
    public static double In(this PolicyResult solve, int year, Func<PolicyPaths, double[]> path) =>
        solve.Converged ? path(solve.Paths)[Array.IndexOf(solve.Paths.Year, year)] : double.NaN;
}
