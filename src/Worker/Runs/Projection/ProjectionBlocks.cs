using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Constraining;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Ingest.Series;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Projection;

/// <summary>Projected warming and CO2, with the observations beside them.</summary>
internal sealed class ProjectionBlocks(Projections result)
{
    private const int LinesPerChart = 6;
    private const int ChartsUnfolded = 8;
    private const int YearsCompared = 10;

    private const string EnsembleNote = "An ensemble's values are its members' medians, as annual means. Each member "
        + "follows the observed history, "
        + "and then the scenario, whose gap from the last observations fades over 20 years.";

    private static readonly string ClimateNote =
        "Runs on emissions or concentration start from equilibrium in 1850 and take other forcing as "
            + $"{Numbers.Percent(OtherForcing.Proportional.ShareOfCo2)} "
        + "of that of CO2, whatever the scenario says of other gases. Runs on total forcing start in 1750 and add nothing.";

    private readonly bool hasOneClimate = result.Paths.DistinctBy(path => path.Climate).Count() == 1;

    private bool HasEnsemble => result.Paths.Any(path => path.WarmingPercentiles is not null);

    public static Details DataSteps(DataSet data) => new(
        "What was done to the scenarios and observations",
        [
            new Table("", ["Series", "Steps", "From the files whose hashes begin"], data.Series
                .Where(series => Variables.IsDriver(series.Variable) || series.Experiment == ExperimentNames.Observed)
                .Select(Cell[] (series) =>
                    [$"{series.Label} {series.Variable}", string.Join(' ', series.Steps), string.Join(", ", series.SourceHashes.Select(hash => hash[..8]))])),
        ]);

    public Table Outcomes() => new(
        $"Warming above {result.BasePeriod}",
        [
            "Scenario", "Driven by", "Climate", "Last year", "Warming then, K", "Peak, K", "CO2 then, ppm",
            .. HasEnsemble ? ["Warming, 5 to 95 %", "CO2, 5 to 95 %"] : (string[])[],
        ],
        result.Paths.Select(Cell[] (path) =>
        [
            path.Scenario, Json.NameOf(path.Driver), path.Climate, Cell.Number(path.Years[^1], "F0"),
            Cell.Number(path.Warming[^1], "F2"), Cell.Number(path.Warming.Max(), "F2"), Cell.Number(path.Concentration?[^1], "F0"),
            .. HasEnsemble
                ? [LastRange(path.WarmingPercentiles, "F2"), LastRange(path.ConcentrationPercentiles, "F0")]
                : (Cell[])[],
        ]))
    {
        Note = string.Join(
            ' ', result.Paths.Select(path => path.WarmingPercentiles is null ? ClimateNote : EnsembleNote).Distinct()),
    };

    public IEnumerable<Block> Detail()
    {
        Chart[] charts =
        [
            .. result.Paths.GroupBy(path => (Subject: hasOneClimate ? path.Climate : path.Scenario, path.Driver))
                .SelectMany(group => group.Chunk(hasOneClimate || HasEnsemble ? LinesPerChart : int.MaxValue)
                    .SelectMany(paths => ChartsOf($"{group.Key.Subject} by {Json.NameOf(group.Key.Driver)}", paths))),
        ];
        yield return new Charts([.. charts.Take(ChartsUnfolded)]);
        if (charts.Length > ChartsUnfolded)
        {
            yield return new Details($"{charts.Length - ChartsUnfolded} more charts", [new Charts(charts[ChartsUnfolded..])]);
        }

        Cell[][] rows = [.. result.Observations.SelectMany(observed => result.Paths.Select(path => Comparison(observed, path))).OfType<Cell[]>()];
        if (rows.Length > 0)
        {
            Table table = new($"Against the last {YearsCompared} years observed", ["Observations", "Years", "Run", "Observed", "Emulated", "Unit"], rows);
            yield return rows.Length > 2 * ChartsUnfolded ? new Details(table.Title, [table with { Title = "" }]) : table;
        }
    }

    /// <summary>For the report of a calibration run.</summary>
    public Section Section(DataSet data) => new(
        "Your scenarios",
        [
            new Paragraph("These scenarios drive the climates alone. The SCC comes from each economy's own emissions."),
            Notice.Warnings(result.Warnings), Outcomes(), .. Detail(), DataSteps(data),
        ]);

