using System.Text;
using System.Text.Json;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Reports.Rendering;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs;

/// <summary>What a run leaves.</summary>
/// <param name="Result">Written as result.json.</param>
internal sealed record RunOutput(RunResult Result, Document Report)
{
    public const string ReportFile = "report.html";
    public const string ResultFile = "result.json";

    /// <summary>Each is written as CSV under its key.</summary>
    public IReadOnlyDictionary<string, Table> Tables { get; init; } = new Dictionary<string, Table>();

    public IReadOnlyList<CalibrationFile> Calibrations { get; init; } = [];

    /// <summary>Further files, each made when it is written.</summary>
    public IReadOnlyDictionary<string, Func<byte[]>> Attachments { get; init; } = new Dictionary<string, Func<byte[]>>();

    /// <summary>Why the run's main number is missing; null if it is not.</summary>
    public string? Failure { get; init; }

    /// <summary>Every file, by its path inside the output folder.</summary>
    public IEnumerable<(string Path, byte[] Content)> Files()
    {
        yield return (ResultFile, JsonSerializer.SerializeToUtf8Bytes(Result, Result.GetType(), Json.Compact));
        yield return (ReportFile, Encoding.UTF8.GetBytes(HtmlReport.Render(Report)));
        foreach ((string name, Table table) in Tables)
        {
            yield return ($"{name}.csv", CsvTable.Render(table));
        }

        foreach ((string name, Func<byte[]> content) in Attachments)
        {
            yield return (name, content());
        }

        foreach ((string name, CalibrationFile file) in FileNames.Distinct(Calibrations.Select(file => file.Name)).Zip(Calibrations))
        {
            yield return ($"calibrations/{name}.json", file.ToBytes());
        }
    }
}
