using MathNet.Numerics.LinearAlgebra;

namespace Calibrate.Engine.Robust.Growth;

/// <summary>
/// Finds fossil shares at which a dearer fuel is never used, so that both are used only at equal prices. This is Newton's
/// method for complementarity (Josephy 1979): the price gaps are linearised in the shares of the years around the switch,
/// and the linear problem is solved by trying each run of years in which both fuels could be used.
/// </summary>
internal static class FuelMix
{
    public const double Tolerance = 1e-8;

    private const double SettledError = 1e-10;
    private const int MostSteps = 30;
    private const int MarginYears = 3;
    private const int LongestWindowYears = 40;
    private const double Nudge = 0.02;

    /// <summary>Starts from the market's present shares. False if no equilibrium was found near them.</summary>
    public static bool Equilibrate(Market market)
    {
        (int first, Matrix<double>? slopes) = (0, null);
        double previous = double.PositiveInfinity;
        for (int step = 0; step < MostSteps && market.Settle(SettledError); step++)
        {
            double violation = Violation(market);
            if (violation <= Tolerance)
            {
                return true;
            }

            double[] gaps = [.. market.PriceGap];
            if (slopes is null || violation > 0.3 * previous)
            {
                (first, int count) = Window(market);
                slopes = count <= LongestWindowYears ? Slopes(market, first, count) : null;
            }

            if (slopes is null)
            {
                return false;
            }

            Span<double> shares = market.FossilShare.AsSpan(first, slopes.RowCount);
            SolveLinear(slopes, gaps[first..(first + shares.Length)], shares.ToArray()).CopyTo(shares);
            previous = violation;
        }

        return false;
    }

    public static bool IsEquilibrium(Market market) => market.Settle(SettledError) && Violation(market) <= Tolerance;

    // By how much a fuel in use is the dearer.
    private static double Violation(double share, double gap) => Math.Max(share > 0 ? -gap : 0, share < 1 ? gap : 0);

    private static double Violation(Market market) =>
        Enumerable.Range(0, market.ReliableYears).Max(t => Violation(market.FossilShare[t], market.PriceGap[t]));

    private static (int First, int Count) Window(Market market)
    {
        int first = Math.Max(0, Array.FindIndex(market.FossilShare, share => share < 1) - MarginYears);
        int end = Math.Min(market.ReliableYears, Array.FindLastIndex(market.FossilShare, share => share > 0) + 1 + MarginYears);
        return (Math.Min(first, end - 1), Math.Max(1, end - first));
    }

    // ∂gap/∂share with the rest of the economy in equilibrium, by differences.
    private static Matrix<double>? Slopes(Market market, int first, int count)
    {
        double[] gaps = market.PriceGap[first..(first + count)];
        Matrix<double> slopes = Matrix<double>.Build.Dense(count, count);
        for (int column = 0; column < count; column++)
        {
            double share = market.FossilShare[first + column];
            double nudge = share > 0.5 ? -Nudge : Nudge;
            market.FossilShare[first + column] = share + nudge;
            if (!market.Settle(1e-7))
            {
                return null;
            }

            market.FossilShare[first + column] = share;
            slopes.SetColumn(column, [.. gaps.Select((gap, row) => (market.PriceGap[first + row] - gap) / nudge)]);
        }

        return slopes;
    }

    // Fossil fuel alone, then both, then renewable energy alone. Of several solutions the nearest; failing any, the least wrong.
    private static double[] SolveLinear(Matrix<double> slopes, double[] gaps, double[] present)
    {
        int count = present.Length;
        Vector<double> now = Vector<double>.Build.Dense(present);
        Vector<double> gapsAtZero = Vector<double>.Build.Dense(gaps) - slopes * now;

        Vector<double> Mixing(int first, int length)
        {
            Vector<double> shares = Vector<double>.Build.Dense(count, t => t < first ? 1 : 0);
            if (length > 0)
            {
                Vector<double> mixed = slopes.SubMatrix(first, length, first, length)
                    .Solve(-(gapsAtZero + slopes * shares).SubVector(first, length));
                shares.SetSubVector(first, length, mixed.Map(share => double.IsNaN(share) ? 0 : Math.Clamp(share, 0, 1)));
            }

            return shares;
        }

        IEnumerable<Vector<double>> candidates =
            from first in Enumerable.Range(0, count + 1)
            from length in Enumerable.Range(0, count - first + 1)
            select Mixing(first, length);
        return [.. candidates.MinBy(shares =>
            (Math.Max(1e-12, shares.Zip(gapsAtZero + slopes * shares, Violation).Max()), (shares - now).L2Norm()))!];
    }
}
