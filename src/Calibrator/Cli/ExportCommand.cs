using System.CommandLine;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Calibrator.Cli.Support;
using Calibrate.Engine;
using Calibrate.Engine.Constraining;
using Calibrate.Worker;
using Calibrate.Worker.Export;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Climates;
using Calibrate.Worker.Runs.Settings;

namespace Calibrate.Calibrator.Cli;

internal static class ExportCommand
{
    private static readonly Dictionary<string, ExportFormat?> Extensions = new(StringComparer.OrdinalIgnoreCase)
    {
        [".gms"] = ExportFormat.Gams,
        [".xlsx"] = ExportFormat.Xlsx,
        [".json"] = ExportFormat.Json,
        [".tex"] = ExportFormat.Latex,
        [".csv"] = null,
    };

    public static Command Create(Terminal terminal)
    {
        CommandBuilder command = new("export", "Write a climate for GAMS, MimiDICE, FaIR, a spreadsheet or a paper, at the time step of your model", terminal);
        ClimateChoice choice = new(command);
        Option<string?> format = command.Option("--format", $"[{SettingField.RootOf<ExportFormat>().Allowed}] (default: by the extension of --out)", "F");
        Option<string?> step = command.Option("--step", $"Time step in years (default: {ParameterSheets.DiceStepYears}; a simplified climate's own)", "YEARS");
        Option<string?> output = command.Option("--out", "A file; or a folder, which gets every format unless one is named (default: print it)", "PATH");
        return command.Answering((parsed, context) =>
        {
            double? years = SettingsReader.Typed<double>(parsed.GetValue(step), step.Name);
            ExportFormat? named = SettingsReader.Typed<ExportFormat>(parsed.GetValue(format), format.Name);
            if (context.FindEnsemble(choice.Name(parsed)) is ConstrainedEnsemble ensemble)
            {
                return named is null or ExportFormat.Fair && years is null && context.Specification.Set.Count == 0
                    ? OfEnsemble(EnsembleExport.Fair(ensemble), parsed.GetValue(output), terminal)
                    : throw new InputException(
                        ensemble.Name,
                        "is an ensemble, which is exported as it is. Allowed: --format fair, without --step or --set.");
            }

            var calibration = CalibrationFile.Of(choice.Read(parsed, context));
            return parsed.GetValue(output) is string path ? Written(calibration, named, years, path) : Printed(calibration, named, years, terminal);
        });
    }

    private static Answer OfEnsemble(EnsembleExport export, string? path, Terminal terminal)
    {
        if (path is null)
        {
            return new Answer(new { export.Notes, Text = Encoding.UTF8.GetString(export.Content) }, () =>
            {
                terminal.Output.Write(Encoding.UTF8.GetString(export.Content));
                return [];
            });
        }

        string target = Path.GetFullPath(
            Directory.Exists(path) || !Path.HasExtension(path) ? Path.Combine(path, export.FileName) : path);
        OutputFolder.Write(target, export.Content);
        return new Answer(
            new { export.Notes, Files = new[] { target } },
            () => [new Notice("Export", Tone.Plain, export.Notes), new Notice("Written", Tone.Good, [target])]);
    }

    private static Answer Printed(CalibrationFile calibration, ExportFormat? format, double? years, Terminal terminal)
    {
        ExportedFile file = format == ExportFormat.Xlsx
            ? throw new InputException("--out", "is needed for a workbook, which cannot be printed.")
            : Exports.Of(calibration, format ?? ExportFormat.Json, years);
        return new Answer(file.Sheet, () =>
        {
            // A file's text must arrive as it is, so it bypasses the layout of blocks.
            terminal.Output.Write(format is null ? "" : Encoding.UTF8.GetString(file.Content));
            return format is null ? Blocks(file.Sheet) : [];
        });
    }

    private static Answer Written(CalibrationFile calibration, ExportFormat? named, double? years, string path)
    {
        string extension = Path.GetExtension(path);
        bool isFolder = Directory.Exists(path) || (named is null ? !Extensions.ContainsKey(extension) : extension.Length == 0);
        IEnumerable<ExportFormat> formats = named is ExportFormat one ? [one]
            : isFolder ? Exports.FormatsFor(calibration.ToClimate())
            : [Extensions[extension] ?? throw new InputException("--format", "is needed for a CSV file. Allowed: mimi, fair.")];
        (ExportedFile File, string Path)[] files =
            [.. formats.Select(format => Exports.Of(calibration, format, years)).Select(file => (file, isFolder ? Path.Combine(path, file.Name) : path))];
        foreach ((ExportedFile file, string target) in files)
        {
            OutputFolder.Write(target, file.Content);
        }

        JsonNode json = JsonSerializer.SerializeToNode(files[0].File.Sheet, Json.Compact)!;
        json["files"] = new JsonArray([.. files.Select(written => Path.GetFullPath(written.Path))]);
        return new Answer(
            json, () => [.. Blocks(files[0].File.Sheet), new Notice("Written", Tone.Good, [.. files.Select(written => Path.GetFullPath(written.Path))])]);
    }

    private static Block[] Blocks(ParameterSheet sheet) =>
    [
        new Notice("Export", sheet.Accepted ? Tone.Plain : Tone.Caution, [.. sheet.HeaderLines()]),
        new Table(
            "", ["Name", "Value", "Unit", "Meaning"], sheet.Parameters.Select(Cell[] (one) => [one.Name, Cell.Number(one.Value, "G7"), one.Unit, one.Description])),
    ];
}