    public Dictionary<string, Table> Tables() => new() { ["projections"] = AllYears() };

    private Table AllYears() => new(
        "",
        [
            "climate", "scenario", "driver", "year", "warming_k", "co2_ppm",
            .. HasEnsemble ? ["warming_p5_k", "warming_p95_k", "co2_p5_ppm", "co2_p95_ppm"] : (string[])[],
        ],
        result.Paths.SelectMany(path => path.Years.Select(Cell[] (year, index) =>
            [
            path.Climate, path.Scenario, Json.NameOf(path.Driver), Cell.Number(year), Cell.Number(path.Warming[index]),
            Cell.Number(path.Concentration?[index]),
            .. Tails(path.WarmingPercentiles, index), .. Tails(path.ConcentrationPercentiles, index),
        ])));

    private Cell[] Tails(Band? band, int index) =>
        HasEnsemble ? [Cell.Number(band?.P5[index]), Cell.Number(band?.P95[index])] : [];

    private static Cell LastRange(Band? band, string format) =>
        band is null ? "" : $"{band.P5[^1].ToString(format)} to {band.P95[^1].ToString(format)}";

    private int ColourOf(ProjectedPath path, int index) => hasOneClimate ? index : ClimateColours.Of(path.Climate);

    // Of many climates, only the first keeps its colour.
    private ChartLine LineOf(ProjectedPath[] paths, int index, bool ofWarming)
    {
        ProjectedPath path = paths[index];
        var line =
            ChartLine.Of(hasOneClimate ? path.Scenario : path.Climate, path.Series(ofWarming)!, ColourOf(path, index));
        return index > 0 && paths.Length > LinesPerChart ? line.Among($"{paths.Length - 1} other climates") : line;
    }

    private ChartBand[] Fans(ProjectedPath[] paths, Func<ProjectedPath, Band?> bandOf) =>
    [
        .. paths.Index().Where(one => bandOf(one.Item) is not null)
            .Select(one => HistoryCharts.BandOf("", bandOf(one.Item)!, ColourOf(one.Item, one.Index))),
    ];

    private static Cell[]? Comparison(ObservedPath observed, ProjectedPath path)
    {
        YearSeries recent = new(observed.Years, observed.Values);
        recent = recent.Between(observed.Years[^1] - YearsCompared + 1, observed.Years[^1]);
        if (path.Series(observed.IsWarming) is not { } emulated || !emulated.Covers(recent.Years[0], recent.Years[^1]))
        {
            return null;
        }

        string format = observed.IsWarming ? "F2" : "F1";
        return
        [
            observed.Source, $"{recent.Years[0]}–{recent.Years[^1]}", $"{path.Climate}, {path.Scenario} {Json.NameOf(path.Driver)}",
            Cell.Number(recent.Values.Average(), format), Cell.Number(recent.Years.Average(year => emulated.At(year)), format), observed.Unit,
        ];
    }

    private IEnumerable<Chart> ChartsOf(string subject, ProjectedPath[] paths)
    {
        ChartLine[] Lines(bool ofWarming) =>
        [
            .. result.Observations.Where(observed => observed.IsWarming == ofWarming).Select((observed, index) => ChartLine.Of(
                $"{observed.Source} (observed)", new(observed.Years, observed.Values), ChartLine.Ink, index == 0 ? LineStyle.Thin : LineStyle.Dashed)),
            .. paths.Select((_, index) => LineOf(paths, index, ofWarming)),
        ];

        yield return new($"Warming: {subject}", "Year", $"K above {result.BasePeriod}", Lines(ofWarming: true))
        {
            Bands = Fans(paths, path => path.WarmingPercentiles),
            Note = HasEnsemble ? "Bands hold 90 % of the members." : null,
        };
        if (paths[0].Concentration is not null)
        {
            yield return new($"CO2: {subject}", "Year", "ppm", Lines(ofWarming: false))
            {
                Bands = Fans(paths, path => path.ConcentrationPercentiles),
            };
        }
    }
}
