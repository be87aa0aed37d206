using Calibrate.Worker.Reports.Model;
using static System.Net.WebUtility;

namespace Calibrate.Worker.Reports.Rendering;

/// <summary>A chart with its title and its legend.</summary>
internal static class HtmlFigure
{
    /// <param name="note">As HTML.</param>
    public static string Of(Chart chart, string id, string note) =>
        $"<figure><figcaption>{HtmlEncode(chart.Title)}</figcaption>{SvgChart.Render(chart, id)}"
        + $"<ul class=\"legend\">{string.Concat(Entries(chart))}</ul>{note}</figure>\n";

    private static IEnumerable<string> Entries(Chart chart)
    {
        Pens pens = new(chart);
        IEnumerable<(string Label, string Mark)> bands =
            chart.Bands.Select((band, index) => (band.Label, Mark(chart, index)));
        IEnumerable<(string Label, string Mark)> lines = chart.Lines.DistinctBy(line => line.Group ?? line.Label)
            .Select(line => (line.Group ?? line.Label, Mark(line, pens)));
        return bands.Concat(lines).Where(entry => entry.Label.Length > 0).DistinctBy(entry => entry.Label).Select(entry =>
            $"<li><svg width=\"28\" height=\"10\" aria-hidden=\"true\">{entry.Mark}</svg>{HtmlEncode(entry.Label)}</li>");
    }

    // A band inside others of its colour looks darker.
    private static string Mark(Chart chart, int band)
    {
        int colour = chart.Bands[band].Colour;
        double opacity = Pens.BandOpacity * chart.Bands.Take(band + 1).Count(outer => outer.Colour == colour);
        return $"<rect width=\"28\" height=\"10\" fill=\"{Pens.ColourOf(colour)}\" opacity=\"{opacity:F2}\"/>";
    }

    private static string Mark(ChartLine line, Pens pens) => line.Style == LineStyle.Points
        ? $"<circle cx=\"14\" cy=\"5\" r=\"3\" fill=\"{Pens.ColourOf(line.Colour)}\"/>"
        : $"<path class=\"line\" d=\"M1 5H27\" {pens.StrokeOf(line)}/>";
}
