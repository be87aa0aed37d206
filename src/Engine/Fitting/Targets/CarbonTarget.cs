using Calibrate.Engine.Benchmarks;

namespace Calibrate.Engine.Fitting.Targets;

/// <summary>A pulse response, and the concentrations that a carbon cycle is fitted to or compared with beside it.</summary>
internal sealed record CarbonTarget(string Name, string Kind, YearSeries AirborneFraction)
{
    /// <summary>Gives the RCPs' emissions and concentrations.</summary>
    public BenchmarkSet Benchmarks { get; init; } = BuiltIn.Benchmarks;

    public IReadOnlyList<(string Name, YearSeries ConcentrationPpm)> Observations { get; init; } = [];

    public static CarbonTarget Of(JoosResponse response) => new(
        $"Joos {response.Model}",
        "curve generated from the published fit of Joos et al. (2013), not model output",
        response.AirborneFraction(JoosResponse.ValidYears));
}
