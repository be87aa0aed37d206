using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Worker.Reports.Model;

namespace Calibrate.Worker.Runs.Blocks;

/// <summary>Version, settings and input hashes: the last section of every report.</summary>
internal static class ProvenanceBlocks
{
    private const int MostInputsUnfolded = 12;

    public static Section Of(Provenance provenance, params Block[] more)
    {
        Table inputs = new(
            "Inputs",
            ["File", "Bytes", "SHA-256"],
            provenance.Inputs.Select(Cell[] (file) => [file.Name, Cell.Number(file.Bytes, "F0"), file.Sha256]));
        return new Section(
            "Inputs and settings",
            [
                new Paragraph($"Made by Calibrate {provenance.ProgramVersion}. Built-in benchmarks: the CMIP5 and CMIP6 modelling groups; Geoffroy et al. (2013); "
                    + "Joos et al. (2013); Meinshausen et al. (2011, 2020); RCMIP; IPCC AR6. Tests and presets: "
                    + "Folini et al. (2021, 2023)."),
                new Table("Settings", ["Field", "Value"], Settings(provenance.Specification)),
                provenance.Inputs.Count > MostInputsUnfolded ? new Details($"{provenance.Inputs.Count} input files", [inputs]) : inputs,
                new Notice("Corrections applied to the data", Tone.Plain, provenance.Corrections),
                .. more,
            ]);
    }

    // A report is forwarded, so it names files without the folders of the machine that made it.
    private static IEnumerable<Cell[]> Settings(RunSpecification specification)
    {
        static string Leaf(string path) => Path.GetFileName(Path.TrimEndingDirectorySeparator(path));

        RunSpecification shown = specification with { Data = [.. specification.Data.Select(Leaf)], Climates = specification.Climates?.Select(Leaf).ToArray() };
        JsonObject json = JsonSerializer.SerializeToNode(shown, Json.Compact)!.AsObject();
        return RunKinds.All.Get(specification.Kind, "kind").Fields
            .Select(field => (field, Text: Describe(json[field]))).Where(row => row.Text.Length > 0).Select(Cell[] (row) => [row.field, row.Text]);
    }

    private static string Describe(JsonNode? node) => node switch
    {
        JsonObject section => string.Join("; ", section.Select(field => (field.Key, Text: Describe(field.Value)))
            .Where(field => field.Text.Length > 0).Select(field => $"{field.Key}: {field.Text}")),
        JsonArray list => string.Join(", ", list.Select(Describe)),
        _ => node?.ToString() ?? "",
    };
}
