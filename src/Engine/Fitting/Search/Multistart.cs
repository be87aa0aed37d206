using Calibrate.Engine.Numerics;
using Calibrate.Engine.Numerics.LeastSquares;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Fitting.Search;

/// <summary>Searches from the defaults and then from seeded random points, and tells the optima apart.</summary>
internal static class Multistart
{
    // Random starts lie within this factor of the default, evenly in the logarithm.
    private const double Reach = 10;
    private const double SameRelativeValue = 0.01;
    private const double SameRelativeCost = 1e-7;

    /// <summary>Each distinct optimum with the number of starts that found it, best first. If none converged, the best attempt.</summary>
    public static (LeastSquaresSolution Solution, int Starts)[] Run(SearchSpace space, int starts, int seed, Func<double[], LeastSquaresSolution> search)
    {
        RandomStream random = new(seed, 0);
        List<(LeastSquaresSolution Solution, int Starts)> found = [];
        for (int attempt = 0; attempt < starts; attempt++)
        {
            LeastSquaresSolution solution =
                search(attempt == 0 ? space.Start : [.. space.Free.Zip(space.Start, (free, start) => Scatter(free, start, random.Uniform()))]);
            int same = found.FindIndex(other => AreSame(other.Solution, solution));
            if (same < 0)
            {
                found.Add((solution, 1));
            }
            else
            {
                found[same] = (found[same].Solution, found[same].Starts + 1);
            }
        }

        // Among optima that fit equally well the earliest leads, which is the one nearest the defaults.
        double rounding = SameRelativeCost * found.Max(one => one.Solution.Converged ? one.Solution.Cost : 0) + 1e-18;
        return found.Any(one => one.Solution.Converged)
            ? [.. found.Where(one => one.Solution.Converged).OrderBy(one => Math.Round(one.Solution.Cost / rounding))]
            : [found.MinBy(one => double.MinNumber(one.Solution.Cost, double.MaxValue))];
    }

    private static double Scatter(Parameter free, double start, double uniform)
    {
        (double low, double high) = (Math.Max(free.Minimum, start / Reach), Math.Min(free.Maximum, start * Reach));
        return start > 0 ? low * Math.Pow(high / low, uniform) : double.Lerp(free.Minimum, free.Maximum, uniform);
    }

    private static bool AreSame(LeastSquaresSolution a, LeastSquaresSolution b) =>
        a.Converged && b.Converged && a.Point.Zip(b.Point)
            .All(pair => Math.Abs(pair.First - pair.Second) <= SameRelativeValue * Math.Abs(pair.First) + 1e-9);
}
