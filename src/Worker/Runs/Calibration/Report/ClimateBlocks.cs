using Calibrate.Engine.Analysis;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>The values that were tested and priced, and the timescales that follow from them.</summary>
internal static class ClimateBlocks
{
    public const string TimescaleNote =
        "Half-life: of the model as it is stepped. E-folding: of the differential equations behind the step. "
        + "Share: of a pulse in the atmosphere, or of the equilibrium warming. A dash marks a mode that never decays.";

    public static IReadOnlyList<string> ModeColumns { get; } = ["Module", "Step (yr)", "Eigenvalue", "Half-life (yr)", "E-folding (yr)", "Share"];

    public static Section Values(IReadOnlyList<CalibrationResult> all) => new(
        "Parameters",
        [
            new Paragraph("The values that were tested and priced, with the state in each climate's start year."),
            .. ModuleTables(all, file => file.Temperature),
            .. ModuleTables(all, file => file.Carbon),
            TermsBlocks.TermsTable(all.Select(one => (one.Name, one.Physics))),
        ]);

    public static Section TimescalesOf(IReadOnlyList<CalibrationResult> all) => new(
        "Timescales",
        [ModeTable("Carbon", all, scales => scales.Carbon), ModeTable("Temperature", all, scales => scales.Temperature) with { Note = TimescaleNote }]);

    public static IEnumerable<Cell[]> ModeRows(Timescales scales) =>
        scales.Carbon.Select(mode => ("carbon", mode)).Concat(scales.Temperature.Select(mode => ("temperature", mode)))
            .Select(Cell[] (entry) => [entry.Item1, Cell.Number(entry.mode.StepYears, "G4"), .. ModeCells(entry.mode)]);

    private static Cell[] ModeCells(Mode mode) =>
        [Cell.Number(mode.Eigenvalue, "F6"), Cell.Number(mode.HalfLife, "S3"), Cell.Number(mode.EFolding, "S3"), Cell.Number(mode.Share, "F3")];

    private static Table ModeTable(string title, IReadOnlyList<CalibrationResult> all, Func<Timescales, IReadOnlyList<Mode>> modes) => new(
        $"{title} modes, fastest first",
        ["Calibration", "Step (yr)", "Eigenvalues", "Half-lives (yr)", "E-folding times (yr)", "Shares"],
        all.Select(Cell[] (one) =>
        {
            Cell[][] cells = [.. modes(one.Timescales).Select(ModeCells)];
            return
            [
                one.Name,
                Cell.Number(modes(one.Timescales)[0].StepYears, "G4"),
                .. Enumerable.Range(0, cells[0].Length).Select(column => (Cell)string.Join(", ", cells.Select(mode => mode[column].Text))),
            ];
        }));

    private static IEnumerable<Table> ModuleTables(IReadOnlyList<CalibrationResult> all, Func<CalibrationFile, StoredModule> half) =>
        all.GroupBy(one => half(one.Calibration).Model).Select(group =>
        {
            StoredModule first = half(group.First().Calibration);
            return new Table(
                group.Key,
                ["Calibration", "Step", .. first.Parameters.Keys.Concat(first.InitialState.Keys).Select(name => Wording.WithUnit(name, first.Units![name]))],
                group.Select(Cell[] (one) =>
                {
                    StoredModule module = half(one.Calibration);
                    return [one.Name, $"{module.Step} yr, {Json.NameOf(module.Stepping)}", .. module.Parameters.Values.Concat(module.InitialState.Values).Select(value => Cell.Number(value))];
                }));
        });
}
