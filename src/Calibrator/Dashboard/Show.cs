using Calibrate.Worker;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Reports.Rendering;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Html;

namespace Calibrate.Calibrator.Dashboard;

/// <summary>Small things as the pages show them.</summary>
internal static class Show
{
    public static IHtmlContent Blocks(params IEnumerable<Block> blocks) => BlocksAs("page", blocks);

    /// <param name="id">Unique among the page's blocks that hold charts.</param>
    public static IHtmlContent BlocksAs(string id, params IEnumerable<Block> blocks) =>
        new HtmlString(HtmlReport.RenderBlocks(blocks, id));

    public static IHtmlContent Badge(Cell cell) => new HtmlContentBuilder().AppendFormat("<span class=\"badge {0}\">{1}</span>", Json.NameOf(cell.Tone), cell.Text);

    /// <summary>A dot in the colour that a climate has in every chart.</summary>
    public static IHtmlContent Swatch(string climate) => new HtmlString(
        "<svg width=\"10\" height=\"10\" aria-hidden=\"true\">"
        + $"<circle cx=\"5\" cy=\"5\" r=\"5\" fill=\"{Pens.ColourOf(ClimateColours.Of(climate))}\"/></svg>");

    public static IHtmlContent State(RunState state) => Badge(Cell.Badge(
        Json.NameOf(state), state switch { RunState.Succeeded => Tone.Good, RunState.Failed => Tone.Bad, RunState.Running => Tone.Caution, _ => Tone.Plain }));

    /// <summary>In UTC, which the page's script turns into the reader's own time.</summary>
    public static IHtmlContent Time(DateTime? utc) =>
        new HtmlString(utc is null ? "–" : $"<time datetime=\"{utc:yyyy-MM-ddTHH:mm:ss}Z\">{utc:yyyy-MM-dd HH:mm} UTC</time>");

    public static string Title(Run run) => Title(run.Specification);

    public static string Title(RunSpecification asked) =>
        string.IsNullOrWhiteSpace(asked.Name) ? RunKinds.All.Find(asked.Kind)?.Title ?? asked.Kind : asked.Name;

    /// <summary>This page's query with some of it changed, from the first page of its list. A null value is left out.</summary>
    public static string Link(HttpRequest request, params (string Name, string? Value)[] changes)
    {
        var kept = QueryString.Create(
            request.Query.ExceptBy([.. changes.Select(change => change.Name), "p"], pair => pair.Key));
        return request.Path + changes.Where(change => change.Value is not null)
            .Aggregate(kept, (query, change) => query.Add(change.Name, change.Value!));
    }

    public static string Number(double? value, string format = "F2") => Cell.Number(value, format).Text;

    public static string Size(long bytes) => bytes switch
    {
        < 1_000 => $"{bytes} B",
        < 1_000_000 => $"{bytes / 1e3:F0} kB",
        < 1_000_000_000 => $"{bytes / 1e6:F1} MB",
        _ => $"{bytes / 1e9:F1} GB",
    };

    public static string FileUrl(long runId, string path) => $"/api/runs/{runId}/files/{string.Join('/', path.Split('/').Select(Uri.EscapeDataString))}";
}
