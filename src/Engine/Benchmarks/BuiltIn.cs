using System.Globalization;
using Calibrate.Engine.Parameters;

namespace Calibrate.Engine.Benchmarks;

/// <summary>The tables of benchmarks-data/, which are embedded in this assembly.</summary>
internal static class BuiltIn
{
    public const string AnnualTable = "cmip5-annual.csv";
    public const string WindowTable = "cmip5-windows.csv";
    public const string Cmip6AnnualTable = "cmip6-annual.csv";
    public const string Cmip6WindowTable = "cmip6-windows.csv";
    public const string SspTable = "ssp-five-year.csv";
    public const string SspForcingTable = "ssp-forcing.csv";
    public const string HistoryTable = "observed-history.csv";
    public const string FitsTable = "cmip6-fits.csv";
    public const string ScenarioTable = "rcp-five-year.csv";
    private const string JoosTable = "joos-2013.csv";
    private const string GeoffroyTable = "geoffroy-2013.csv";

    private static readonly Lazy<BenchmarkSet> LazyBenchmarks = new(() => new(
        "CMIP5 ensemble statistics, RCP drivers interpolated between five-year marks, and pulse curves generated from the fits of Joos et al. (2013).",
        ReadEnsembles(AnnualTable, WindowTable),
        ReadScenarios()));

    private static readonly Lazy<BenchmarkSet> LazyCmip6 = new(() => new(
        "CMIP6 ensemble statistics, SSP drivers with AR6's non-CO2 forcing interpolated between five-year values, "
            + "and pulse curves generated from the fits of Joos et al. (2013).",
        ReadEnsembles(Cmip6AnnualTable, Cmip6WindowTable),
        Ssps)
    {
        Name = "CMIP6",
        TestedScenarios = Experiments.TestedSsps,
    });

    private static readonly Lazy<Dictionary<string, Scenario>> LazySsps = new(ReadSsps);

    private static readonly Lazy<Catalogue<JoosResponse>> LazyJoos = new(() => new(
        [.. Rows(JoosTable).Select(row => new JoosResponse(row[0], Number(row[1]), Numbers(row[2..5]), Numbers(row[5..8])))],
        response => response.Model));

    public static IReadOnlyList<string> Tables { get; } =
    [
        AnnualTable, WindowTable, ScenarioTable, JoosTable, GeoffroyTable,
        Cmip6AnnualTable, Cmip6WindowTable, SspTable, SspForcingTable, HistoryTable, FitsTable,
    ];

    public static BenchmarkSet Benchmarks => LazyBenchmarks.Value;

    public static BenchmarkSet Cmip6 => LazyCmip6.Value;

    public static IReadOnlyDictionary<string, Scenario> Ssps => LazySsps.Value;

    /// <summary>The 16 models and their mean.</summary>
    public static Catalogue<JoosResponse> Joos => LazyJoos.Value;

    /// <summary>The two-layer parameters that Geoffroy et al. (2013) published for a CMIP5 model or for "MMM"; else null.</summary>
    public static Dictionary<string, double>? Geoffroy(string model) =>
        Rows(GeoffroyTable).Where(row => row[0].Equals(model, StringComparison.OrdinalIgnoreCase)).Select(row => Numbers(row[1..])).FirstOrDefault()
            is [double f4x, double equilibriumK, double upper, double deep, double gamma]
            ? new() { ["F4x"] = f4x, ["lambda"] = f4x / equilibriumK, ["C"] = upper, ["C0"] = deep, ["gamma"] = gamma }
            : null;

    public static Stream Open(string table) =>
        typeof(BuiltIn).Assembly.GetManifestResourceStream(table) ?? throw new InvalidOperationException($"The build lacks {table}.");

    private static Dictionary<string, Ensemble> ReadEnsembles(string annualTable, string windowTable)
    {
        ILookup<(string Experiment, string Variable), string[]> annual = Rows(annualTable).ToLookup(row => (row[0], row[1]));
        ILookup<string, string[]> windows = Rows(windowTable).ToLookup(row => row[0]);

        EnsembleBand Band(string experiment, string variable) =>
            new([.. annual[(experiment, variable)].Select(row => int.Parse(row[2]))], [.. annual[(experiment, variable)].Select(SummaryOf)]);

        return annual.Select(rows => rows.Key.Experiment).Distinct().ToDictionary(
            experiment => experiment,
            experiment => new Ensemble(
                experiment,
                Band(experiment, "warming"),
                annual.Contains((experiment, "netFlux")) ? Band(experiment, "netFlux") : null,
                windows[experiment].ToDictionary(row => new YearWindow(int.Parse(row[1]), int.Parse(row[2])), SummaryOf)));
    }

    private static Dictionary<string, Scenario> ReadScenarios() => SeriesByName(ScenarioTable)
        .ToDictionary(rcp => rcp.Key, rcp => new Scenario(rcp.Key, rcp.Value[0], rcp.Value[1], rcp.Value[2])
        {
            ForcingAtMarksWPerM2 = rcp.Value[3],
        });

    private static Dictionary<string, Scenario> ReadSsps()
    {
        Dictionary<string, YearSeries[]> agents = SeriesByName(SspForcingTable);
        return SeriesByName(SspTable)
            .ToDictionary(
                ssp => ssp.Key,
                ssp => new Scenario(ssp.Key, ssp.Value[0], ssp.Value[1], null) { AgentsWPerM2 = agents[ssp.Key] });
    }

    /// <summary>Of a table whose rows hold a name, a year and values: each name's columns.</summary>
    public static Dictionary<string, YearSeries[]> SeriesByName(string table) => Rows(table).GroupBy(row => row[0])
        .ToDictionary(
        rows => rows.Key,
        YearSeries[] (rows) =>
        {
            int[] years = [.. rows.Select(row => int.Parse(row[1]))];
            return
            [
                .. Enumerable.Range(2, rows.First().Length - 2)
                    .Select(column => new YearSeries(years, Numbers(rows.Select(row => row[column])))),
            ];
        });

    private static Summary SummaryOf(string[] row) =>
        new(Number(row[3]), Number(row[4]), Number(row[5]), Number(row[6]), int.Parse(row[7]));

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static double[] Numbers(IEnumerable<string> cells) => [.. cells.Select(Number)];

    public static IEnumerable<string[]> Rows(string table)
    {
        using StreamReader reader = new(Open(table));
        return reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Where(line => !line.StartsWith('#')).Skip(1).Select(line => line.Split(','));
    }
}
