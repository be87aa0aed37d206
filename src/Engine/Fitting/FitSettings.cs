using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;

namespace Calibrate.Engine.Fitting;

internal enum NoiseModel
{
    /// <summary>Independent from year to year, in the stated proportions between series.</summary>
    White,

    /// <summary>Each series has its own size and year-to-year correlation, both estimated.</summary>
    Ar1,
}

internal enum Loss
{
    Squares,

    /// <summary>Pseudo-Huber: squares for ordinary residuals, absolute values for outliers.</summary>
    Robust,

    /// <summary>The largest residual alone, as in the published CDICE.</summary>
    Max,
}

/// <summary>What temperature and carbon fits have in common.</summary>
internal record FitSettings
{
    /// <summary>In place of an emulator's name: the one that ranks first.</summary>
    public const string Best = "best";

    [Setting("Errors are independent from year to year, or autocorrelated with the size and correlation estimated")]
    public NoiseModel Noise { get; init; } = NoiseModel.White;

    [Setting("What is made least: squared errors, a loss that discounts outliers, or the largest error")]
    public Loss Loss { get; init; } = Loss.Squares;

    [Setting("The experiments to fit, each with its weight; any other is left out, and compared",
        Minimum = 0, Maximum = 1e6, Unset = "the emulator's usual one")]
    public IReadOnlyDictionary<string, double> Weights { get; init; } = new Dictionary<string, double>();

    [Setting("Parameters to fit that are usually held, such as efficacy")]
    public IReadOnlyList<string> Free { get; init; } = [];

    [Setting("Parameters to hold, each with its value")]
    public IReadOnlyDictionary<string, double> Fix { get; init; } = new Dictionary<string, double>();

    [Setting("Lower bounds, by parameter", Unset = "each parameter's own")]
    public IReadOnlyDictionary<string, double> Min { get; init; } = new Dictionary<string, double>();

    [Setting("Upper bounds, by parameter", Unset = "each parameter's own")]
    public IReadOnlyDictionary<string, double> Max { get; init; } = new Dictionary<string, double>();

    [Setting("Priors by parameter, or for ecs: normal(MEAN, SD) or lognormal(MEDIAN, SD)")]
    public IReadOnlyDictionary<string, string> Prior { get; init; } = new Dictionary<string, string>();

    [Setting("Searches to run: the first from the defaults, the others from random points; 0 for as many as the "
        + "emulator needs", Minimum = 0, Maximum = 1000)]
    public int Starts { get; init; }

    [Setting("Fit every other emulator to the same data too, and rank them")]
    public bool Rank { get; init; }

    [Setting("Sample the posterior of the parameters")]
    public bool Posterior { get; init; }

    [Setting("Draws kept from each of four chains", Minimum = 50, Maximum = 100_000)]
    public int Samples { get; init; } = 1000;

    [Setting("Seed of the random starts and of the chains", Minimum = 0, Maximum = int.MaxValue)]
    public int Seed { get; init; } = 1;
}

internal sealed record TemperatureFitSettings : FitSettings
{
    [Setting("Temperature emulator, or the best", Catalogue = typeof(FittableTemperature))]
    public string Model { get; init; } = "two-layer";

    [Setting("Years of abrupt-4xCO2 to fit", Unit = "yr", Minimum = TemperatureFit.FewestYears, Maximum = 10_000)]
    public int Years { get; init; } = 150;

    [Setting("Noise in annual warming", Unit = "K", Minimum = 1e-6, Maximum = 10)]
    public double WarmingNoise { get; init; } = 0.1;

    [Setting("Noise in annual net flux", Unit = "W/m²", Minimum = 1e-6, Maximum = 100)]
    public double FluxNoise { get; init; } = 0.3;
}

internal sealed record CarbonFitSettings : FitSettings
{
    [Setting("Carbon-cycle emulator, or the best of them on these data", Catalogue = typeof(FittableCarbon))]
    public string Model { get; init; } = "three-box";

    [Setting("The Joos model to fit, or MMM for their mean", Catalogue = typeof(JoosTargets))]
    public string Target { get; init; } = JoosResponse.MultiModelMean;

    [Setting("Years after the pulse to fit", Unit = "yr", Minimum = CarbonFit.FewestYears, Maximum = JoosResponse.ValidYears)]
    public int Years { get; init; } = 500;
}

internal static class FittableTemperature
{
    public static IEnumerable<string> Names =>
        Emulators.Temperature.Entries.Where(model => model.FitsData).Select(model => model.Name).Append(FitSettings.Best);
}

internal static class FittableCarbon
{
    public static IEnumerable<string> Names =>
        Emulators.Carbon.Entries.Where(model => model.FitsData).Select(model => model.Name).Append(FitSettings.Best);
}

internal static class JoosTargets
{
    public static IEnumerable<string> Names => BuiltIn.Joos.Names;
}
