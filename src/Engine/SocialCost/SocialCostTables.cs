using Calibrate.Engine.Benchmarks;

namespace Calibrate.Engine.SocialCost;

/// <summary>The built-in tables of the modular method.</summary>
internal static class SocialCostTables
{
    private const string PathTable = "ssp245-socioeconomics.csv";
    private const string ForcingTable = "other-forcing.csv";
    private const string HistoryTable = "gas-history.csv";
    private const string EpaTable = "epa-2023.csv";

    public static IReadOnlyList<string> Names { get; } = [PathTable, ForcingTable, HistoryTable, EpaTable];

    public static SocioeconomicPath Ssp245 { get; } = ReadPath();

    /// <summary>Of every agent but the three gases and their ozone, on AR6's scale.</summary>
    public static YearSeries OtherForcingWPerM2 { get; } = Series(Rows(ForcingTable), 0)[0];

    /// <summary>CH4 and then N2O, up to 2020.</summary>
    public static IReadOnlyList<YearSeries> HistoryPpb { get; } = Series(Rows(HistoryTable), 0);

    /// <summary>
    /// EPA's headline and its three modules by decade, in 2020 USD per tonne; empty at a rate that EPA does not use.
    /// </summary>
    public static YearSeries[] Epa(Gas gas, double ratePerYear) =>
        Series([.. Rows(EpaTable).Where(row => row[0] == gas.Formula() && double.Parse(row[1]) == ratePerYear)], 2);

    private static SocioeconomicPath ReadPath()
    {
        YearSeries[] columns = Series(Rows(PathTable), 0);
        return SocioeconomicPath.Of(1, columns[0].Years, [.. columns.Select(column => column.Values)]);
    }

    // One for each column after that of the years.
    private static YearSeries[] Series(string[][] rows, int yearColumn)
    {
        int[] years = [.. rows.Select(row => int.Parse(row[yearColumn]))];
        int count = rows.Length == 0 ? 0 : rows[0].Length - yearColumn - 1;
        YearSeries Column(int column) => new(years, [.. rows.Select(row => double.Parse(row[column]))]);
        return [.. Enumerable.Range(yearColumn + 1, count).Select(Column)];
    }

    private static string[][] Rows(string table)
    {
        using StreamReader reader = new(BuiltIn.Open(table));
        return
        [
            .. reader.ReadToEnd().Trim().Split('\n').Where(line => line[0] != '#').Skip(1).Select(line => line.Split(',')),
        ];
    }
}
