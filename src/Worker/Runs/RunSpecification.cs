using System.Text.Json;
using Calibrate.Engine;
using Calibrate.Engine.Analysis.Physics;
using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Engine.Constraining;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Engine.Robust;
using Calibrate.Engine.Stochastic;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Runs.Climates;
using Calibrate.Worker.Runs.Price;
using Calibrate.Worker.Runs.Projection;
using Calibrate.Worker.Runs.Settings;
using Calibrate.Worker.Runs.Simplification;
using Calibrate.Worker.Runs.SocialCost;
using Calibrate.Worker.Runs.Sweep;

namespace Calibrate.Worker.Runs;

/// <summary>Everything that a run is asked to do. Every field has a default, so {} is the default run.</summary>
internal sealed record RunSpecification
{
    public const int CurrentVersion = 1;

    [Setting("Version of this format", Minimum = 1, Maximum = CurrentVersion)]
    public int Version { get; init; } = CurrentVersion;

    [Setting("What to run", Catalogue = typeof(RunKinds))]
    public string Kind { get; init; } = "calibration";

    [Setting("A title for the report", Unset = "the usual title")]
    public string? Name { get; init; }

    [Setting("Files or folders of data", MayBePath = true, Unset = "the built-in benchmarks")]
    public IReadOnlyList<string> Data { get; init; } = [];

    [Setting("How to read the data")]
    public IngestSettings Ingest { get; init; } = new();

    [Setting("Temperature fit")]
    public TemperatureFitSettings Temperature { get; init; } = new();

    [Setting("Carbon fit")]
    public CarbonFitSettings Carbon { get; init; } = new();

    [Setting("Presets or calibration files", MayBePath = true, Unset = "the usual ones")]
    public IReadOnlyList<string>? Climates { get; init; }

    [Setting("The four tests")]
    public TestSettings Tests { get; init; } = new();

    [Setting("Rejected calibrations to price all the same, by name or `all`, each with the reason")]
    public IReadOnlyDictionary<string, string> PriceAnyway { get; init; } = new Dictionary<string, string>();

    [Setting("Economies to solve; the first gives the classic SCC", Catalogue = typeof(EconomyCatalogue))]
    public IReadOnlyList<string> Economies { get; init; } = ["annual", "dice-2016r"];

    [Setting("Policies to solve; the first gives the classic SCC")]
    public IReadOnlyList<PolicyRule> Policies { get; init; } = [PolicyRule.Optimal, PolicyRule.Baseline, PolicyRule.None];

    [Setting("Damages, forcing and given policies")]
    public PolicySettings Policy { get; init; } = new();

    [Setting("Simplifications")]
    public SimplifySettings Simplify { get; init; } = new();

    [Setting("What the fits' uncertainty means for the SCC")]
    public UncertaintySettings Uncertainty { get; init; } = new();

    [Setting("The ensemble that is constrained by observations")]
    public ConstrainSettings Constrain { get; init; } = new();

    [Setting("Scenarios that drive the climates")]
    public ProjectionSettings Projection { get; init; } = new();

    [Setting("The case to price")]
    public PriceSettings Price { get; init; } = new();

    [Setting("Sweep")]
    public SweepSettings Sweep { get; init; } = new();

    [Setting("Comparison in physical terms")]
    public ComparisonSettings Compare { get; init; } = new();

    [Setting("Robust policy")]
    public RobustSettings Robust { get; init; } = new();

    [Setting("Risks and their solver")]
    public StochasticSettings Stochastic { get; init; } = new();

    [Setting("Social costs by gas, year and discount rate")]
    public SocialCostSettings SocialCost { get; init; } = new();

    [Setting("Year of the US dollars",
        Minimum = Deflator.FirstYear, Maximum = Deflator.LastYear, Unset = "each figure's own")]
    public int? PriceYear { get; init; }

    [Setting("Parameters to override in every climate and economy, by name")]
    public IReadOnlyDictionary<string, double> Set { get; init; } = new Dictionary<string, double>();

    /// <param name="source">Where the text came from, for errors.</param>
    public static RunSpecification Parse(string text, string source)
    {
        JsonElement json = SettingsReader.Parse(text, source);
        SettingsReader.RequireVersion(json, CurrentVersion);
        return SettingsReader.Read<RunSpecification>(json);
    }

    /// <summary>Paths in the file are relative to its folder.</summary>
    public static RunSpecification Load(string path, NamedFiles files)
    {
        string text = files.Text(path);
        RunSpecification specification = InputException.Within(path, () => Parse(text, path));
        string Beside(string name) => Path.Combine(Path.GetDirectoryName(path) ?? "", name);
        return specification with
        {
            Data = [.. specification.Data.Select(Beside)],
            Climates = specification.Climates?.Select(name => ClimateSource.IsPreset(name) ? name : Beside(name)).ToArray(),
            SocialCost = specification.SocialCost with
            {
                Socioeconomics = specification.SocialCost.Socioeconomics is string paths ? Beside(paths) : null,
            },
        };
    }
}
