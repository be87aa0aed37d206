using Calibrate.Engine.Benchmarks;

namespace Calibrate.Engine.Constraining;

/// <summary>What the IPCC's sixth assessment report gives (working group I, chapters 4 and 7).</summary>
internal static class Ar6
{
    /// <summary>Published forcing is on the scale that this sets.</summary>
    public const double DoublingForcingWPerM2 = 3.93;

    public const double PreIndustrialPpm = 278.38;

    public static Spread DoublingForcing { get; } =
        new(0.88 * DoublingForcingWPerM2, DoublingForcingWPerM2, 1.12 * DoublingForcingWPerM2);

    public static Spread EcsK { get; } = new(2, 3, 5);

    public static Spread TcrK { get; } = new(1.2, 1.8, 2.4);

    public static YearWindow AerosolYears { get; } = new(2005, 2014);

    public static Spread AerosolWPerM2 { get; } = new(-2, -1.3, -0.6);

    public static YearWindow RecentPast { get; } = new(1995, 2014);

    public static YearWindow LongTerm { get; } = new(2081, 2100);

    /// <summary>Of the long term over the recent past.</summary>
    public static IReadOnlyDictionary<string, Spread> WarmingK { get; } = new Dictionary<string, Spread>
    {
        ["ssp119"] = new(0.24, 0.56, 0.96),
        ["ssp126"] = new(0.51, 0.90, 1.48),
        ["ssp245"] = new(1.24, 1.81, 2.58),
        ["ssp370"] = new(2.00, 2.76, 3.75),
        ["ssp585"] = new(2.44, 3.50, 4.82),
    };

    /// <summary>The factor on each agent's best estimate, in the order of <see cref="ForcingAgent"/>.</summary>
    public static IReadOnlyList<Spread> AgentScales { get; } = [.. Enum.GetValues<ForcingAgent>().Select(ScaleOf)];

    /// <summary>
    /// The F2x that a scenario's published forcing assumes. The RCPs have that of the third assessment, 5.35 ln 2.
    /// </summary>
    public static double ScaleOfForcing(string scenario) =>
        Experiments.Rcps.Contains(scenario) ? 3.71 : DoublingForcingWPerM2;

    private static Spread ScaleOf(ForcingAgent agent) => agent switch
    {
        ForcingAgent.Methane => new(0.80, 1, 1.20),
        ForcingAgent.NitrousOxide => new(0.86, 1, 1.14),
        ForcingAgent.Halogens => new(0.79, 1, 1.21),
        ForcingAgent.Ozone or ForcingAgent.Solar => new(0.50, 1, 1.50),
        ForcingAgent.StratosphericWater or ForcingAgent.AerosolRadiation => new(0, 1, 2),
        ForcingAgent.Contrails => new(0.33, 1, 1.72),
        ForcingAgent.LandUse => new(0.30, 1, 1.56),
        ForcingAgent.BlackCarbonOnSnow => new(0, 1, 2.25),
        ForcingAgent.Volcanic => new(0.75, 1, 1.25),
        ForcingAgent.AerosolCloud => new(0.30, 1, 1.70),
        _ => throw new ArgumentOutOfRangeException(nameof(agent)),
    };
}
