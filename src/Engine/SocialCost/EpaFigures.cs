using Calibrate.Engine.Benchmarks;

namespace Calibrate.Engine.SocialCost;

/// <summary>
/// What the US EPA (2023) publishes for a gas, year and near-term Ramsey rate, in USD per tonne. None is computed here.
/// </summary>
/// <param name="Headline">The mean of the three damage modules.</param>
/// <param name="MetaAnalysis">The module whose damages Calibrate applies.</param>
/// <param name="Interpolated">True between EPA's decades, where the values run linearly.</param>
internal sealed record EpaFigures(double Headline, double MetaAnalysis, double Dscim, double Give, bool Interpolated)
{
    /// <summary>Null at a rate that EPA does not use.</summary>
    /// <param name="dollarFactor">From dollars of 2020 to those wanted.</param>
    public static EpaFigures? Of(Gas gas, int year, double ratePerYear, double dollarFactor = 1)
    {
        YearSeries[] columns = SocialCostTables.Epa(gas, ratePerYear);
        double In(int column) => dollarFactor * columns[column].At(year);
        return columns.Length == 0 ? null : new(In(0), In(1), In(2), In(3), !columns[0].Years.Contains(year));
    }
}
