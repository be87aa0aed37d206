namespace Calibrate.Engine.Uncertainty;

internal enum DrawPolicy
{
    /// <summary>Every draw keeps the central calibration's abatement and saving.</summary>
    Fixed,

    /// <summary>Every draw has its own best policy, as if its climate were known from the start.</summary>
    Reoptimised,
}

/// <summary>A statistic of the draws, with the standard error that comes of their limited number.</summary>
internal sealed record Sampled(double Value, double MonteCarloError);

/// <summary>Shares of the variance, which add up to one.</summary>
/// <param name="WithinModel">From not knowing each model's parameters exactly.</param>
/// <param name="CarbonCycle">Between carbon cycles, for a given model.</param>
internal sealed record VarianceShares(double WithinModel, double BetweenModel, double CarbonCycle);

/// <summary>The 5th, 25th, 50th, 75th and 95th percentiles in one year.</summary>
internal sealed record FanYear(double Year, double[] Scc, double[] Warming);

/// <param name="WithinDeviation">The standard deviation from its parameters alone; null if the draws are too few to tell.</param>
internal sealed record ModelSpread(string Model, double Mean, double? WithinDeviation);

/// <summary>The first year's SCC across draws of the climate, in USD/tCO2, and how it fans out later.</summary>
internal sealed record SccDistribution
{
    public static IReadOnlyList<int> Percents { get; } = [5, 25, 50, 75, 95];

    public required DrawPolicy Policy { get; init; }

    public required int Draws { get; init; }

    /// <summary>Draws without an SCC, which every statistic leaves out: the economy collapsed, or the solver failed.</summary>
    public required int FailedDraws { get; init; }

    public required int CarbonCycles { get; init; }

    public required Sampled Mean { get; init; }

    public required double StandardDeviation { get; init; }

    /// <summary>By per cent.</summary>
    public required IReadOnlyDictionary<int, Sampled> Percentiles { get; init; }

    /// <summary>Null with fewer than two draws for some pair of a model and a carbon cycle, or with no variance.</summary>
    public required VarianceShares? Shares { get; init; }

    public required IReadOnlyList<ModelSpread> Models { get; init; }

    public required IReadOnlyList<FanYear> Fan { get; init; }

    public SccDistribution WithMoneyTimes(double factor)
    {
        Sampled Scaled(Sampled one) => new(factor * one.Value, factor * one.MonteCarloError);

        return this with
        {
            Mean = Scaled(Mean),
            StandardDeviation = factor * StandardDeviation,
            Percentiles = Percentiles.ToDictionary(one => one.Key, one => Scaled(one.Value)),
            Models = [.. Models.Select(one => new ModelSpread(one.Model, factor * one.Mean, factor * one.WithinDeviation))],
            Fan = [.. Fan.Select(year => year with { Scc = Array.ConvertAll(year.Scc, scc => factor * scc) })],
        };
    }
}
