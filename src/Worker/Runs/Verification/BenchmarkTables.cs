using Calibrate.Engine;
using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Ingest;

namespace Calibrate.Worker.Runs.Verification;

/// <summary>
/// Computes the tables of benchmarks-data/ from model output and published pathways: each one whose data are there.
/// </summary>
internal static class BenchmarkTables
{
    private const string RcpCredit =
        "# The RCPs at five-year marks, with forcing as the mean of the five years around each, taken by `calibrate "
            + "benchmarks`. Credit: Meinshausen et al. (2011), Climatic Change 109, 213-241.";

    private const string SspCredit =
        "# The SSPs at five-year marks, taken by `calibrate benchmarks`. Credit: RCMIP (Nicholls et al. 2020), Gidden "
            + "et al. (2019), Meinshausen et al. (2020).";

    private const string SspForcingCredit =
        "# Five-year means of the SSPs' forcing in W/m2, by their middle year, taken by `calibrate benchmarks`. "
            + "Credit: Smith et al. (2021), IPCC AR6 WG1 chapter 7.";

    private const string SummaryColumns = "mean,spread,minimum,maximum,count";

    private static readonly YearWindow RcpYears = new(1765, 2500);
    private static readonly YearWindow SspYears = new(1750, 2300);

    /// <summary>Each table's text, by file name.</summary>
    public static Dictionary<string, string> From(RunContext context)
    {
        PreparedData data = context.Prepared;
        Dictionary<string, string> tables = ConstrainingTables.History(context);
        if (data.Runs.Any(run => Experiments.Ssps.Contains(run.Experiment)))
        {
            return new([.. tables, .. Cmip6(data), ConstrainingTables.Fits(context)]);
        }

        return tables.Count > 0 && data.Runs.Count == 0 ? tables : new([.. tables, .. Cmip5(data)]);
    }

    public static string Rounded(double value) => (Math.Round(value, 5) + 0.0).ToString("0.#####");

    public static string Lines(string credit, string header, IEnumerable<string> rows) =>
        string.Join('\n', [credit, header, .. rows, ""]);

    private static Dictionary<string, string> Cmip5(PreparedData data)
    {
        // A mean of five years keeps an eruption that one year in five would miss.
        static YearSeries? Smoothed(YearSeries? annual) =>
            annual is null ? null : new(annual.Years, [.. annual.Years.Select(year => annual.MeanOver(year - 2, year + 2))]);
        IEnumerable<string> Rows(string rcp) =>
            Marks(
                rcp, RcpYears,
                Drivers(data, rcp, RcpYears, one => [one.EmissionsGtCPerYear, one.ConcentrationPpm, Smoothed(one.TotalForcingWPerM2), one.TotalForcingWPerM2]));
        return new(Statistics(data, "CMIP5", Experiments.Rcps, BuiltIn.AnnualTable, BuiltIn.WindowTable))
        {
            [BuiltIn.ScenarioTable] =
                Lines(
                    RcpCredit,
                    "scenario,year,emissions_gtc_per_yr,concentration_ppm,total_forcing_w_per_m2,forcing_in_year_w_per_m2",
                    Experiments.Rcps.SelectMany(Rows)),
        };
    }

    private static Dictionary<string, string> Cmip6(PreparedData data)
    {
        IEnumerable<string> Co2Rows(string ssp) =>
            Marks(ssp, SspYears, Drivers(data, ssp, SspYears, one => [one.EmissionsGtCPerYear, one.ConcentrationPpm]));
        IEnumerable<string> ForcingRows(string ssp) =>
            Means(ssp, SspYears, Drivers(data, ssp, SspYears, one => one.AgentsWPerM2));
        return new(Statistics(data, "CMIP6", Experiments.TestedSsps, BuiltIn.Cmip6AnnualTable, BuiltIn.Cmip6WindowTable))
        {
            [BuiltIn.SspTable] = Lines(
                SspCredit, "scenario,year,emissions_gtc_per_yr,concentration_ppm", Experiments.Ssps.SelectMany(Co2Rows)),
            [BuiltIn.SspForcingTable] =
                Lines(SspForcingCredit, $"scenario,year,{AgentColumns}", Experiments.Ssps.SelectMany(ForcingRows)),
        };
    }

    private static string AgentColumns =>
        string.Join(',', Enum.GetValues<ForcingAgent>().Select(agent => Json.NameOf(agent)));

    private static Dictionary<string, string> Statistics(
        PreparedData data, string era, IEnumerable<string> scenarios, string annualTable, string windowTable)
    {
        string credit = $"# Statistics over {era} models, computed by `calibrate benchmarks`. Credit: the {era} "
            + "modelling groups. "
            + "K and W/m2; spread is the sample standard deviation.";
        Ensemble[] ensembles = [.. BenchmarkSet.ExperimentsWith(scenarios).Select(experiment =>
            Ensemble.Of(experiment, data.Runs)
                ?? throw new InputException("data", $"no run covers {experiment}. Supply the {era} runs."))];
        IEnumerable<string> windows = ensembles.SelectMany(ensemble =>
            ensemble.Windows.Select(
                window => $"{ensemble.Experiment},{window.Key.First},{window.Key.Last},{Cells(window.Value)}"));
        return new()
        {
            [annualTable] = Lines(credit, $"experiment,variable,year,{SummaryColumns}", ensembles.SelectMany(AnnualRows)),
            [windowTable] = Lines(credit, $"experiment,first_year,last_year,{SummaryColumns}", windows),
        };
    }

    private static IEnumerable<string> AnnualRows(Ensemble ensemble)
    {
        // A year that few models reach says nothing of the ensemble.
        IEnumerable<string> Rows(string variable, EnsembleBand? band) => (band?.Years.Zip(band.Summaries) ?? [])
            .Where(year => 2 * year.Second.Count >= ensemble.ModelCount)
            .Select(year => $"{ensemble.Experiment},{variable},{year.First},{Cells(year.Second)}");

        return Rows("warming", ensemble.WarmingK).Concat(Rows("netFlux", ensemble.NetFluxWPerM2));
    }

    private static YearSeries[] Drivers(
        PreparedData data, string name, YearWindow years, Func<Scenario, IReadOnlyList<YearSeries?>?> wanted)
    {
        IReadOnlyList<YearSeries?>? drivers =
            data.Scenarios.Where(scenario => scenario.Name == name).Select(wanted).FirstOrDefault();
        return drivers?.All(series => series?.Covers(years.First, years.Last) == true) == true
            ? [.. drivers.OfType<YearSeries>()]
            : throw new InputException(
                "data",
                $"{name} needs emissions, concentrations and forcing from {years.First} to {years.Last}. "
                    + "Supply its files.");
    }

    private static IEnumerable<string> Marks(string name, YearWindow years, YearSeries[] drivers) =>
        Enumerable.Sequence(years.First, years.Last, 5)
        .Select(year => $"{name},{year},{string.Join(',', drivers.Select(series => Rounded(series.At(year))))}");

    private static IEnumerable<string> Means(string name, YearWindow years, YearSeries[] drivers) =>
        Enumerable.Sequence(years.First, years.Last - 4, 5)
        .Select(year => $"{name},{year + 2},{string.Join(',', drivers.Select(series => Rounded(series.MeanOver(year, year + 4))))}");

    private static string Cells(Summary summary) =>
        $"{Rounded(summary.Mean)},{Rounded(summary.Spread)},{Rounded(summary.Minimum)},{Rounded(summary.Maximum)},{summary.Count}";
}
