using System.Net;
using System.Text.RegularExpressions;
using Calibrate.Worker.Reports.Model;
using ScottPlot;
using ScottPlot.Plottables;
using LineStyle = Calibrate.Worker.Reports.Model.LineStyle;

namespace Calibrate.Worker.Reports.Rendering;

/// <summary>Draws a chart as inline SVG that scales with the page. Title and legend are left to HTML.</summary>
internal static partial class SvgChart
{
    public const double BandOpacity = 0.14;

    private const int WidthPixels = 480;
    private const int HeightPixels = 290;

    // Okabe and Ito's colours, which stay apart under colour blindness.
    private static readonly string[] Palette = ["#0072b2", "#009e73", "#d55e00", "#56b4e9", "#cc79a7", "#e69f00", "#6a3d9a", "#8c6d31"];
    private static readonly Lock Drawing = new();

    static SvgChart() => ChartFont.Install();

    public static string ColourOf(int index) => index switch
    {
        ChartLine.Ink => "#33383f",
        ChartLine.Faint => "#a9b6c6",
        _ => Palette[index % Palette.Length],
    };

    /// <param name="id">Unique in the page.</param>
    public static string Render(Chart chart, string id)
    {
        string svg;
        lock (Drawing)
        {
            using Plot plot = new();
            Style(plot, chart);
            foreach (ChartBand band in chart.Bands)
            {
                FillY fill = plot.Add.FillY(band.X, band.Low, band.High);
                fill.FillColor = Color.FromHex(ColourOf(band.Colour)).WithOpacity(BandOpacity);
                fill.LineWidth = 0;
            }

            foreach (ChartLine line in chart.Lines.Reverse().OrderBy(line => line.Colour != ChartLine.Faint))
            {
                Draw(plot, line);
            }

            if (chart.Bars.Count > 0)
            {
                DrawBars(plot, chart.Bars);
            }

            svg = plot.GetSvgXml(WidthPixels, HeightPixels);
        }

        // Skia numbers its clip paths across the process; renumbering makes the same chart the same text.
        Dictionary<string, int> clips = [];
        string body = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..];
        body = ClipName().Replace(
            body, clip => $"{clip.Groups[1]}{id}-{(clips.TryAdd(clip.Groups[2].Value, clips.Count) ? clips.Count - 1 : clips[clip.Groups[2].Value])}");
        body = Geometry().Replace(body, attribute => SurplusDigits().Replace(attribute.Value, "$1"));
        return $"<svg viewBox=\"0 0 {WidthPixels} {HeightPixels}\" role=\"img\" aria-label=\"{WebUtility.HtmlEncode(chart.Title)}\">{body}";
    }

    private static void Style(Plot plot, Chart chart)
    {
        plot.XLabel(chart.XLabel, 13);
        plot.YLabel(chart.YLabel, 13);
        plot.Axes.Color(Color.FromHex("#4a525c"));
        plot.Axes.Top.FrameLineStyle.IsVisible = plot.Axes.Right.FrameLineStyle.IsVisible = false;
        plot.Grid.MajorLineColor = Color.FromHex("#e9ecef");
        plot.Axes.Margins(0.02, 0.06);
        plot.Layout.Fixed(new PixelPadding(left: 74, right: 16, bottom: 46, top: 8));
        foreach (IAxis axis in (IAxis[])[plot.Axes.Bottom, plot.Axes.Left])
        {
            axis.MinorTickStyle.Length = 0;
            axis.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic
            {
                LabelFormatter = value => (Math.Round(value, 12) + 0.0).ToString("0.############"),
                MinimumTickSpacing = axis == plot.Axes.Bottom ? 44 : 28,
            };
        }
    }

    private static void DrawBars(Plot plot, IReadOnlyList<ChartBar> bars)
    {
        const double HalfHeight = 0.32;
        foreach ((int row, ChartBar bar) in bars.Index())
        {
            (double left, double right) = (Math.Min(bar.From, bar.To), Math.Max(bar.From, bar.To));
            Rectangle box = plot.Add.Rectangle(left, right, -row - HalfHeight, -row + HalfHeight);
            box.FillColor = box.LineColor = Color.FromHex(ColourOf(bar.Colour));
            Text text = plot.Add.Text(bar.Text, right, -row);
            (text.LabelAlignment, text.LabelOffsetX, text.LabelFontColor) =
                (Alignment.MiddleLeft, 5, Color.FromHex(ColourOf(ChartLine.Ink)));
        }

        plot.Axes.Left.SetTicks([.. bars.Select((_, row) => (double)-row)], [.. bars.Select(bar => bar.Label)]);
        plot.Axes.SetLimits(0, 1.25 * bars.Max(bar => Math.Max(bar.From, bar.To)), 0.4 - bars.Count, 0.6);
        plot.Layout.Fixed(new PixelPadding(left: 142, right: 16, bottom: 46, top: 8));
    }

    private static void Draw(Plot plot, ChartLine line)
    {
        Coordinates[] points = [.. line.X.Zip(line.Y, (x, y) => new Coordinates(x, y)).Where(point => double.IsFinite(point.Y))];
        if (points.Length == 0)
        {
            return;
        }

        Scatter scatter = plot.Add.Scatter(points, Color.FromHex(ColourOf(line.Colour)));
        scatter.MarkerSize = line.Style == LineStyle.Points || points.Length == 1 ? 6 : 0;
        scatter.LineWidth = line.Style switch { LineStyle.Points => 0, LineStyle.Solid => 2, LineStyle.Dashed => 1.5f, _ => 1 };
        scatter.LinePattern = line.Style == LineStyle.Dashed ? LinePattern.DenselyDashed : LinePattern.Solid;
    }

    [GeneratedRegex("(id=\"|url\\(#)(cl_[0-9a-f]+)")]
    private static partial Regex ClipName();

    [GeneratedRegex(" d=\"[^\"]*\"")]
    private static partial Regex Geometry();

    [GeneratedRegex(@"(\.\d\d)\d+")]
    private static partial Regex SurplusDigits();
}
