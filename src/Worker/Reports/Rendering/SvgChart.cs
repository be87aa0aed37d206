using System.Text;
using Calibrate.Worker.Reports.Model;
using static System.Net.WebUtility;

namespace Calibrate.Worker.Reports.Rendering;

/// <summary>
/// Draws a chart as inline SVG that scales with the page. Each thing that can be pointed at has a title, which a
/// browser shows without any script. The chart's own title and its legend are left to HTML.
/// </summary>
internal sealed class SvgChart
{
    private const int Width = 480;
    private const int Height = 280;
    private const int Top = 8;
    private const int Bottom = Height - 42;
    private const int Right = Width - 18;
    private const double LetterPixels = 6.7;
    private const int MostNamesOnAxis = 4;

    private readonly StringBuilder svg = new();
    private readonly Chart chart;
    private readonly Readouts readouts;
    private readonly Axis across;
    private readonly Axis up;
    private readonly (double Value, string Label)[] upTicks;

    private SvgChart(Chart chart)
    {
        (this.chart, readouts) = (chart, new Readouts(chart));
        (across, up) = chart.Bars.Count > 0 ? AxesOfBars(chart.Bars) : AxesOfLines(chart);
        upTicks = chart.Bars.Count > 0 ? [.. chart.Bars.Select((bar, row) => (-row + 0.0, bar.Label))] : up.Ticks(7);
        double left = (chart.YLabel.Length > 0 ? 30 : 10) + LetterPixels * upTicks.Max(tick => tick.Label.Length);
        across = across with { Pixels = (Math.Round(Math.Clamp(left, 54, Width / 2)), Right) };
        up = up with { Pixels = (Bottom, Top) };
    }

    private double Left => across.Pixels.Start;

    /// <param name="id">Unique in the page.</param>
    public static string Render(Chart chart, string id) => new SvgChart(chart).Draw(id);

    private static (Axis, Axis) AxesOfBars(IReadOnlyList<ChartBar> bars) =>
        (new(0, 1.2 * Math.Max(bars.Max(bar => Math.Max(bar.From, bar.To)), 1e-3)), new(0.4 - bars.Count, 0.6));

    private static (Axis, Axis) AxesOfLines(Chart chart)
    {
        IEnumerable<double> xs = chart.Lines.SelectMany(line => line.X).Concat(chart.Bands.SelectMany(band => band.X));
        IEnumerable<double> ys = chart.Lines.SelectMany(line => line.Y.Take(line.X.Length))
            .Concat(chart.Bands.SelectMany(band => band.Low.Concat(band.High)));
        Axis across = chart.XNames is null ? Axis.Around(xs, 0.02) : new(-0.5, chart.XNames.Count - 0.5);
        return (across, Axis.Around(ys, 0.05, chart.FromZero));
    }

    private static string Title(string text) => $"<title>{HtmlEncode(text)}</title>";

    private string Draw(string id)
    {
        svg.Append($"<svg class=\"plot\" viewBox=\"0 0 {Width} {Height}\" role=\"img\" ")
            .Append($"aria-label=\"{HtmlEncode(chart.Title)}\">");
        DrawAxes();
        DrawBands();
        DrawBars();
        DrawPlaces();
        ChartLine[] lines = [.. chart.Lines.Reverse().OrderBy(line => line.Colour != ChartLine.Faint)];
        Pens pens = new(chart);
        foreach ((int index, ChartLine line) in lines.Index())
        {
            if (line.Style == LineStyle.Points || line.Y.Count(double.IsFinite) <= 1)
            {
                DrawPoints(line);
            }
            else
            {
                DrawLine(line, pens.StrokeOf(line), $"{id}-{index}");
            }
        }

        return svg.Append("</svg>").ToString();
    }

    private (double Value, string Label)[] AcrossTicks()
    {
        if (chart.XNames is not { } names)
        {
            return across.Ticks(across.Ticks(8).Any(tick => tick.Label.Length > 6) ? 5 : 8);
        }

        int every = (names.Count + MostNamesOnAxis - 1) / MostNamesOnAxis;
        return [.. names.Select((name, place) => ((double)place, name)).Reverse().Where((_, back) => back % every == 0)];
    }

