using System.Text.Json;
using System.Text.Json.Serialization;
using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Worker.Runs.Settings;

namespace Calibrate.Worker.Runs.Climates;

/// <summary>A climate as users store it.</summary>
internal sealed record CalibrationFile
{
    public const int CurrentVersion = 1;

    [Setting("Version of this format", Minimum = 1, Maximum = CurrentVersion)]
    public required int Version { get; init; }

    public required string Name { get; init; }

    public string Source { get; init; } = "";

    public string? WrittenBy { get; init; }

    /// <summary>The SHA-256 of each file that it was fitted to.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>Of the runs that it was fitted to, which decides what it is tested against.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CmipEra? Era { get; init; }

    public IReadOnlyList<string> FailedFits { get; init; } = [];

    [Setting("The economy that prices it by default", Catalogue = typeof(EconomyCatalogue))]
    public string? Economy { get; init; }

    [Setting("The year of the initial state", Minimum = 1750, Maximum = 2200)]
    public required int StartYear { get; init; }

    public required StoredModule Carbon { get; init; }

    public required StoredModule Temperature { get; init; }

    public static CalibrationFile Of(ClimateModel climate) => new()
    {
        Version = CurrentVersion,
        Name = climate.Name,
        Source = climate.Source,
        WrittenBy = $"Calibrate {ProgramVersion.Current}",
        Inputs = climate.SourceHashes,
        Era = climate.Era,
        FailedFits = climate.FailedFits,
        Economy = climate.OwnEconomy,
        StartYear = climate.StartYear,
        Carbon = StoredModule.Of(climate.Carbon),
        Temperature = StoredModule.Of(climate.Temperature),
    };

    /// <summary>Also takes what `fit --json` printed, if that holds one fit.</summary>
    public static CalibrationFile Parse(string text, string source)
    {
        JsonElement json = SettingsReader.Parse(text, source);
        if (EnsembleFile.Describes(json))
        {
            throw ClimateSource.NeedsOneClimate(source);
        }

        if (json.TryGetProperty("fits", out JsonElement fits) && fits.ValueKind == JsonValueKind.Array)
        {
            json = fits.GetArrayLength() == 1 && fits[0].ValueKind == JsonValueKind.Object
                && fits[0].TryGetProperty("calibration", out JsonElement only) && only.ValueKind == JsonValueKind.Object
                ? only
                : throw new InputException(source, $"holds {fits.GetArrayLength()} fits, not one calibration. `fit --out FOLDER` writes a file for each.");
        }

        SettingsReader.RequireVersion(json, CurrentVersion);
        return SettingsReader.Read<CalibrationFile>(json);
    }

    public ClimateModel ToClimate() =>
        new(Name, Carbon.ToModule(Emulators.Carbon, "carbon"), Temperature.ToModule(Emulators.Temperature, "temperature"), StartYear, Source)
        {
            SourceHashes = Inputs,
            Era = Era,
            FailedFits = FailedFits,
            OwnEconomy = Economy,
        };

    public byte[] ToBytes() => [.. JsonSerializer.SerializeToUtf8Bytes(this, Json.Indented), (byte)'\n'];
}
