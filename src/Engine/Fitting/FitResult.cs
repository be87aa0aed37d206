using Calibrate.Engine.Benchmarks.Screening;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Fitting.Sampling;
using Calibrate.Engine.Numerics.LeastSquares;

namespace Calibrate.Engine.Fitting;

/// <summary>One emulator fitted to one target.</summary>
internal sealed record FitResult
{
    public required string Target { get; init; }

    /// <summary>What the target is: model output, a statistic of it, or a curve generated from published parameters.</summary>
    public required string TargetKind { get; init; }

    /// <summary>Of the runs fitted; null where nothing says.</summary>
    public CmipEra? Era { get; init; }

    public required string Emulator { get; init; }

    public required bool Converged { get; init; }

    public required LeastSquaresStop Stop { get; init; }

    public required int Iterations { get; init; }

    public Loss Loss { get; init; }

    public NoiseModel Noise { get; init; }

    /// <summary>The sum of squared residuals, each over its noise; under the largest-error loss, the largest of them.</summary>
    public required double Cost { get; init; }

    /// <summary>Of what was fitted, net flux aside: warming in K, the airborne fraction, or else concentration in per cent.</summary>
    public double Rmse => Math.Sqrt(Leading.Average(error => error.Rmse * error.Rmse));

    public double MaxError => Leading.Max(error => error.MaxError);

    public required IReadOnlyDictionary<string, Estimate> Parameters { get; init; }

    /// <summary>The parameters that were held.</summary>
    public required IReadOnlyDictionary<string, double> Fixed { get; init; }

    public required IReadOnlyDictionary<string, double> Derived { get; init; }

    /// <summary>Of the derived values, to first order; empty where the parameters have none.</summary>
    public IReadOnlyDictionary<string, double> DerivedStandardErrors { get; init; } = new Dictionary<string, double>();

    /// <summary>Between the parameters, in their order; empty where they have no standard errors.</summary>
    public IReadOnlyList<double[]> Correlations { get; init; } = [];

    /// <summary>Of each fitted series: as estimated under AR(1) noise, else as its residuals show.</summary>
    public IReadOnlyList<NoiseEstimate> SeriesNoise { get; init; } = [];

    /// <summary>Each distinct optimum that the starts found, best first.</summary>
    public IReadOnlyList<LocalOptimum> Optima { get; init; } = [];

    /// <summary>Akaike's information criterion; null under any loss but squares.</summary>
    public double? Aic { get; init; }

    /// <summary>The Bayesian information criterion; null under any loss but squares.</summary>
    public double? Bic { get; init; }

    /// <summary>The RMSE of the data left out, each experiment counting once: in K, or as a fraction. Null if none were.</summary>
    public double? HeldOutError { get; init; }

    /// <summary>Every emulator on the same data, best first; empty unless it was asked for.</summary>
    public IReadOnlyList<RankedEmulator> Ranking { get; init; } = [];

    public PosteriorSummary? Posterior { get; init; }

    /// <summary>Of the held and the derived values.</summary>
    public required IReadOnlyDictionary<string, string> Units { get; init; }

    /// <summary>Published values for the same target, by source and then by name.</summary>
    public required IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> Published { get; init; }

    /// <summary>First on what was fitted, then on what was not.</summary>
    public required IReadOnlyList<FitError> Errors { get; init; }

    /// <summary>Whether it describes its data. Empty for a carbon cycle, whose targets have no noise.</summary>
    public IReadOnlyList<Check> Checks { get; init; } = [];

    public required IReadOnlyList<string> Warnings { get; init; }

    public required IReadOnlyList<FitSeries> Series { get; init; }

    private IEnumerable<FitError> Leading => Errors.Where(error => error.Fitted && error.Unit == Errors[0].Unit);

    public IEnumerable<string> Faults() => Checks.Where(check => !check.Passed).Select(check => check.Finding);

    /// <summary>Any parameter's value, fitted or held.</summary>
    public double ValueOf(string name) => Parameters.TryGetValue(name, out Estimate? estimate) ? estimate.Value : Fixed[name];
}

/// <param name="StandardError">Null where the data do not determine the parameters, and under the largest-error loss.</param>
/// <param name="Interval">By profile likelihood.</param>
internal sealed record Estimate(double Value, double? StandardError, string Unit, Interval? Interval = null);

/// <summary>A central interval of 90 %.</summary>
internal sealed record Interval(double Low, double High)
{
    public const double Level = 0.9;

    public static Interval Central(Func<double, double> quantile) => new(quantile((1 - Level) / 2), quantile((1 + Level) / 2));
}

/// <param name="Autocorrelation">From one year to the next.</param>
internal sealed record NoiseEstimate(string Series, double StandardDeviation, double Autocorrelation, string Unit);

/// <param name="Cost">Under the stated white noise.</param>
/// <param name="Starts">How many searches ended here.</param>
internal sealed record LocalOptimum(double Cost, int Starts, IReadOnlyDictionary<string, double> Parameters);
