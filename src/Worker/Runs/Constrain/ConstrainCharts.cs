using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Constraining;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Constrain;

internal static class ConstrainCharts
{
    private const int Bins = 28;

    /// <summary>Prior, target and result, each as its share in the same bins.</summary>
    public static Chart Distributions(ConstrainedQuantity quantity)
    {
        (Target target, var prior, var reached) = (quantity.Target, Spread.Of(quantity.Prior), Spread.Of(quantity.Reached));
        double low = Math.Min(prior.AtScore(-2), reached.AtScore(-3));
        double width = (Math.Max(prior.AtScore(2), reached.AtScore(3)) - low) / Bins;
        double[] centres = [.. Enumerable.Range(0, Bins).Select(bin => low + (bin + 0.5) * width)];
        ChartLine Line(string label, double[] values, int colour, LineStyle style)
        {
            var counts = values.CountBy(value => Math.Floor((value - low) / width)).ToDictionary();
            return new(
                label, centres, [.. centres.Select((_, bin) => 100.0 * counts.GetValueOrDefault(bin) / values.Length)],
                colour, style);
        }

        List<ChartLine> lines =
            [Line("result", quantity.Reached, 0, LineStyle.Solid), Line("prior", quantity.Prior, 2, LineStyle.Thin)];
        if (target.Range is Spread range)
        {
            const int Steps = 2000;
            lines.Insert(
                0,
                Line(
                    "target", [.. Enumerable.Range(0, Steps).Select(n => range.Quantile((n + 0.5) / Steps))],
                    ChartLine.Ink, LineStyle.Dashed));
        }

        return new(target.Title, target.Unit, "% in each bin", lines);
    }

    public static Chart[] History(ConstrainedEnsemble ensemble, Replayed past, CancellationToken cancellation)
    {
        History history = ensemble.History;
        YearSeries energy = history.EnergyZj.Map(value => value - history.EnergyZj.Values[0]);
        int first = energy.Years[0];
        Band gained = ensemble.EnergyZj(Drivers.Of(history, history.LastYear), cancellation).From(new(first, first))
            .BandOver(first, history.LastYear);
        ChartLine[] Median(Band band) => [ChartLine.Of("median", band.Median(), 0)];

        return
        [
            HistoryCharts.Warming("Warming", history, past, Median(past.WarmingK.BandOver(1850, history.LastYear))),
            HistoryCharts.Of(
                $"Energy gained since {first}", "ZJ", ChartLine.Of("observed", energy, ChartLine.Ink, LineStyle.Points),
                gained, Median(gained)),
            HistoryCharts.Co2(history, past, Median(past.ConcentrationPpm.BandOver(1850, history.LastYear, 2))),
        ];
    }

    public static Chart Fan(string ssp, Outlook outlook)
    {
        double middle = (Ar6.LongTerm.First + Ar6.LongTerm.Last) / 2.0;
        Spread assessed = outlook.Assessed;
        ChartLine[] lines =
        [
            new($"AR6 for {Ar6.LongTerm}, 5 to 95 %", [middle, middle], [assessed.P5, assessed.P95], ChartLine.Ink),
            new("", [middle], [assessed.P50], ChartLine.Ink, LineStyle.Points),
            ChartLine.Of("median", outlook.Path.Median(), 0),
        ];
        return new(
            Experiments.Title(ssp), "Year", $"K above {Ar6.RecentPast}",
            lines)
        { Bands = [HistoryCharts.BandOf("5 to 95 %", outlook.Path, 0)] };
    }
}
