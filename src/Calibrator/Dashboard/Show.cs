using Calibrate.Worker;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Reports.Rendering;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Html;

namespace Calibrate.Calibrator.Dashboard;

/// <summary>Small things as the pages show them.</summary>
internal static class Show
{
    public static IHtmlContent Blocks(params IEnumerable<Block> blocks) => new HtmlString(HtmlReport.RenderBlocks(blocks, "page"));

    public static IHtmlContent Badge(Cell cell) => new HtmlContentBuilder().AppendFormat("<span class=\"badge {0}\">{1}</span>", Json.NameOf(cell.Tone), cell.Text);

    public static IHtmlContent State(RunState state) => Badge(Cell.Badge(
        Json.NameOf(state), state switch { RunState.Succeeded => Tone.Good, RunState.Failed => Tone.Bad, RunState.Running => Tone.Caution, _ => Tone.Plain }));

    /// <summary>In UTC, which the page's script turns into the reader's own time.</summary>
    public static IHtmlContent Time(DateTime? utc) =>
        new HtmlString(utc is null ? "–" : $"<time datetime=\"{utc:yyyy-MM-ddTHH:mm:ss}Z\">{utc:yyyy-MM-dd HH:mm} UTC</time>");

    public static string Title(Run run) =>
        string.IsNullOrWhiteSpace(run.Specification.Name) ? RunKinds.All.Find(run.Specification.Kind)?.Title ?? run.Specification.Kind : run.Specification.Name;

    public static string Number(double? value, string format = "F2") => Cell.Number(value, format).Text;

    /// <summary>With its year of emission and that of its dollars.</summary>
    public static string Scc(StoredCalibration? calibration) =>
        $"{Number(calibration?.Scc)} {calibration?.SccYears}".TrimEnd();

    public static string Size(long bytes) => bytes switch
    {
        < 1_000 => $"{bytes} B",
        < 1_000_000 => $"{bytes / 1e3:F0} kB",
        < 1_000_000_000 => $"{bytes / 1e6:F1} MB",
        _ => $"{bytes / 1e9:F1} GB",
    };

    public static string FileUrl(long runId, string path) => $"/api/runs/{runId}/files/{string.Join('/', path.Split('/').Select(Uri.EscapeDataString))}";
}
