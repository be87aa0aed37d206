using System.CommandLine;
using Calibrate.Calibrator.Cli.Support;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Worker.Reports.Model;

namespace Calibrate.Calibrator.Cli;

internal static class ListCommand
{
    public static Command Create(Terminal terminal) =>
        new CommandBuilder("list", "List the presets, emulators and economies, with every name that --set takes", terminal).Answering((_, _) =>
        {
            Entry[] emulators =
            [
                .. Emulators.Temperature.Entries.Concat<Emulator>(Emulators.Carbon.Entries).Select(model =>
                    new Entry(model.Name, model.Title, [.. model.Settable])),
            ];
            Entry[] economies = [.. EconomyCatalogue.All.Entries.Select(model => new Entry(model.Name, model.Title, model.Parameters))];
            Entry general = new(
                "general",
                "With any climate or economy; unset by default",
                [.. PolicyCase.Limits.Concat(Damage.Shape).Prepend(ClimateModel.StepParameter).Select(one => one with { Default = double.NaN })]);
            var presets = Presets.All.Entries.Select(climate => new { climate.Name, climate.Source, ecs = climate.EquilibriumSensitivityK, climate.StepYears })
                .ToArray();
            return new Answer(
                new { presets, emulators, economies, general = general.Parameters },
                () =>
                [
                    new Table("Presets", ["Name", "ECS (K)", "Step (yr)", "Source"], presets.Select(Cell[] (one) =>
                        [one.Name, Cell.Number(one.ecs, "F2"), Cell.Number(one.StepYears, "G4"), one.Source])),
                    .. emulators.Concat(economies).Append(general).Select(ParameterTable),
                ]);
        });

    private static Table ParameterTable(Entry entry) => new(
        $"{entry.Name}: {entry.Title}",
        ["Name", "Default", "Range", "Meaning"],
        entry.Parameters.Select(Cell[] (one) => [one.Name, Cell.Number(one.Default, "G5"), one.Range, one.Description]));

    private sealed record Entry(string Name, string Title, IReadOnlyList<Parameter> Parameters);
}
