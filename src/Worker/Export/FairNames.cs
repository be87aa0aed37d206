using Calibrate.Engine.Parameters;

namespace Calibrate.Worker.Export;

/// <summary>An energy balance under the names that FaIR 2 reads.</summary>
internal static class FairNames
{
    // FaIR lags forcing at this rate even without noise. Its default of 2 delays warming, and its stochastic runs fail
    // at 1000.
    private const double ForcingRatePerYear = 30;

    private const double TroposphericAdjustment = 0.05;

    /// <summary>
    /// What FaIR itself gives doubled CO2: (d1 + a1 ΔC² + b1 ΔC + c1 √N) ln 2 with the coefficients of Meinshausen et
    /// al. (2020),
    /// from 278.3 ppm and at 270.1 ppb of N2O, and then adjusted.
    /// </summary>
    private static readonly double OwnDoublingWPerM2 =
        (5.2488 - 2.4785e-7 * 278.3 * 278.3 + 7.5906e-4 * 278.3 - 2.1492e-3 * Math.Sqrt(270.1)) * Math.Log(
            2) * (1 + TroposphericAdjustment);

    public static string Note(ParameterValues layers) =>
        $"For FAIR(n_layers={Capacities(layers).Length}). FaIR's CO2 forcing is scaled to give this climate's at a doubling. "
        + "It is not quite logarithmic, and is 5 % higher at a quadrupling. FaIR keeps its own carbon cycle.";

    public static ExportedValue[] Of(ParameterValues layers)
    {
        string[] capacities = Capacities(layers);
        IEnumerable<string> transfers = ((string[])["lambda", "gamma", "gammaDeep"]).Take(capacities.Length);
        return
        [
            .. capacities.Select(
                (name, layer) => new ExportedValue(
                    $"ocean_heat_capacity[{layer}]", layers[name], "W yr/m2/K", "Heat capacity, top layer first")),
            .. transfers.Select(
                (name, layer) => new ExportedValue(
                    $"ocean_heat_transfer[{layer}]", layers[name], "W/m2/K", "The feedback, then each exchange")),
            new("deep_ocean_efficacy", layers["efficacy"], "none", "Efficacy of deep-ocean heat uptake"),
            new("forcing_4co2", layers["F4x"], "W/m2", "Forcing of quadrupled CO2, from which FaIR only reports ECS and TCR"),
            new("gamma_autocorrelation", ForcingRatePerYear, "1/yr", "So large that forcing acts within days"),
            new("forcing_scale[CO2]", layers["F4x"] / 2 / OwnDoublingWPerM2, "none", "Factor on FaIR's own forcing of CO2"),
            new(
                "tropospheric_adjustment[CO2]", TroposphericAdjustment, "none",
                "FaIR's usual value, which that factor assumes"),
        ];
    }

    private static string[] Capacities(ParameterValues layers) =>
        [.. layers.Definitions.Select(one => one.Name).Where(name => name is "C" or "Cmid" or "C0")];
}
