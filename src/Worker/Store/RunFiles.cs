using System.Text;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Reports.Rendering;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Store;

/// <summary>Gives out the files that a run wrote.</summary>
internal sealed class RunFiles(Contents contents)
{
    private const string ReportStart = "<main class=\"report\">";
    private const string ReportEnd = "</main>";

    /// <summary>Its length is known at once, and its pieces are read as they are asked for.</summary>
    public (long Bytes, IEnumerable<byte[]> Pieces) File(Run run, string path)
    {
        RunFile file = Find(run, path);
        byte[]? report = path == RunOutput.ReportFile ? Encoding.UTF8.GetBytes(Report(run)) : null;
        return report is null ? (file.Bytes, contents.Pieces(file.Sha256)) : (report.Length, [report]);
    }

    /// <summary>Null if the run wrote no such file.</summary>
    public byte[]? Whole(Run run, string path) =>
        run.Files.Find(file => file.Path == path) is RunFile found ? contents.Get(found.Sha256) : null;

    /// <summary>The report as it was written, below whatever has since been decided about the run.</summary>
    public string Report(Run run)
    {
        string html = Encoding.UTF8.GetString(contents.Get(Find(run, RunOutput.ReportFile).Sha256));
        return html.Insert(html.IndexOf(ReportStart, StringComparison.Ordinal) + ReportStart.Length, HtmlReport.RenderBlocks(Notices(run), "since"));
    }

    /// <summary>The report without its page, to set inside another.</summary>
    public string ReportBody(Run run)
    {
        string html = Report(run);
        return html[(html.IndexOf(ReportStart, StringComparison.Ordinal) + ReportStart.Length)..html.LastIndexOf(ReportEnd, StringComparison.Ordinal)];
    }

    private static RunFile Find(Run run, string path) =>
        run.Files.Find(file => file.Path == path) ?? throw (run.IsActive
            ? new RefusedException(Refusal.Conflict, $"Run {run.Id} is {Json.NameOf(run.State)}, and has no files yet.")
            : new RefusedException(Refusal.NotFound, $"Run {run.Id} wrote no {path}."));

    private static string Price(StoredCalibration one) => one switch
    {
        { PricingRunId: long run, Scc: double scc } => $" Run {run} priced it at {scc:F2} {one.SccUnit}.",
        { PricingRunId: long run } => $" Run {run} was started to price it.",
        _ => "",
    };

    private static Notice[] Notices(Run run) =>
    [
        new("Stale", Tone.Bad, run.Stale ? ["This run is built on data that have since been withdrawn."] : []),
        new("Decided by hand", Tone.Caution, [.. run.Calibrations.Where(one => one.Override is not null)
            .Select(one => $"{one.Name} is {(one.Accepted ? "accepted" : "rejected")} by hand: {one.Override}{Price(one)}")]),
        new("When this run finished", Tone.Plain, run.Outcome is null ? [] : [run.Outcome]),
    ];
}
