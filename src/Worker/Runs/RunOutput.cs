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

    /// <summary>Every file, by its path inside the output folder. None is ever whole in memory.</summary>
    public IEnumerable<(string Path, Action<Stream> Write)> Writers()
    {
        yield return (ResultFile, stream => JsonSerializer.Serialize(stream, Result, Result.GetType(), Json.Compact));
        yield return (ReportFile, WriteReport);
        foreach ((string name, Table table) in Tables)
        {
            yield return ($"{name}.csv", stream => CsvTable.Write(table, stream));
        }

        foreach ((string name, Func<byte[]> content) in Attachments)
        {
            yield return (name, stream => stream.Write(content()));
        }

        foreach ((string name, CalibrationFile file) in FileNames.Distinct(Calibrations.Select(file => file.Name)).Zip(Calibrations))
        {
            yield return ($"calibrations/{name}.json", stream => stream.Write(file.ToBytes()));
        }
    }

    private void WriteReport(Stream stream)
    {
        using StreamWriter text =
            new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 14, leaveOpen: true);
        HtmlReport.Write(Report, text);
    }
}
