using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Climate;
using MathNet.Numerics;

namespace Calibrate.Engine.Benchmarks;

/// <summary>
/// The metrics of CMIP7's flat10 runs: 10 GtC a year for a century, then nothing (zec) or a fall to net removal (cdr).
/// Years count from the first emissions. Each is in K, and null without the run that it needs.
/// </summary>
/// <param name="Tcre">Warming after 1,000 GtC.</param>
/// <param name="Zec50">The zero-emissions commitment: further warming 50 years after emissions stop.</param>
/// <param name="Tnz">At net zero, less the warming at the same cumulative emissions on the way up.</param>
/// <param name="Tr1000">The same, when removal has brought the total back to 1,000 GtC.</param>
/// <param name="Tr0">Ten years after all has been removed.</param>
internal sealed record Flat10(double? Tcre, double? Zec50, double? Zec90, double? Tnz, double? Tr1000, double? Tr0)
{
    public const int BranchYear = 100;

    private const double EmissionsGtCPerYear = 10;
    private const int HalfWindowYears = 10;
    private const int LastYear = 320;

    /// <summary>From annual means, each metric's year being the centre of twenty.</summary>
    /// <param name="zec">From its own year 1, which is year 101. So is <paramref name="cdr"/>.</param>
    public static Flat10 Of(YearSeries flat, YearSeries? zec, YearSeries? cdr)
    {
        double? tcre = Around(flat, BranchYear) ?? EndOfTrend(flat, BranchYear);
        double? Later(YearSeries? branch, int year) => Around(branch, year - BranchYear);
        return new(
            tcre, Later(zec, 150) - tcre, Later(zec, 190) - tcre, Later(cdr, 150) - Around(flat, 125),
            Later(cdr, 200) - tcre, Later(cdr, 310));
    }

    /// <summary>The same runs of an emulator, from equilibrium and with no other forcing.</summary>
    public static Flat10 Of(ClimateModel climate)
    {
        YearSeries Run(Func<int, double> afterBranchGtCPerYear, int fromYear)
        {
            var emissions = YearSeries.Consecutive(
                EmissionsRun.StartYear,
                [
                    .. Enumerable.Range(1, LastYear)
                        .Select(year => year <= BranchYear ? EmissionsGtCPerYear : afterBranchGtCPerYear(year)),
                ]);
            double[] atYearEnds =
                EmissionsRun.Simulate(climate, emissions, EmissionsRun.StartYear + LastYear, new([0], [0])).WarmingK.Values;
            return YearSeries.Consecutive(
                1, [.. atYearEnds.Zip(atYearEnds.Skip(1), (start, end) => (start + end) / 2).Skip(fromYear)]);
        }

        static double Removal(int year) =>
            year > 300 ? 0 : Math.Max(-EmissionsGtCPerYear, EmissionsGtCPerYear - 0.2 * (year - 0.5 - BranchYear));
        return Of(Run(_ => EmissionsGtCPerYear, 0), Run(_ => 0, BranchYear), Run(Removal, BranchYear));
    }

    private static double? Around(YearSeries? series, int year)
    {
        YearWindow window = new(year - HalfWindowYears + 1, year + HalfWindowYears);
        return series?.Covers(window.First, window.Last) == true && window.IsCoveredBy(series) ? window.MeanOf(series) : null;
    }

    // The protocol asks for only 100 years, and a mean of the last twenty would be a decade too cold.
    private static double? EndOfTrend(YearSeries series, int year)
    {
        YearWindow window = new(year - 4 * HalfWindowYears + 1, year);
        YearSeries last = series.Between(window.First, window.Last);
        return window.IsCoveredBy(series) ? Fit.Line([.. last.Years.Select(own => own - 0.5 - year)], last.Values).A : null;
    }
}
