using System.Text.Json;
using Calibrate.Engine;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Constraining;
using Calibrate.Engine.Parameters;
using Calibrate.Worker.Runs.Settings;

namespace Calibrate.Worker.Runs.Climates;

/// <summary>A constrained ensemble as users store it. With its history, each member's state in any year follows.</summary>
internal sealed record EnsembleFile
{
    public const int CurrentVersion = 1;
    public const string FileName = "ensemble.json";
    private const int FewestMembers = 20;
    private const int EarliestLastYear = 2024;

    [Setting("Version of this format", Minimum = 1, Maximum = CurrentVersion)]
    public required int Version { get; init; }

    public required string Name { get; init; }

    public string Source { get; init; } = "";

    public string? WrittenBy { get; init; }

    /// <summary>The SHA-256 of each file that it was made from.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    public required string Emulator { get; init; }

    public required bool IsWarmingAnnual { get; init; }

    /// <summary>Warming, CO2, emissions, energy, and the forcing of each agent.</summary>
    public required IReadOnlyDictionary<string, StoredSeries> History { get; init; }

    /// <summary>For each parameter, its value in every member.</summary>
    public required IReadOnlyDictionary<string, IReadOnlyList<double>> Members { get; init; }

    private static string[] SeriesNames =>
        ["warming", "co2", "emissions", "energy", .. Enum.GetValues<ForcingAgent>().Select(agent => Json.NameOf(agent))];

    public static EnsembleFile Of(ConstrainedEnsemble ensemble)
    {
        History past = ensemble.History;
        YearSeries[] series =
            [past.WarmingK, past.ConcentrationPpm, past.EmissionsGtCPerYear, past.EnergyZj, .. past.AgentsWPerM2];
        return new()
        {
            Version = CurrentVersion,
            Name = ensemble.Name,
            Source = ensemble.Source,
            WrittenBy = $"Calibrate {ProgramVersion.Current}",
            Inputs = ensemble.SourceHashes,
            Emulator = ensemble.Emulator.Name,
            IsWarmingAnnual = past.IsWarmingAnnual,
            History = SeriesNames.Zip(series.Select(one => new StoredSeries { Years = one.Years, Values = one.Values }))
                .ToDictionary(),
            Members = ConstrainedEnsemble.ColumnsOf(ensemble.Emulator)
                .ToDictionary(column => column.Name, IReadOnlyList<double> (column) => ensemble.Column(column.Name)),
        };
    }

    public static bool Describes(JsonElement json) =>
        json.EnumerateObject().Any(field => field.Name.Equals(nameof(Members), StringComparison.OrdinalIgnoreCase));

    public static ConstrainedEnsemble Read(JsonElement json)
    {
        SettingsReader.RequireVersion(json, CurrentVersion);
        EnsembleFile file = SettingsReader.Read<EnsembleFile>(json);
        TemperatureModel emulator = ModelFit.Emulators.Get(file.Emulator, "emulator");
        return new(
            file.Name, file.Source, emulator, file.ReadHistory(),
            file.ReadMembers(emulator))
        { SourceHashes = file.Inputs };
    }

    public byte[] ToBytes() => [.. JsonSerializer.SerializeToUtf8Bytes(this, Json.Compact), (byte)'\n'];

    private History ReadHistory()
    {
        YearSeries[] series =
        [
            .. StoredModule.InOrder(History, SeriesNames, "history")
                .Zip(SeriesNames, (one, name) => one.Checked($"history.{name}")),
        ];
        History history = new(series[0], series[1], series[2], series[3], series[4..], IsWarmingAnnual);
        return history.LastYear >= EarliestLastYear
            ? history
            : throw new InputException(
                "history", $"has a series that ends in {history.LastYear}. Allowed: {EarliestLastYear} or later.");
    }

    private double[][] ReadMembers(TemperatureModel emulator)
    {
        Parameter[] columns = ConstrainedEnsemble.ColumnsOf(emulator);
        IReadOnlyList<double>[] values = StoredModule.InOrder(Members, columns.Select(column => column.Name), "members");
        int count = values[0].Count;
        foreach ((Parameter column, IReadOnlyList<double> given) in columns.Zip(values))
        {
            if (given.Count != count || count < FewestMembers)
            {
                throw new InputException(
                    $"members.{column.Name}",
                    $"has {given.Count} values. Each parameter needs as many as the others, and at least {FewestMembers}.");
            }

            column.Checked(given.Min(), $"members.{column.Name}");
            column.Checked(given.Max(), $"members.{column.Name}");
        }

        return [.. Enumerable.Range(0, count).Select(member => Array.ConvertAll(values, column => column[member]))];
    }
}
