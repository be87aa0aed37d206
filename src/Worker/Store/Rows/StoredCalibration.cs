using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Engine.Climate;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Store.Rows;

/// <summary>What a run found about one climate, and what people have since decided.</summary>
internal sealed partial class StoredCalibration
{
    public const string ClimatePrefix = "calibration-";

    public long Id { get; init; }

    public long RunId { get; init; }

    /// <summary>How a specification names it among its climates.</summary>
    public string Climate => ClimatePrefix + Id;

    public required string Name { get; init; }

    /// <summary>Runs reuse names such as ensemble-mean, so outside its own it also bears its run's number.</summary>
    [JsonIgnore]
    public string FullName => FullNameOf(Name, RunId);

    public required CalibrationRole Role { get; init; }

    /// <summary>By the tests alone.</summary>
    public required bool PassedTests { get; init; }

    /// <summary>As it stands now, after any decision by hand.</summary>
    public required bool Accepted { get; set; }

    /// <summary>The reason for a decision by hand; null where it stands as the tests left it.</summary>
    public string? Override { get; set; }

    /// <summary>Why the tests reject it.</summary>
    public required IReadOnlyList<string> Reasons { get; init; }

    public required IReadOnlyDictionary<string, Verdict> Verdicts { get; init; }

    /// <summary>
    /// The classic SCC in USD/tCO2, in its economy's own dollars. One that is accepted by hand gets it when its pricing
    /// run ends.
    /// </summary>
    public double? Scc { get; set; }

    public string? SccDefinition { get; set; }

    /// <summary>
    /// The SCC's year of emission. It and the dollar year are read from the definition, which rows of every release
    /// have.
    /// </summary>
    public int? SccYear => YearIn("year");

    public int? PriceYear => YearIn("dollars");

    [JsonIgnore]
    public string SccUnit => (SccYear, PriceYear) is (int year, int dollars) ? Wording.DatedUnit(year, dollars) : "";

    /// <summary>The same in short, for a table.</summary>
    [JsonIgnore]
    public string SccYears => (SccYear, PriceYear) is (int year, int dollars) ? Wording.Years(year, dollars) : "";

    /// <summary>The run that was started to price it when it was accepted by hand.</summary>
    public long? PricingRunId { get; set; }

    public double? Ecs { get; init; }

    public bool Stale { get; set; }

    public required CalibrationFile Calibration { get; init; }

    [JsonIgnore]
    public IEnumerable<string> FitWarnings => Calibration.Temperature.FitWarnings.Concat(Calibration.Carbon.FitWarnings);

    /// <summary>Each parameter of both halves.</summary>
    [JsonIgnore]
    public IEnumerable<(string Name, string Unit, double Value)> Parameters =>
        new[] { Calibration.Temperature, Calibration.Carbon }
            .SelectMany(module => module.Parameters.Select(pair => (pair.Key, module.Units?.GetValueOrDefault(pair.Key) ?? "", pair.Value)));

    /// <summary>Equal for two that have the same emulators, parameters and initial state.</summary>
    [JsonIgnore]
    public string ClimateHash =>
        Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(
            new[] { Calibration.Temperature, Calibration.Carbon }.Select(
                half => new { half.Model, half.Parameters, half.InitialState }))));

    public ClimateModel ToClimate() => Calibration.ToClimate() with { Name = FullName };

    public double? ValueOf(string name) => Parameters.Where(parameter => parameter.Name == name).Select(parameter => (double?)parameter.Value).FirstOrDefault();

    public static string FullNameOf(string name, long runId) => $"{name} (run {runId})";

    /// <summary>Null for a name of another form than <see cref="Climate"/>.</summary>
    public static long? IdIn(string name) =>
        name.StartsWith(ClimatePrefix, StringComparison.OrdinalIgnoreCase)
        && long.TryParse(name.AsSpan(ClimatePrefix.Length), out long id)
            ? id
            : null;

    public static StoredCalibration Of(CalibrationResult result) => new()
    {
        Name = result.Name,
        Role = result.Role,
        PassedTests = result.Accepted,
        Accepted = result.Accepted || result.Override is not null,
        Override = result.Override,
        Reasons = result.Reasons,
        Verdicts = result.Tests.ToDictionary(test => test.Name, test => test.Verdict),
        Scc = result.Scc,
        SccDefinition = result.Scc is null ? null : Wording.SccDefinition(result.Policies[0]),
        Ecs = double.IsFinite(result.Ecs) ? result.Ecs : null,
        Calibration = result.Calibration,
    };

    [GeneratedRegex(@"^Social cost of carbon in (?<year>\d{4}).*? dollars of (?<dollars>\d{4})")]
    private static partial Regex Years();

    private int? YearIn(string group) =>
        Years().Match(SccDefinition ?? "") is { Success: true } found ? int.Parse(found.Groups[group].Value) : null;
}