    private void DrawAxes()
    {
        (double X, string Label)[] columns = [.. AcrossTicks().Select(tick => (across.PixelOf(tick.Value), tick.Label))];
        (double Y, string Label)[] rows = [.. upTicks.Select(tick => (up.PixelOf(tick.Value), tick.Label))];
        svg.Append("<path class=\"grid\" d=\"")
            .AppendJoin("", columns.Select(column => $"M{column.X:0.#} {Top}V{Bottom}"))
            .AppendJoin("", rows.Select(row => $"M{Left} {row.Y:0.#}H{Right}"))
            .Append($"\"/><path class=\"axis\" d=\"M{Left} {Top}V{Bottom}H{Right}\"/><g text-anchor=\"end\">")
            .AppendJoin(
                "", rows.Select(row => $"<text x=\"{Left - 6}\" y=\"{row.Y + 4:0}\">{HtmlEncode(row.Label)}</text>"))
            .Append("</g><g text-anchor=\"middle\">");
        foreach ((double x, string label) in columns)
        {
            double inside = Math.Min(x, Width - LetterPixels * label.Length / 2);
            svg.Append($"<text x=\"{inside:0}\" y=\"{Bottom + 17}\">{HtmlEncode(label)}</text>");
        }

        string squeeze = LetterPixels * chart.YLabel.Length > Bottom
            ? $" textLength=\"{Bottom}\" lengthAdjust=\"spacingAndGlyphs\""
            : "";
        svg.Append($"<text x=\"{(Left + Right) / 2:0}\" y=\"{Height - 5}\">{HtmlEncode(chart.XLabel)}</text>")
            .Append($"<text transform=\"translate(12 {(Top + Bottom) / 2}) rotate(-90)\"{squeeze}>")
            .Append($"{HtmlEncode(chart.YLabel)}</text></g>");
    }

    private IEnumerable<(double X, double Y)> Pixels(double[] xs, double[] ys) =>
        xs.Zip(ys, (x, y) => (across.PixelOf(x), up.PixelOf(y)));

    private void DrawBands()
    {
        foreach (ChartBand band in chart.Bands)
        {
            IEnumerable<(double X, double Y)> outline =
                Pixels(band.X, band.Low).Concat(Pixels(band.X, band.High).Reverse());
            svg.Append($"<path fill=\"{Pens.ColourOf(band.Colour)}\" opacity=\"{Pens.BandOpacity}\" ")
                .Append($"d=\"{SvgPath.Of(outline.Where(point => double.IsFinite(point.Y)))}\"/>");
        }
    }

    private void DrawBars()
    {
        const double HalfHeight = 0.32;
        foreach ((int row, ChartBar bar) in chart.Bars.Index())
        {
            double left = across.PixelOf(Math.Min(bar.From, bar.To));
            double right = Math.Max(across.PixelOf(Math.Max(bar.From, bar.To)), left + 1);
            (double top, double bottom) = (up.PixelOf(HalfHeight - row), up.PixelOf(-HalfHeight - row));
            svg.Append($"<path fill=\"{Pens.ColourOf(bar.Colour)}\" ")
                .Append($"d=\"M{left:0.#} {top:0.#}H{right:0.#}V{bottom:0.#}H{left:0.#}\">")
                .Append(Title($"{bar.Label}: from {bar.From:F2} to {bar.To:F2}"))
                .Append($"</path><text x=\"{right + 5:0}\" y=\"{up.PixelOf(-row) + 4:0}\">{HtmlEncode(bar.Text)}</text>");
        }
    }

    // An unseen strip around each place, up to halfway to the next.
    private void DrawPlaces()
    {
        double[] places = readouts.Places();
        double Edge(int index) => index == 0 ? Left
            : index == places.Length ? Right
            : Math.Round(across.PixelOf((places[index - 1] + places[index]) / 2));
        svg.Append("<g class=\"places\">");
        foreach ((int index, double x) in places.Index())
        {
            svg.Append($"<path d=\"M{Edge(index)} {Top}H{Edge(index + 1)}V{Bottom}H{Edge(index)}\">")
                .Append($"{Title(readouts.At(x))}</path>");
        }

        svg.Append("</g>");
    }

    private void DrawPoints(ChartLine line)
    {
        svg.Append($"<g fill=\"{Pens.ColourOf(line.Colour)}\">");
        var points = Pixels(line.X, line.Y).Index().Where(point => double.IsFinite(point.Item.Y));
        foreach ((int index, (double x, double y)) in points)
        {
            svg.Append($"<circle cx=\"{x:0.#}\" cy=\"{y:0.#}\" r=\"3.5\">{Title(readouts.Of(line, index))}</circle>");
        }

        svg.Append("</g>");
    }

    // One of a crowd names itself, and a wider unseen copy makes it easy to point at.
    private void DrawLine(ChartLine line, string stroke, string id)
    {
        string path = SvgPath.Of(Pixels(line.X, line.Y));
        if (line.Colour != ChartLine.Faint || line.Label.Length == 0)
        {
            svg.Append($"<path class=\"line\" {stroke} d=\"{path}\"/>");
            return;
        }

        int last = Array.FindLastIndex(line.Y[..line.X.Length], double.IsFinite);
        svg.Append($"<g class=\"member\">{Title(readouts.Of(line, last))}")
            .Append($"<path id=\"{id}\" d=\"{path}\"/><use href=\"#{id}\"/></g>");
    }
}
