namespace Calibrate.Engine.Benchmarks;

/// <summary>The one spelling of each experiment that the engine knows.</summary>
internal static class Experiments
{
    public const string Abrupt4xCo2 = "abrupt-4xCO2";
    public const string Abrupt2xCo2 = "abrupt-2xCO2";
    public const string AbruptHalfCo2 = "abrupt-0p5xCO2";
    public const string OnePercentCo2 = "1pctCO2";
    public const string Flat10 = "esm-flat10";
    public const string Flat10Zec = "esm-flat10-zec";
    public const string Flat10Cdr = "esm-flat10-cdr";
    public const string Pulse = "pulse";
    public const string Rcp85 = "rcp85";

    public static IReadOnlyList<string> Rcps { get; } = ["rcp26", "rcp45", "rcp60", Rcp85];

    public static IReadOnlyList<string> Ssps { get; } = ["ssp119", "ssp126", "ssp245", "ssp370", "ssp585"];

    /// <summary>The four that every CMIP6 model was asked to run.</summary>
    public static IReadOnlyList<string> TestedSsps { get; } = [.. Ssps.Skip(1)];

    /// <summary>The steps in CO2 besides the quadrupling.</summary>
    public static IReadOnlyList<string> OtherSteps { get; } = [Abrupt2xCo2, AbruptHalfCo2];

    /// <summary>log2 of the factor by which a step multiplies CO2; null for any other experiment.</summary>
    public static double? DoublingsOf(string experiment) => experiment switch
    {
        Abrupt4xCo2 => 2,
        Abrupt2xCo2 => 1,
        AbruptHalfCo2 => -1,
        _ => null,
    };

    /// <summary>As printed: RCP2.6 for rcp26, and SSP2-4.5 for ssp245.</summary>
    public static string Title(string experiment) => experiment switch
    {
        _ when Rcps.Contains(experiment) => $"RCP{experiment[3]}.{experiment[4]}",
        _ when Ssps.Contains(experiment) => $"SSP{experiment[3]}-{experiment[4]}.{experiment[5]}",
        _ => experiment,
    };
}
