using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Stochastic;

/// <summary>The risks, the attitude to them, and how finely to solve. The default grid is Traeger's.</summary>
internal sealed record StochasticSettings
{
    private const int MostNodes = 60;

    [Setting("Economy",
        Catalogue = typeof(StochasticCase), Unset = "the one that starts in the climate's year, else annual")]
    public string? Economy { get; init; }

    [Setting("Damage function", Unset = "the economy's own")]
    public DamageFunction? Damages { get; init; }

    [Setting("Standard deviation of a year's damages, as a multiple of their expected size", Minimum = 0, Maximum = 3)]
    public double DamageShock { get; init; }

    [Setting("Standard deviation of a year's shock to warming", Unit = "K", Minimum = 0, Maximum = 0.5)]
    public double TemperatureShock { get; init; }

    [Setting("Standard deviation of a year's lasting shock to productivity", Minimum = 0, Maximum = 0.1, IsRate = true)]
    public double GrowthShock { get; init; }

    [Setting("Relative risk aversion (Epstein–Zin)",
        Minimum = 0, Maximum = 50, Unset = "inequalityAversion, which is expected utility")]
    public double? RiskAversion { get; init; }

    [Setting("Paths to simulate when there are shocks", Minimum = 10, Maximum = 20_000)]
    public int Paths { get; init; } = 1000;

    [Setting("Years to simulate", Minimum = 10, Maximum = 400)]
    public int Years { get; init; } = 200;

    [Setting("Seed of the simulated shocks", Minimum = 0)]
    public int Seed { get; init; } = 1;

    [Setting("Nodes in capital", Minimum = 4, Maximum = MostNodes)]
    public int CapitalNodes { get; init; } = 18;

    [Setting("Nodes in atmospheric carbon", Minimum = 4, Maximum = MostNodes)]
    public int CarbonNodes { get; init; } = 6;

    [Setting("Nodes in time", Minimum = 4, Maximum = MostNodes)]
    public int TimeNodes { get; init; } = 10;

    [Setting("Nodes in warming", Minimum = 4, Maximum = MostNodes)]
    public int TemperatureNodes { get; init; } = 6;

    [Setting("Quadrature nodes for each shock", Minimum = 2, Maximum = 9)]
    public int ShockNodes { get; init; } = 5;

    [Setting("ζ in the transformed time 1 − exp(−ζt)",
        Unit = "1/yr", Minimum = 0.002, Maximum = 0.1, Unset = "whatever puts the last node 500 years ahead")]
    public double? TimeRate { get; init; }

    [Setting("Lowest and highest capital per effective worker",
        Minimum = 0.01, Maximum = 1000, Unset = "from the direct solution")]
    public IReadOnlyList<double>? CapitalRange { get; init; }

    [Setting("Lowest and highest atmospheric carbon",
        Unit = "GtC", Minimum = 100, Maximum = 20_000, Unset = "from the direct solution")]
    public IReadOnlyList<double>? CarbonRange { get; init; }

    [Setting("Lowest and highest warming", Unit = "K", Minimum = -10, Maximum = 30, Unset = "from the direct solution")]
    public IReadOnlyList<double>? TemperatureRange { get; init; }

    [Setting("Do not solve again on a finer grid, which is the slowest check")]
    public bool SkipFinerGrid { get; init; }

    /// <summary>In the paper's order: capital, carbon, time and warming.</summary>
    public int[] Nodes() => [CapitalNodes, CarbonNodes, TimeNodes, TemperatureNodes];

    public bool HasShocks() => DamageShock > 0 || TemperatureShock > 0 || GrowthShock > 0;

    public StochasticSettings WithoutShocks() => this with { DamageShock = 0, TemperatureShock = 0, GrowthShock = 0 };

    public StochasticSettings Finer() =>
        this with { CapitalNodes = CapitalNodes + 2, CarbonNodes = CarbonNodes + 2, TimeNodes = TimeNodes + 6, TemperatureNodes = TemperatureNodes + 2 };
}
