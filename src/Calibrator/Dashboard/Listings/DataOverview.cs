using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Ingest.Preparation;
using Calibrate.Worker.Ingest.Series;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Calibrator.Dashboard.Listings;

/// <param name="Runs">Each experiment and member, with its years.</param>
/// <param name="Reasons">Why anything of it is left out.</param>
internal sealed record ModelRow(string Model, Cell Verdict, string[] Runs, string[] Variables, string[] Reasons);

/// <summary>A data set model by model, and its series drawn over each other.</summary>
internal sealed class DataOverview
{
    // A few runs go on for a thousand years, and would squeeze all others into a corner.
    private const int StepYears = 150;

    private readonly PreparedData prepared;

    public DataOverview(DataSet data, IngestSettings settings)
    {
        (Data, prepared) = (data, PreparedData.From(data, settings));
        Models = [.. data.Series.GroupBy(series => series.Model)
            .OrderBy(model => model.Key, StringComparer.OrdinalIgnoreCase).Select(RowOf)];
        Overlays = [.. OfAnomalies(), .. AsRead()];
    }

    public DataSet Data { get; }

    public IReadOnlyList<string> Warnings => [.. Data.Warnings, .. prepared.Warnings];

    public IReadOnlyList<ModelRow> Models { get; }

    /// <summary>The one that is fitted to comes first.</summary>
    public IReadOnlyList<Chart> Overlays { get; }

    private static string YearsOf(IEnumerable<AnnualSeries> run)
    {
        int[] years = [.. run.SelectMany(series => series.Years).Distinct().Order()];
        return years is [int first, .., int last]
            ? $"{first}–{last}{(years.Length == last - first + 1 ? "" : $" ({years.Length} of them)")}"
            : string.Concat(years);
    }

    // A model's only run bears the name that its calibration will, and so its colour.
    private static Chart Overlay(string title, string unit, (RunLabel Run, YearSeries Series, bool IsSound)[] all)
    {
        ChartLine LineOf((RunLabel Run, YearSeries Series, bool IsSound) one) => ChartLine.Of(
            all.Count(other => other.Run.Model == one.Run.Model) > 1 ? $"{one.Run.Model} {one.Run.Member}" : one.Run.Model,
            one.Series, ChartLine.Ink, one.IsSound ? LineStyle.Solid : LineStyle.Dashed);

        IEnumerable<ChartLine> leftOut = all.Where(one => !one.IsSound).Select(LineOf)
            .Select(line => line with { Label = $"{line.Label}, left out", Group = "left out" });
        ChartLine[] sound = ClimateColours.Lines([.. all.Where(one => one.IsSound).Select(LineOf)], "runs");
        return new(title, "year", unit, [.. leftOut, .. sound]);
    }

    private static Chart OfQuantity(
        IGrouping<string, PreparedRun> runs, string quantity, string unit, Func<ModelRun, YearSeries?> seriesOf)
    {
        bool isStep = runs.Key == Experiments.Abrupt4xCo2;
        var shown =
            from run in runs
            let series = seriesOf(run.Anomalies!)
            where series is not null
            select (run.Label, isStep ? series.Between(int.MinValue, StepYears) : series, run.Sound);
        return Overlay($"{runs.Key}: {quantity}{(isStep ? $", to year {StepYears}" : "")}", unit, [.. shown]);
    }

    private ModelRow RowOf(IGrouping<string, AnnualSeries> model)
    {
        PreparedRun[] runs = [.. prepared.Checked.Where(run => run.Model == model.Key)];
        string[] reasons =
        [
            .. runs.Where(run => !run.Sound).Select(run => $"{$"{run.Experiment} {run.Member}".Trim()}: {run.Reason}"),
            .. model.Where(series => PreparedData.RoleOf(series) != SeriesRole.Run && series.Doubts.Count > 0)
                .Select(series => $"{series.Experiment} {series.Variable}: {series.Doubts[0]}"),
        ];
        Cell verdict = (reasons.Length, runs.Count(run => run.Sound)) switch
        {
            (0, 0) => Cell.Badge("no run to check", Tone.Plain),
            (0, _) => Cell.Badge("sound", Tone.Good),
            (_, 0) => Cell.Badge("left out", Tone.Bad),
            _ => Cell.Badge("partly left out", Tone.Caution),
        };
        return new(
            model.Key, verdict,
            [.. model.GroupBy(
                series => $"{series.Experiment} {series.Member}".Trim(), (run, own) => $"{run}: {YearsOf(own)}")],
            [.. model.Select(series => series.Variable).Distinct()], reasons);
    }

    private IEnumerable<Chart> OfAnomalies() => prepared.Checked.Where(run => run.Anomalies is not null)
        .GroupBy(run => run.Experiment).OrderBy(runs => runs.Key != Experiments.Abrupt4xCo2)
        .SelectMany(IEnumerable<Chart> (runs) =>
        [
            OfQuantity(runs, "warming", "K", run => run.WarmingK),
            OfQuantity(runs, "net flux", "W/m²", run => run.NetFluxWPerM2),
        ])
        .Where(chart => chart.Lines.Count > 0);

    private IEnumerable<Chart> AsRead() => Data.Series.GroupBy(
        series => (series.Experiment, series.Variable, series.Unit),
        (key, all) => Overlay(
            $"{key.Experiment}: {key.Variable}, as read", key.Unit,
            [.. all.Select(series => (series.Label, series.ToYearSeries(), series.Doubts.Count == 0))]));
}
