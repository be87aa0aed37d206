using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Fitting;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>Fits against their data, and their parameters beside the published ones.</summary>
internal static class FitBlocks
{
    public static Section Of(CalibrationRunResult result)
    {
        FitResult[] members = [.. result.Calibrations.Skip(1).Select(one => one.TemperatureFit).OfType<FitResult>()];
        Block[] ensemble = members.Length == 0 ? [] :
        [
            new Heading("Each run"),
            Comparison(members),
        ];
        return new Section("Fits", [.. One(result.Calibrations[0].TemperatureFit!), .. ensemble, .. Skipped(result.Skipped), .. One(result.CarbonFit)]);
    }

    public static Block[] One(FitResult fit) =>
    [
        new Heading($"{fit.Emulator} fitted to {fit.Target}"),
        new Paragraph($"Target: {fit.TargetKind}. The search {(fit.Converged ? "converged" : $"did not converge ({Json.NameOf(fit.Stop)})")} "
            + $"after {fit.Iterations} iterations, with a misfit of {Numbers.Show(fit.Cost, "S5")} "
            + $"(loss: {Json.NameOf(fit.Loss)}; noise: {Json.NameOf(fit.Noise)})."),
        new Notice("The fit does not describe its data", Tone.Bad, [.. fit.Faults()]),
        Notice.Warnings(fit.Warnings),
        new Charts([.. fit.Series.GroupBy(series => (series.Experiment, series.Unit))
            .SelectMany(group => SeriesCharts(group, ClimateColours.Of(fit.Target)))]),
        .. EstimateBlocks.Of(fit),
        new Table(
            "Errors",
            ["Series", "Years", "Used", "RMSE", "Largest", "Unit"],
            fit.Errors.Select(Cell[] (error) =>
            [
                error.Series, $"{error.FirstYear}–{error.LastYear}", error.Fitted ? "fitted" : "left out",
                Cell.Number(error.Rmse, "S3"), Cell.Number(error.MaxError, "S3"), error.Unit,
            ])),
    ];

    /// <summary>The fit over what it was fitted to: its step in CO2 where it has one.</summary>
    public static Chart Overview(FitResult fit, string title)
    {
        FitSeries[] step = [.. fit.Series.Where(series => series.Experiment == Experiments.Abrupt4xCo2)];
        FitSeries[] shown = step.Length > 0 ? step : [fit.Series[0]];
        string NameOf(FitSeries series) => series.Name.Replace($"{Experiments.Abrupt4xCo2} ", "");
        IEnumerable<ChartLine> LinesOf(FitSeries series) =>
        [
            DataLine($"{NameOf(series)}, data", series) with { Group = "data" },
            ChartLine.Of($"{NameOf(series)}, fit", new(series.Years, series.Emulated), ClimateColours.Of(fit.Target)),
        ];
        string across = step.Length > 0 ? "years after CO2 is quadrupled" : "year";
        return new(title, across, string.Join(", ", shown.Select(series => series.Unit)), [.. shown.SelectMany(LinesOf)]);
    }

    public static Table Comparison(IReadOnlyList<FitResult> fits)
    {
        KeyValuePair<string, Estimate>[] parameters = [.. fits[0].Parameters];
        return new Table(
            "",
            [
                "Run", "Fit", .. parameters.Select(one => Wording.WithUnit(one.Key, one.Value.Unit)),
                "ECS (K)", "Published ECS", "TCR (K)", "RMSE (K)", "Left-out RMSE",
            ],
            fits.Select(Cell[] (fit) =>
            [
                fit.Target,
                Wording.Convergence(fit.Converged),
                .. parameters.Select(one => Cell.Number(fit.ValueOf(one.Key), "S3")),
                Cell.Number(fit.Derived["ecs"], "F2"),
                Cell.Number(fit.Published.Values.FirstOrDefault()?["ecs"], "F2"),
                Cell.Number(fit.Derived["tcr"], "F2"),
                Cell.Number(fit.Rmse, "F3"),
                Cell.Number(fit.HeldOutError, "F3"),
            ]))
        { Note = "Published: Geoffroy et al. (2013). Left out: the model's other experiments, and any years after those fitted." };
    }

    public static Block[] Skipped(IReadOnlyList<SkippedRun> skipped) => skipped.Count == 0
        ? []
        : [new Table("Not used", ["Run", "Experiment", "Reason"], skipped.Select(Cell[] (run) => [run.Target, run.Experiment, run.Reason]))];

    private static ChartLine DataLine(string label, FitSeries series) =>
        ChartLine.Of(label, new(series.Years, series.Target), ChartLine.Ink, LineStyle.Thin);

    // One pair of charts for each quantity of each experiment, so that the four scenarios share theirs.
    private static Chart[] SeriesCharts(IGrouping<(string Experiment, string Unit), FitSeries> group, int colour)
    {
        FitSeries[] all = [.. group];
        string title = all.Length == 1 ? all[0].Name : $"{group.Key.Experiment}{(all[0].LastFittedYear is null ? ", left out of the fit" : "")}";
        string Axis(string unit) => unit.Length == 0 ? "fraction" : unit;

        IEnumerable<ChartLine> Lines(Func<FitSeries, double[]> valuesOf, LineStyle style) => all.SelectMany(IEnumerable<ChartLine> (series, index) =>
        {
            YearSeries values = new(series.Years, valuesOf(series));
            return all.Length > 1 ? [ChartLine.Of(series.Name, values, index, style)] :
            [
                ChartLine.Of("fitted", values.Between(int.MinValue, series.LastFittedYear ?? int.MinValue), colour, style),
                ChartLine.Of("left out of the fit",
                    values.Between(series.LastFittedYear ?? int.MinValue, int.MaxValue), colour, LineStyle.Dashed),
            ];
        }).Where(line => line.X.Length > 1);

        IEnumerable<ChartLine> targets = all.Select(series =>
            DataLine($"{series.Name}, target", series) with { Group = "target" });
        ChartLine zero = new("", [all.Min(series => series.Years[0]), all.Max(series => series.Years[^1])], [0, 0], ChartLine.Faint, LineStyle.Thin);
        return
        [
            new(title, "year", Axis(group.Key.Unit), [.. targets, .. Lines(series => series.Emulated, LineStyle.Solid)]),
            new($"{title}: fit minus target", "year", Axis(all[0].ErrorUnit), [zero, .. Lines(series => series.Misses(), LineStyle.Thin)]),
        ];
    }
}
