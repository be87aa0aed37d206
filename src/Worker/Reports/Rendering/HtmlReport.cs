using Calibrate.Worker.Reports.Model;
using static System.Net.WebUtility;

namespace Calibrate.Worker.Reports.Rendering;

/// <summary>Writes a document as one page that needs no script and no other file.</summary>
internal sealed class HtmlReport
{
    private const int NoticeLinesShown = 4;

    private readonly TextWriter html;
    private readonly string idPrefix;
    private int charts;

    private HtmlReport(TextWriter html, string idPrefix) => (this.html, this.idPrefix) = (html, idPrefix);

    public static string StyleSheet { get; } = Assets.Text("report.css");

    public static string Render(Document document)
    {
        using StringWriter text = new();
        Write(document, text);
        return text.ToString();
    }

    /// <summary>A chart at a time, since a large ensemble's report runs to tens of megabytes.</summary>
    public static void Write(Document document, TextWriter html)
    {
        string Anchor(int index) => $"section-{index + 1}";

        HtmlReport page = new(html, "chart");
        html.Write($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{HtmlEncode(document.Title)}</title>
            <style>{StyleSheet}</style>
            </head>
            <body>
            <main class="report">
            <h1>{HtmlEncode(document.Title)}</h1>

            """);
        page.Write(document.Summary);
        IEnumerable<string> links =
            document.Sections.Select((section, index) => $"<a href=\"#{Anchor(index)}\">{HtmlEncode(section.Title)}</a>");
        html.Write($"<nav aria-label=\"Sections\">{string.Join(' ', links)}</nav>\n");
        foreach ((int index, Section section) in document.Sections.Index())
        {
            html.Write($"<section id=\"{Anchor(index)}\">\n<h2>{HtmlEncode(section.Title)}</h2>\n");
            page.Write(section.Blocks);
            html.Write("</section>\n");
        }

        html.Write("</main>\n</body>\n</html>\n");
    }

    /// <summary>Blocks for another page, which brings <see cref="StyleSheet"/> and an element of class "report".</summary>
    /// <param name="idPrefix">Unique in that page.</param>
    public static string RenderBlocks(IEnumerable<Block> blocks, string idPrefix)
    {
        using StringWriter text = new();
        new HtmlReport(text, idPrefix).Write(blocks);
        return text.ToString();
    }

    private static string ClassOf(Tone tone) => Json.NameOf(tone);

    private static string Note(string? text) => text is null ? "" : $"<p class=\"note\">{HtmlEncode(text)}</p>";

    private static string Items(IEnumerable<string> lines) => $"<ul>{string.Concat(lines.Select(line => $"<li>{HtmlEncode(line)}</li>"))}</ul>";

    private static string NoticeOf(Notice notice)
    {
        int hidden = notice.Lines.Count - NoticeLinesShown;
        string lines = hidden > 1
            ? $"{Items(notice.Lines.Take(NoticeLinesShown))}<details><summary>{hidden} more</summary>{Items(notice.Lines.Skip(NoticeLinesShown))}</details>"
            : Items(notice.Lines);
        return notice.Lines.Count == 0 ? "" : $"<div class=\"notice {ClassOf(notice.Tone)}\"><strong>{HtmlEncode(notice.Title)}</strong>{lines}</div>";
    }

    private static string CellOf(Cell cell)
    {
        string text = HtmlEncode(cell.Text);
        string bar = cell.BarShare is double share
            ? $"<svg class=\"bar\" aria-hidden=\"true\"><rect width=\"{100 * Math.Clamp(share, 0, 1):F1}%\" height=\"100%\"/></svg>"
            : "";
        return cell.IsNumber ? $"<td class=\"number\">{text}{bar}</td>"
            : cell.Tone != Tone.Plain ? $"<td><span class=\"badge {ClassOf(cell.Tone)}\">{text}</span></td>"
            : cell.Text.Length > 32 ? $"<td class=\"long\">{text}</td>"
            : cell.Text.Length > 16 && cell.Text.Contains(' ') ? $"<td class=\"phrase\">{text}</td>"
            : $"<td>{text}</td>";
    }

    private static string TableOf(Table table)
    {
        Cell[][] rows = [.. table.Rows];
        IEnumerable<string> headers = table.Columns.Select((column, index) =>
            $"<th scope=\"col\"{(rows.Any(row => row[index].IsNumber) ? " class=\"number\"" : "")}>{HtmlEncode(column)}</th>");
        string caption = table.Title.Length > 0 ? $"<caption>{HtmlEncode(table.Title)}</caption>" : "";
        return $"<div class=\"table\"><table>{caption}<thead><tr>{string.Concat(headers)}</tr></thead><tbody>\n"
            + string.Concat(rows.Select(row => $"<tr>{string.Concat(row.Select(CellOf))}</tr>\n"))
            + $"</tbody></table></div>{Note(table.Note)}";
    }

    private static string Legend(Chart chart)
    {
        IEnumerable<(string Label, string Mark)> bands = chart.Bands.Select((band, index) => (band.Label,
            $"<rect width=\"22\" height=\"10\" fill=\"{SvgChart.ColourOf(band.Colour)}\" "
                + $"opacity=\"{SvgChart.BandOpacity * (1 + chart.Bands.Take(index).Count(outer => outer.Colour == band.Colour)):F2}\"/>"));
        IEnumerable<(string Label, string Mark)> lines = chart.Lines.Select(line => (line.Label, line.Style == LineStyle.Points
            ? $"<circle cx=\"11\" cy=\"5\" r=\"3\" fill=\"{SvgChart.ColourOf(line.Colour)}\"/>"
            : $"<path d=\"M0 5H22\" stroke=\"{SvgChart.ColourOf(line.Colour)}\" stroke-width=\"{(line.Style == LineStyle.Thin ? 1 : 2)}\""
                + $"{(line.Style == LineStyle.Dashed ? " stroke-dasharray=\"4 3\"" : "")}/>"));
        IEnumerable<string> entries = bands.Concat(lines).Where(entry => entry.Label.Length > 0).DistinctBy(entry => entry.Label)
            .Select(entry => $"<li><svg width=\"22\" height=\"10\" aria-hidden=\"true\">{entry.Mark}</svg>{HtmlEncode(entry.Label)}</li>");
        return $"<ul class=\"legend\">{string.Concat(entries)}</ul>";
    }

    private string FigureOf(Chart chart) =>
        $"<figure><figcaption>{HtmlEncode(chart.Title)}</figcaption>{SvgChart.Render(chart, $"{idPrefix}-{++charts}")}{Legend(chart)}{Note(chart.Note)}</figure>\n";

    private void Write(IEnumerable<Block> blocks)
    {
        foreach (Block block in blocks)
        {
            if (block is Details details)
            {
                html.Write($"<details><summary>{HtmlEncode(details.Title)}</summary>\n");
                Write(details.Blocks);
            }
            else if (block is Charts row)
            {
                html.Write("<div class=\"charts\">");
                foreach (Chart chart in row.Items)
                {
                    html.Write(FigureOf(chart));
                }
            }

            html.Write(block switch
            {
                Details => "</details>",
                Heading heading => $"<h3>{HtmlEncode(heading.Text)}</h3>",
                Paragraph paragraph => $"<p>{HtmlEncode(paragraph.Text)}</p>",
                Headline headline => $"<div class=\"headline {ClassOf(headline.Tone)}\"><div><p class=\"verdict\">{HtmlEncode(headline.Verdict)}</p>"
                    + $"<p class=\"figure\">{HtmlEncode(headline.Figure)} <span>{HtmlEncode(headline.Unit)}</span></p></div><p>{HtmlEncode(headline.Definition)}</p></div>",
                Notice notice => NoticeOf(notice),
                Table table => TableOf(table),
                Charts => "</div>",
                _ => throw new ArgumentException($"No HTML for {block.GetType().Name}.", nameof(blocks)),
            });
            html.Write('\n');
        }
    }
}
