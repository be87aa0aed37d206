using System.Text.RegularExpressions;
using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest;

/// <summary>The variables that are read, and the names under which files hold them.</summary>
internal static partial class Variables
{
    public const string AirTemperature = "tas";
    public const string SkinTemperature = "ts";
    public const string NetFlux = "rtnt";
    public const string IncomingShortwave = "rsdt";
    public const string OutgoingShortwave = "rsut";
    public const string OutgoingLongwave = "rlut";
    public const string NetShortwave = "rsnt";
    public const string ModelTopShortwave = "fsnt";
    public const string ModelTopLongwave = "flnt";
    public const string CarbonMass = "co2mass";
    public const string Energy = "energy";
    public const string Concentration = "co2";
    public const string Emissions = "co2-emissions";
    public const string Forcing = "forcing";

    /// <summary>Sectors are named as in IAMC files, by a path under the total.</summary>
    public const string FossilEmissions = Emissions + "|fossil";
    public const string LandEmissions = Emissions + "|land";

    private static readonly Dictionary<string, string> ByAlias = new (string Variable, string Aliases)[]
    {
        (AirTemperature, "tas t temp temperature airtemperature surfaceairtemperature nearsurfaceairtemperature warming gmst gsat gmt "
            + "t2m trefht temp2 tatm dt dtas deltat tempanomaly"),
        (SkinTemperature, "ts surf surfacetemperature skintemperature"),
        (NetFlux, "rtnt rtmt rndt n dn net netflux flux nettoa toanet toa nettoaflux toanetflux netdownwardflux netradiation imbalance "
            + "toaimbalance energyimbalance"),
        (IncomingShortwave, "rsdt toaincomingshortwaveflux"),
        (OutgoingShortwave, "rsut toaoutgoingshortwaveflux"),
        (OutgoingLongwave, "rlut olr toaoutgoinglongwaveflux flut"),
        (NetShortwave, "rsnt fsntoa"),
        (ModelTopShortwave, "fsnt"),
        (ModelTopLongwave, "flnt"),
        (CarbonMass, "co2mass"),
        (Energy, "earthenergyinventory"),
        (Concentration, "co2 ppm co2ppm concentration concentrations co2concentration co2concentrations concentrationco2 concentrationsco2 "
            + "atmosphericconcentrationsco2 molefractionofcarbondioxideinair"),
        (Emissions, "emissions emission co2emissions emissionsco2 totalemissions totalco2emissions totalco2 carbonemissions"),
        (FossilEmissions, "fossil fossilco2 co2fossil fossilemissions ffi co2ffi co2i fossilfuel fossilfuels fossilandindustrial "
            + "magiccfossilandindustrial fossilfuelsandindustry fossilfuelandindustry"),
        (LandEmissions, "land otherco2 landuse landusechange landuseco2 co2landuse landuseemissions landusechangeemissions luc lulucf "
            + "afolu co2afolu co2b magiccafolu"),
        (Forcing, "forcing totalforcing radiativeforcing effectiveradiativeforcing erf rf totalerf totalinclvolcanicrf"),
    }.SelectMany(entry => entry.Aliases.Split(' ').Select(alias => (alias, entry.Variable))).ToDictionary();

    public static IReadOnlyList<string> Names { get; } =
    [
        AirTemperature, SkinTemperature, NetFlux, IncomingShortwave, OutgoingShortwave, OutgoingLongwave, Concentration, Emissions, Forcing,
        NetShortwave, ModelTopShortwave, ModelTopLongwave, CarbonMass,
    ];

    /// <summary>The variable that a name stands for, or null. The unit settles names such as "CO2" and "total".</summary>
    public static string? Recognise(string name, string unit = "")
    {
        if (name.Split('|') is [var family, var gas, _, ..] path && Key(family + gas) is "emissionsco2")
        {
            return Sector(path[2..]);
        }

        string key = Key(Qualifiers().Replace(name, ""));
        Quantity? quantity = UnitOfMeasure.Parse(unit)?.Quantity;
        string? variable = (key, quantity) switch
        {
            ("co2" or "total", Quantity.Emissions) => Emissions,
            ("total", Quantity.Flux) => Forcing,
            ("", Quantity.Temperature) => AirTemperature,

            // Without a unit of emissions this is as likely a column of temperatures over land.
            ("land", not Quantity.Emissions) => null,
            _ => ByAlias.GetValueOrDefault(key),
        };

        // The forcing of one agent bears the agent's name, as in "co2" or "land use".
        return quantity == Quantity.Flux && variable is not null && QuantityOf(variable) is Quantity.Concentration or Quantity.Emissions
            ? null
            : variable;
    }

    public static Quantity QuantityOf(string variable) => variable switch
    {
        AirTemperature or SkinTemperature => Quantity.Temperature,
        Concentration => Quantity.Concentration,
        CarbonMass => Quantity.Mass,
        Energy => Quantity.Energy,
        _ => variable.StartsWith(Emissions, StringComparison.Ordinal) ? Quantity.Emissions : Quantity.Flux,
    };

    /// <summary>What a scenario prescribes, as against what a model answers.</summary>
    public static bool IsDriver(string variable) =>
        variable is Concentration or Forcing || IsAgent(variable) || QuantityOf(variable) == Quantity.Emissions;

    public static string Of(ForcingAgent agent) => $"{Forcing}|{agent}";

    public static bool IsAgent(string variable) => variable.StartsWith($"{Forcing}|", StringComparison.Ordinal);

    /// <summary>One of the fluxes whose sum is the net flux.</summary>
    public static bool IsFluxPart(string variable) =>
        variable is IncomingShortwave or OutgoingShortwave or OutgoingLongwave or NetShortwave or ModelTopShortwave or ModelTopLongwave;

    public static bool IsAtModelTop(string name) => Key(name) == "rtmt";

    /// <param name="variable">Null for any.</param>
    public static bool IsUnitOf(string unit, string? variable) =>
        UnitOfMeasure.Parse(unit) is { } known && (variable is null || known.Quantity == QuantityOf(variable));

    /// <summary>A name without its case, spaces and punctuation.</summary>
    public static string Key(string name) => string.Concat(name.Replace('₂', '2').Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static string? Sector(string[] path)
    {
        string[] keys = [.. path.Select(Key)];
        string top = ByAlias.GetValueOrDefault(keys[0]) is FossilEmissions or LandEmissions ? ByAlias[keys[0]] : $"{Emissions}|{keys[0]}";
        return keys.Contains("cumulative") ? null : string.Join('|', keys.Skip(1).Prepend(top));
    }

    [GeneratedRegex(@"(?<![a-z])(anomal(y|ies)|anom|global|mean|annual|average|(?<!use.)change)(?![a-z])|Δ", RegexOptions.IgnoreCase)]
    private static partial Regex Qualifiers();
}
