using Calibrate.Worker.Reports.Model;
using static System.Net.WebUtility;

namespace Calibrate.Worker.Reports.Rendering;

/// <summary>Writes blocks as HTML, a chart at a time. All their text is escaped here.</summary>
/// <param name="idPrefix">Unique in the page.</param>
/// <param name="anchors">The id of the place that each name links to.</param>
internal sealed class HtmlBlocks(TextWriter html, string idPrefix, IReadOnlyDictionary<string, string> anchors)
{
    private const int NoticeLinesShown = 4;
    private const int LongTextLetters = 32;
    private const int PhraseLetters = 16;

    private int charts;

    /// <param name="level">Of their headings.</param>
    public void Write(IEnumerable<Block> blocks, int level)
    {
        foreach (Block block in blocks)
        {
            switch (block)
            {
                case Details details:
                    // A browser unfolds what lies around the target of a link.
                    string id = details.Subject is null ? "" : $" id=\"{anchors[details.Subject]}\"";
                    html.Write($"<details><summary>{HtmlEncode(details.Title)}</summary><div{id}>\n");
                    Write(details.Blocks, level);
                    html.Write("</div></details>\n");
                    break;
                case Charts row:
                    html.Write("<div class=\"charts\">");
                    foreach (Chart chart in row.Items)
                    {
                        html.Write(HtmlFigure.Of(chart, $"{idPrefix}{++charts}", Note(chart.Note)));
                    }

                    html.Write("</div>\n");
                    break;
                default:
                    html.Write($"{TextOf(block, level)}\n");
                    break;
            }
        }
    }

    private static string ClassOf(Tone tone) => Json.NameOf(tone);

    private static string Note(string? text) => text is null ? "" : $"<p class=\"note\">{HtmlEncode(text)}</p>";

    private static string HeadlineOf(Headline headline) =>
        $"<div class=\"headline {ClassOf(headline.Tone)}\"><div><p class=\"verdict\">{HtmlEncode(headline.Verdict)}</p>"
        + $"<p class=\"figure\">{HtmlEncode(headline.Figure)} <span>{HtmlEncode(headline.Unit)}</span></p></div>"
        + $"<p>{HtmlEncode(headline.Definition)}</p></div>";

    private string TextOf(Block block, int level) => block switch
    {
        Heading heading => $"<h{level} class=\"minor\">{HtmlEncode(heading.Text)}</h{level}>",
        Paragraph paragraph => $"<p>{HtmlEncode(paragraph.Text)}</p>",
        Headline headline => HeadlineOf(headline),
        Notice notice => notice.Lines.Count == 0 ? "" : NoticeOf(notice),
        Table table => TableOf(table),
        _ => throw new ArgumentException($"No HTML for {block.GetType().Name}.", nameof(block)),
    };

    // A name is linked where it stands alone, or before a colon or a remark in brackets.
    private string Linked(string text)
    {
        int[] ends =
        [
            text.Length, text.IndexOf(": ", StringComparison.Ordinal), text.LastIndexOf(" (", StringComparison.Ordinal),
        ];
        int end = Array.Find(ends, end => end > 0 && anchors.ContainsKey(text[..end]));
        return end == 0
            ? HtmlEncode(text)
            : $"<a href=\"#{anchors[text[..end]]}\">{HtmlEncode(text[..end])}</a>{HtmlEncode(text[end..])}";
    }

    private string Items(IEnumerable<string> lines) =>
        $"<ul>{string.Concat(lines.Select(line => $"<li>{Linked(line)}</li>"))}</ul>";

    private string NoticeOf(Notice notice)
    {
        int hidden = notice.Lines.Count - NoticeLinesShown;
        string lines = hidden > 1
            ? $"{Items(notice.Lines.Take(NoticeLinesShown))}"
                + $"<details><summary>{hidden} more</summary>{Items(notice.Lines.Skip(NoticeLinesShown))}</details>"
            : Items(notice.Lines);
        return $"<div class=\"notice {ClassOf(notice.Tone)}\"><strong>{HtmlEncode(notice.Title)}</strong>{lines}</div>";
    }

    private string CellOf(Cell cell)
    {
        string bar = cell.BarShare is double share
            ? $"<svg class=\"bar\" aria-hidden=\"true\"><rect width=\"{100 * Math.Clamp(share, 0, 1):F1}%\" height=\"100%\"/></svg>"
            : "";
        string text = cell.Text;
        return cell switch
        {
            { IsNumber: true } => $"<td class=\"number\">{HtmlEncode(text)}{bar}</td>",
            { Tone: not Tone.Plain } => $"<td><span class=\"badge {ClassOf(cell.Tone)}\">{HtmlEncode(text)}</span></td>",
            _ when text.Length > LongTextLetters => $"<td class=\"long\">{Linked(text)}</td>",
            _ when text.Length > PhraseLetters && text.Contains(' ') => $"<td class=\"phrase\">{Linked(text)}</td>",
            _ => $"<td>{Linked(text)}</td>",
        };
    }

    // A wide table scrolls, so the keyboard must be able to reach it.
    private string TableOf(Table table)
    {
        Cell[][] rows = [.. table.Rows];
        string HeaderOf(string column, int index) => column.Length == 0
            ? "<td></td>"
            : $"<th scope=\"col\"{(rows.Any(row => row[index].IsNumber) ? " class=\"number\"" : "")}>{HtmlEncode(column)}</th>";
        string caption = table.Title.Length > 0 ? $"<caption>{HtmlEncode(table.Title)}</caption>" : "";
        return $"<div class=\"table\" tabindex=\"0\"><table>{caption}"
            + $"<thead><tr>{string.Concat(table.Columns.Select(HeaderOf))}</tr></thead><tbody>\n"
            + string.Concat(rows.Select(row => $"<tr>{string.Concat(row.Select(CellOf))}</tr>\n"))
            + $"</tbody></table></div>{Note(table.Note)}";
    }
}
