using System.Text.RegularExpressions;
using Calibrate.Engine;

namespace Calibrate.Worker.Ingest.Series;

internal enum Quantity
{
    Temperature,
    Flux,
    Concentration,
    Emissions,
    Mass,
    Energy,
}

/// <summary>A unit as files write it. A difference in it, times <paramref name="Scale"/>, is in the standard unit.</summary>
/// <param name="Zero">The unit's zero in the standard unit, which applies to absolute values alone.</param>
internal sealed partial record UnitOfMeasure(Quantity Quantity, double Scale, double Zero = 0)
{
    public const double CelsiusZeroK = 273.15;

    public static UnitOfMeasure? Parse(string text)
    {
        string key = Variables.Key(text.Replace('²', '2').Replace('¹', '1').Replace('º', '°').Replace('µ', 'u').Replace('μ', 'u').Replace('℃', 'C'));
        return Degrees().Replace(key, "") switch
        {
            "k" or "kelvin" or "kelvins" => new(Quantity.Temperature, 1),
            "c" or "celsius" => new(Quantity.Temperature, 1, CelsiusZeroK),
            "001c" => new(Quantity.Temperature, 0.01, CelsiusZeroK),
            "f" or "fahrenheit" => new(Quantity.Temperature, 5.0 / 9, CelsiusZeroK - 32 * 5.0 / 9),
            "wm2" or "wattm2" or "wattsm2" or "wperm2" => new(Quantity.Flux, 1),
            "ppm" or "ppmv" or "ppmco2" or "umolmol" or "umolmol1" or "micromolmol" or "1e6" or "1e06" => new(Quantity.Concentration, 1),
            "kg" => new(Quantity.Mass, 1),
            "zj" => new(Quantity.Energy, 1),
            "ppb" or "ppbv" => new(Quantity.Concentration, 1e-3),
            "molmol" or "molmol1" => new(Quantity.Concentration, 1e6),
            _ => Mass().Match(key) is { Success: true } mass ? OfMass(mass.Groups["mass"].Value, mass.Groups["of"].Value) : null,
        };
    }

    public static string Standard(Quantity quantity) => Examples(quantity).Split(',')[0];

    public static string Examples(Quantity quantity) => quantity switch
    {
        Quantity.Temperature => "K, degC, degF",
        Quantity.Flux => "W/m2",
        Quantity.Mass => "kg",
        Quantity.Energy => "ZJ",
        Quantity.Concentration => "ppm, ppb, mol/mol",
        _ => "GtC/yr, GtCO2/yr, MtC/yr, MtCO2/yr",
    };

    private static UnitOfMeasure OfMass(string mass, string substance)
    {
        double gigatonnes = mass switch { "gt" or "pg" => 1, "mt" or "tg" => 1e-3, "kt" or "gg" => 1e-6, _ => 1e-9 };
        return new(Quantity.Emissions, substance == "co2" ? gigatonnes / Units.TonnesCo2PerTonneCarbon : gigatonnes);
    }

    [GeneratedRegex("deg(rees?)?")]
    private static partial Regex Degrees();

    [GeneratedRegex("^(?<mass>[gmk]?t|[ptg]g)(?<of>co2|c|carbon)(per)?((yr|year|y|a)1?)?$")]
    private static partial Regex Mass();
}
