using Calibrate.Engine.Benchmarks;

namespace Calibrate.Engine.SocialCost;

/// <summary>
/// One future of the world, from 2020 to 2300. Each series runs linearly between its years, so population and GDP are
/// held as natural logarithms: of millions of people, and of billions of 2005 US dollars.
/// </summary>
/// <param name="Sample">Its number among the draws, for messages.</param>
internal sealed record SocioeconomicPath(
    int Sample, YearSeries LogPopulation, YearSeries LogGdp, YearSeries Co2GtC, YearSeries Ch4Mt, YearSeries N2oMtN2)
{
    public const int FirstYear = 2020;
    public const int LastYear = 2300;

    /// <summary>The social costs' dollars are of this year.</summary>
    public const int PriceYear = 2020;

    // The reference's own ratios, which are of an earlier edition of the deflator than the built-in one.
    public const double Usd2020PerUsd2005 = 113.648 / 87.504;
    public const double Usd2005PerUsd2011 = 87.504 / 98.164;

    /// <param name="columns">Population in millions, GDP in billions of 2005 USD, then CO2, CH4 and N2O.</param>
    public static SocioeconomicPath Of(int sample, int[] years, IReadOnlyList<double[]> columns) => new(
        sample,
        new YearSeries(years, columns[0]).Map(Math.Log),
        new YearSeries(years, columns[1]).Map(Math.Log),
        new YearSeries(years, columns[2]),
        new YearSeries(years, columns[3]),
        new YearSeries(years, columns[4]));
}
