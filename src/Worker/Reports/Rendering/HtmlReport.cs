using Calibrate.Worker.Reports.Model;
using static System.Net.WebUtility;

namespace Calibrate.Worker.Reports.Rendering;

/// <summary>Writes a document as one page that needs no script and no other file.</summary>
internal static class HtmlReport
{
    public static string StyleSheet { get; } = ReadStyleSheet();

    public static string Render(Document document)
    {
        using StringWriter text = new();
        Write(document, text);
        return text.ToString();
    }

    public static void Write(Document document, TextWriter html)
    {
        bool isFolded = document.Opening is not null;
        IEnumerable<string> links = document.Sections.Select(
            (section, index) => $"<a href=\"#section-{index + 1}\">{HtmlEncode(section.Title)}</a>");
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
            <div class="sheet">
            <nav class="contents" aria-label="Contents"><a href="#opening">Summary</a> {string.Join(' ', links)}</nav>
            <div class="pages">
            <div id="opening" class="opening{(isFolded ? " apart" : "")}">
            <h1>{HtmlEncode(document.Title)}</h1>

            """);
        HtmlBlocks blocks = new(html, "c", AnchorsOf(document.Sections.SelectMany(section => section.Blocks)));
        blocks.Write(document.Opening ?? document.Summary, level: 2);
        html.Write("</div>\n");
        foreach ((int index, Section section) in document.Sections.Index())
        {
            html.Write($"<section><details{(isFolded ? "" : " open")}><summary><h2>{HtmlEncode(section.Title)}</h2></summary>\n");
            html.Write($"<div id=\"section-{index + 1}\">\n");
            blocks.Write(section.Blocks, level: 3);
            html.Write("</div></details></section>\n");
        }

        html.Write("</div>\n</div>\n</main>\n</body>\n</html>\n");
    }

    /// <summary>Blocks for another page, which brings <see cref="StyleSheet"/> and an element of class "report".</summary>
    /// <param name="idPrefix">Unique in that page.</param>
    public static string RenderBlocks(IEnumerable<Block> blocks, string idPrefix)
    {
        Block[] all = [.. blocks];
        using StringWriter text = new();
        new HtmlBlocks(text, idPrefix, AnchorsOf(all)).Write(all, level: 2);
        return text.ToString();
    }

    private static Dictionary<string, string> AnchorsOf(IEnumerable<Block> blocks) =>
        blocks.OfType<Details>().Select(details => details.Subject).OfType<string>().Index()
            .ToDictionary(subject => subject.Item, subject => $"about-{subject.Index + 1}");

    private static string ReadStyleSheet()
    {
        using StreamReader reader = new(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }
}
