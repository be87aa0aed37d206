using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Screening;
using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Library;

/// <summary>
/// A climate emulator that can be tested and priced: the library's one entry point. It is immutable and thread-safe.
/// Bad input throws <see cref="InputException"/>.
/// </summary>
public sealed class Calibration
{
    private readonly ClimateModel climate;
    private readonly Lazy<Acceptance> acceptance;

    private Calibration(ClimateModel climate)
    {
        this.climate = climate;
        acceptance = new(() => FourTests.Usual(climate));
    }

    public string Name => climate.Name;

    public double EquilibriumSensitivityK => climate.EquilibriumSensitivityK;

    /// <summary>The temperature model's and the carbon cycle's, by the names and in the units of `calibrate list`.</summary>
    public IReadOnlyDictionary<string, double> Parameters =>
        climate.Temperature.Values.ToDictionary().UnionBy(climate.Carbon.Values.ToDictionary(), pair => pair.Key).ToDictionary();

    /// <summary>
    /// True if its data behave as their experiment must, its fits describe them, and it fails none of the four tests
    /// against CMIP5 and the Joos models.
    /// </summary>
    public bool IsAccepted => acceptance.Value.Accepted;

    /// <summary>Why it is rejected; empty if it is not.</summary>
    public IReadOnlyList<string> Rejections => acceptance.Value.Reasons;

    /// <summary>Doubts that do not reject it, such as a value that a short run does not determine.</summary>
    public IReadOnlyList<string> Warnings => [.. climate.Warnings()];

    /// <summary>A published climate, such as cdice or dice-2016r.</summary>
    public static Calibration Preset(string name) => new(Presets.Get(name));

    /// <summary>Fits two layers to an abrupt-4xCO2 run, pairs them with three boxes fitted to the Joos mean, and spins up 2015.</summary>
    /// <param name="warmingK">Annual-mean anomalies from year 1. NaN marks a missing year.</param>
    /// <param name="netFluxWPerM2">The same for net downward flux at the top of the atmosphere.</param>
    public static Calibration Fit(string name, IReadOnlyList<double> warmingK, IReadOnlyList<double> netFluxWPerM2, CancellationToken cancellation = default)
    {
        ModelRun run = new(name, "", Experiments.Abrupt4xCo2, Anomalies(warmingK, nameof(warmingK)), Anomalies(netFluxWPerM2, nameof(netFluxWPerM2)));
        FitResult temperature = TemperatureFit.Run(new TemperatureTarget(name, "model output", run, null, null), new(), cancellation);
        FitResult carbon = CarbonFit.Run(new CarbonFitSettings(), cancellation);
        var climate = FittedClimate.Of(name, temperature, carbon, BuiltIn.Benchmarks.HistoricalEmissionsGtCPerYear);
        IEnumerable<string> dataFaults =
            RunChecks.Of(run).Where(check => !check.Passed).Select(check => check.Finding).Take(1);
        return new(climate with { FailedFits = [.. dataFaults, .. climate.FailedFits] });
    }

    /// <summary>The same climate with one value changed, as `--set` changes it.</summary>
    public Calibration With(string parameter, double value)
    {
        Overrides overrides = new(new Dictionary<string, double> { [parameter] = value });
        ClimateModel changed = climate.With(overrides);
        overrides.RequireAllTaken();
        return new(changed);
    }

    /// <summary>Solves the optimal policy. It throws <see cref="InvalidOperationException"/>, with the cause, rather than give a number not to be trusted.</summary>
    /// <param name="economy">By default a preset's own, else annual.</param>
    /// <param name="settings">Values such as timePreference, damage or maxTemperature.</param>
    /// <param name="evenIfRejected">Price it although it fails a test. A fit that did not converge, or whose data are
    /// unsound, is never priced.</param>
    public OptimalPath Price(
        string? economy = null, IReadOnlyDictionary<string, double>? settings = null, bool evenIfRejected = false, CancellationToken cancellation = default)
    {
        Overrides overrides = settings is null ? Overrides.None : new(settings);
        var question = PolicyCase.Of(climate, EconomyCatalogue.For(climate, economy), PolicyRule.Optimal, overrides);
        overrides.RequireAllTaken();
        if (evenIfRejected ? climate.FailedFits.Count > 0 : !IsAccepted)
        {
            throw new InvalidOperationException($"{Name} is rejected. {string.Join(" ", Rejections)}");
        }

        PolicyResult solve = PolicySolver.Solve(question, cancellation);
        return solve.Converged ? new OptimalPath(solve) : throw new InvalidOperationException(solve.Failure);
    }

    private static YearSeries Anomalies(IReadOnlyList<double> values, string field)
    {
        const double LargestAnomaly = 50;
        int[] years = [.. Enumerable.Range(1, values.Count).Where(year => !double.IsNaN(values[year - 1]))];
        return values.Any(value => Math.Abs(value) > LargestAnomaly)
            ? throw new InputException(field, $"holds a value beyond ±{LargestAnomaly}. Allowed: anomalies from the control run.")
            : new YearSeries(years, [.. years.Select(year => values[year - 1])]);
    }
}
