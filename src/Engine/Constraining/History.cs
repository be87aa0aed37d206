using Calibrate.Engine.Benchmarks;

namespace Calibrate.Engine.Constraining;

/// <summary>
/// What has been observed since 1750. A series that is known only in five-year means holds each mean through its five
/// years.
/// </summary>
/// <param name="WarmingK">From its mean of 1850–1900.</param>
/// <param name="EnergyZj">Gained by the Earth, from any zero.</param>
/// <param name="AgentsWPerM2">In the order of <see cref="ForcingAgent"/>.</param>
/// <param name="IsWarmingAnnual">False if it is in five-year means.</param>
internal sealed record History(
    YearSeries WarmingK,
    YearSeries ConcentrationPpm,
    YearSeries EmissionsGtCPerYear,
    YearSeries EnergyZj,
    IReadOnlyList<YearSeries> AgentsWPerM2,
    bool IsWarmingAnnual)
{
    public const int FirstYear = 1750;
    public const int BlockYears = 5;

    public const string Warming = "warming";
    public const string Concentration = "co2";
    public const string Emissions = "emissions";
    public const string Energy = "energy";

    private static readonly Lazy<History> LazyBuiltIn = new(ReadBuiltIn);

    public static History BuiltIn => LazyBuiltIn.Value;

    /// <summary>The last that warming, CO2, emissions and forcing all reach.</summary>
    public int LastYear =>
        new[] { WarmingK, ConcentrationPpm, EmissionsGtCPerYear }.Concat(AgentsWPerM2).Min(series => series.Years[^1]);

    public YearWindow LastDecade => new(LastYear - 9, LastYear);

    private static History ReadBuiltIn()
    {
        Dictionary<string, YearSeries[]> table = Benchmarks.BuiltIn.SeriesByName(Benchmarks.BuiltIn.HistoryTable);
        YearSeries Held(string name) => YearSeries.Consecutive(
            table[name][0].Years[0], [.. table[name][0].Values.SelectMany(mean => Enumerable.Repeat(mean, BlockYears))]);
        return new(
            Held(Warming), table[Concentration][0], Held(Emissions), table[Energy][0],
            [.. Enum.GetNames<ForcingAgent>().Select(Held)], IsWarmingAnnual: false);
    }
}
