using Calibrate.Engine;
using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Ingest;

namespace Calibrate.Worker.Runs.Verification;

/// <summary>Computes the tables of benchmarks-data/ that come from CMIP5 output and the RCP files.</summary>
internal static class BenchmarkTables
{
    private const string Cmip5Credit =
        "# Statistics over CMIP5 models, computed by `calibrate benchmarks`. Credit: the CMIP5 modelling groups. K and W/m2; spread is the sample standard deviation.";

    private const string RcpCredit =
        "# The RCPs at five-year marks, taken by `calibrate benchmarks`. Credit: Meinshausen et al. (2011), Climatic Change 109, 213-241.";
    private const string SummaryColumns = "mean,spread,minimum,maximum,count";
    private const int FirstMark = 1765;
    private const int LastMark = 2500;

    /// <summary>Each table's text, by file name.</summary>
    public static Dictionary<string, string> From(PreparedData data)
    {
        Ensemble[] ensembles = [.. BenchmarkSet.EnsembleExperiments.Select(experiment =>
            Ensemble.Of(experiment, data.Runs) ?? throw new InputException("data", $"no run covers {experiment}. Supply the CMIP5 runs."))];
        return new()
        {
            [BuiltIn.AnnualTable] = Lines(Cmip5Credit, $"experiment,variable,year,{SummaryColumns}", ensembles.SelectMany(AnnualRows)),
            [BuiltIn.WindowTable] = Lines(
                Cmip5Credit,
                $"experiment,first_year,last_year,{SummaryColumns}",
                ensembles.SelectMany(ensemble => ensemble.Windows.Select(window => $"{ensemble.Experiment},{window.Key.First},{window.Key.Last},{Cells(window.Value)}"))),
            [BuiltIn.ScenarioTable] = Lines(
                RcpCredit, "scenario,year,emissions_gtc_per_yr,concentration_ppm,total_forcing_w_per_m2", Experiments.Rcps.SelectMany(rcp => ScenarioRows(rcp, data))),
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

    private static IEnumerable<string> ScenarioRows(string rcp, PreparedData data)
    {
        Scenario? scenario = data.Scenarios.FirstOrDefault(candidate => candidate.Name == rcp);
        YearSeries[] drivers = [.. new[] { scenario?.EmissionsGtCPerYear, scenario?.ConcentrationPpm, scenario?.TotalForcingWPerM2 }.Select(series =>
            series?.Covers(FirstMark, LastMark) == true
                ? series
                : throw new InputException("data", $"{rcp} needs emissions, concentrations and forcing from {FirstMark} to {LastMark}. Supply the RCP files."))];
        return Enumerable.Sequence(FirstMark, LastMark, 5).Select(year => $"{rcp},{year},{string.Join(',', drivers.Select(series => Rounded(series.At(year))))}");
    }

    private static string Cells(Summary summary) =>
        $"{Rounded(summary.Mean)},{Rounded(summary.Spread)},{Rounded(summary.Minimum)},{Rounded(summary.Maximum)},{summary.Count}";

    private static string Rounded(double value) => (Math.Round(value, 5) + 0.0).ToString("0.#####");

    private static string Lines(string credit, string header, IEnumerable<string> rows) => string.Join('\n', [credit, header, .. rows, ""]);
}
