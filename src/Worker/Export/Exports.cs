using System.Text;
using System.Text.Json;
using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Export;

internal enum ExportFormat
{
    Gams,
    Mimi,
    Fair,
    Xlsx,
    Json,
    Latex,
}

/// <param name="Name">A file name that is safe on every system.</param>
internal sealed record ExportedFile(string Name, string MediaType, byte[] Content, ParameterSheet Sheet);

/// <summary>Writes a climate for other tools. What cannot be exported, at that step or in that format, is bad input.</summary>
internal static class Exports
{
    /// <summary>MimiDICE and FaIR have equations of their own, which a simplified climate does not fit.</summary>
    public static IEnumerable<ExportFormat> FormatsFor(ClimateModel climate) =>
        Enum.GetValues<ExportFormat>().Where(format => format is not (ExportFormat.Mimi or ExportFormat.Fair) || !new ParameterSheets(climate).IsSimplified);

    public static ExportedFile Of(CalibrationFile calibration, ExportFormat format, double? stepYears = null)
    {
        ClimateModel climate = calibration.ToClimate();
        if (climate.FailedFits is [string failure, ..])
        {
            throw new InputException(climate.Name, $"cannot be exported. {failure}");
        }

        if (!FormatsFor(climate).Contains(format))
        {
            throw new InputException("format", $"{Json.NameOf(format)} cannot hold the simplified equations of {climate.Name}. "
                + $"Allowed: {string.Join(", ", FormatsFor(climate).Select(one => Json.NameOf(one)))}.");
        }

        ParameterSheets sheets = new(climate);
        ParameterSheet sheet = format == ExportFormat.Fair ? sheets.Fair(stepYears) : sheets.IsSimplified ? sheets.Own(stepYears) : sheets.Dice(stepYears);
        sheet = sheet with { Notes = [.. sheet.Notes, .. ToolNotes.For(format, sheet)] };
        string stem = FileNames.Distinct([climate.Name]).Single();
        ExportedFile Text(string ending, string mediaType, string text) => new(stem + ending, $"{mediaType}; charset=utf-8", Encoding.UTF8.GetBytes(text), sheet);

        return format switch
        {
            ExportFormat.Gams => Text(".gms", "text/plain", TextFormats.Gams(sheet)),
            ExportFormat.Mimi => Text("-mimi.csv", "text/csv", TextFormats.Mimi(sheet)),
            ExportFormat.Fair =>
                Text("-fair.csv", "text/csv", TextFormats.Fair(sheet.HeaderLines(), [(sheet.Climate, sheet.Parameters)])),
            ExportFormat.Json => Text("-export.json", "application/json", JsonSerializer.Serialize(sheet, Json.Indented) + "\n"),
            ExportFormat.Latex => Text(".tex", "application/x-tex", TextFormats.Latex(sheet)),
            _ => new($"{stem}.xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", Spreadsheet.Of(sheet), sheet),
        };
    }
}
