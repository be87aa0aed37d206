using System.Text.RegularExpressions;
using Calibrate.Engine.Climate;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>
/// What the archive's vocabulary says of a file: in its attributes or, for CMIP7, failing those in its name.
/// </summary>
internal sealed partial class CmipIdentity(Attributes globals, string fileName)
{
    private const string Globe = "glb";

    // In CMIP7 one short name has several brandings: tas is also the daily maximum.
    private static readonly Dictionary<string, string[]> Brandings = new()
    {
        ["tas"] = ["tavg-h2m-hxy-u"],
        ["ts"] = ["tavg-u-hxy-u"],
        ["rsdt"] = ["tavg-u-hxy-u"],
        ["rsut"] = ["tavg-u-hxy-u"],
        ["rlut"] = ["tavg-u-hxy-u"],
        ["rtmt"] = ["tavg-u-hxy-u"],
        ["co2"] = ["tavg-h2m-hxy-u"],
        ["co2mass"] = ["tavg-u-hm-u"],
    };

    private readonly Match name = Cmip7Name().Match(fileName);

    /// <summary>The file follows the archive's rules, under which only a variable's own name says what it is.</summary>
    public bool IsArchived =>
        globals.Text("variable_id", "table_id", "mip_era", "branding_suffix").Length > 0 || name.Success;

    public CmipEra? Era => Variables.Key(globals.Text("mip_era", "project_id")) switch
    {
        "cmip5" => CmipEra.Cmip5,
        "cmip6" or "cmip6plus" => CmipEra.Cmip6,
        "cmip7" => CmipEra.Cmip7,
        _ => Branding.Length > 0 ? CmipEra.Cmip7 : null,
    };

    public RunLabel Label
    {
        get
        {
            string member = Stated("variant_label");
            if (member.Length == 0 && globals.Number("realization") is { } realization)
            {
                member = $"r{realization}i{globals.Number("initialization_method") ?? 1}p{globals.Number("physics_version") ?? 1}";
            }

            return new RunLabel(globals.Text("source_id", "model_id"), Stated("experiment_id"), member)
                .Or(new(Stated("source_id")));
        }
    }

    public Edition Edition => new(Table, Stated("frequency"), Stated("grid_label"), Created: globals.Text("creation_date"));

    private string Branding => Stated("branding_suffix");

    // CMIP5 writes "Table Amon (date) checksum".
    private string Table => Branding.Length > 0 ? "" : globals.Text("table_id").Replace("Table ", "").Split(' ')[0];

    /// <summary>
    /// How a field differs from the global time mean that its short name usually stands for; null if it does not.
    /// </summary>
    public string? LookAlike(NetCdfVariable field)
    {
        if (Branding.Length > 0 && Brandings.TryGetValue(field.Name, out string[]? wanted) && !wanted.Contains(Branding))
        {
            return $"has the branding {BadFileException.Quote(Branding)}, and only {wanted[0]} is the mean that is used";
        }

        if (Stated("region") is { Length: > 0 } region
            && Variables.Key(region) is not (Globe or "global" or "globe" or "world"))
        {
            return $"covers the region {BadFileException.Quote(region)}, not the globe ({Globe})";
        }

        if (RegionalTable().IsMatch(Table))
        {
            return $"is from the table {Table}, which holds ice sheets, sites or climatologies and not the globe "
                + "through time";
        }

        return OtherMethod().Match(field.Attributes.Text("cell_methods")) is { Success: true } method
            ? $"has the cell method {BadFileException.Quote(method.Value)}, so it is not the mean over all times and surfaces"
            : null;
    }

    private string Stated(string attribute) =>
        globals.Text(attribute) is { Length: > 0 } text ? text : name.Groups[attribute].Value;

    [GeneratedRegex(
        @"^[a-z0-9]+_(?<branding_suffix>t[a-z]+-[a-z0-9]+-h[a-z]+-[a-z]+)_(?<frequency>[^_]+)_(?<region>[^_]+)_(?<grid_label>g\d+)"
        + @"_(?<source_id>[^_]+)_(?<experiment_id>[^_]+)_(?<variant_label>r[^_.]+)")]
    private static partial Regex Cmip7Name();

    [GeneratedRegex(@"^I(mon|yr)(Ant|Gre)$|^CFsubhr$|^cfSites$|Clim")]
    private static partial Regex RegionalTable();

    [GeneratedRegex(@"time: (maximum|minimum)|where (land|sea|ice|snow)\w*")]
    private static partial Regex OtherMethod();
}
