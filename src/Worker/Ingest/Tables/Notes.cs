using System.Text.RegularExpressions;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Tables;

/// <summary>What the text around a table says of it: its publisher's signature, or a variable and unit as in "tas [K]".</summary>
/// <param name="Variable">What a column holds when its own title does not say.</param>
internal sealed partial record Notes(RunLabel Label, string? Variable = null, string Unit = "", bool? IsAnomaly = null)
{
    /// <summary>The table is in a publisher's format, whose other columns are known to be of no use here.</summary>
    public bool IsPublished { get; init; }

    /// <summary>What a table of one variable holds: as the user states, else as the notes do.</summary>
    public string? SoleVariable(ReadContext context) => context.Settings.Variable is { } stated ? Variables.Recognise(stated) : Variable;

    public static Notes Of(Table table, Row firstDataRow, ReadContext context)
    {
        string text = Spaces().Replace(table.TextBefore(firstDataRow), " ");
        var path = new PathLabels(context.File.Path);
        bool Says(string phrase) => text.Contains(phrase, StringComparison.OrdinalIgnoreCase);
        bool Named(string word) => path.Stem.Contains(word, StringComparison.OrdinalIgnoreCase);
        Notes Observed(string source, string variable, string unit) =>
            new(new(source, ExperimentNames.Observed), variable, unit, IsAnomaly: variable == Variables.AirTemperature) { IsPublished = true };

        if (Says("THISFILE_"))
        {
            // The lines on contacts and notes name other RCPs than the file's own.
            return new Notes(new RunLabel("MAGICC", ExperimentNames.FindIn(MagiccRun().Match(text).Value))) { IsPublished = true };
        }

        if (Says("J-D D-N"))
        {
            return Says("Hemisphere") ? throw new BadFileException("holds one hemisphere. Use GISTEMP's global table, GLB.Ts+dSST.")
                : Observed("GISTEMP", Variables.AirTemperature, Says("0.01 degrees") ? "0.01 degC" : "degC");
        }

        if (Says("Anomaly (deg C) Lower confidence limit") || Named("HadCRUT"))
        {
            return Observed("HadCRUT", Variables.AirTemperature, "degC");
        }

        if (Says("NOAA") && Says("CO2") && !Says("growth rate") && !Says("ann inc") || Named("co2_annmean") || Named("co2_mm_"))
        {
            return Observed(Says("Mauna Loa") || Named("_mlo") ? "NOAA Mauna Loa" : "NOAA", Variables.Concentration, "ppm");
        }

        Match stated = VariableAndUnit().Matches(text).FirstOrDefault(match => Variables.Recognise(match.Groups[1].Value) is not null) ?? Match.Empty;
        string? variable = stated.Success ? Variables.Recognise(stated.Groups[1].Value, stated.Groups[2].Value) : null;
        return new Notes(
            SheetName().IsMatch(table.Sheet) ? new() : PathLabels.LabelIn(table.Sheet),
            variable ?? PathLabels.VariableIn(table.Sheet) ?? PathLabels.VariableIn(path.Stem),
            stated.Groups[2].Value,
            Named("anomal") ? true : null)
            .WithClimateExplorerLabel(path);
    }

    /// <summary>The header of an ensemble mean names its first member, so only the file's name can be trusted.</summary>
    private Notes WithClimateExplorerLabel(PathLabels path) => ClimateExplorerName().Match(path.Stem) is { Success: true } name
        ? this with { Label = new(name.Groups["model"].Value, Member: name.Groups["member"].Value) }
        : this;

    [GeneratedRegex(@"[^\S\n]+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"^RUN:.*", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex MagiccRun();

    [GeneratedRegex(@"^(\w{1,40}) ?\[([^\]\n]{1,20})\]", RegexOptions.Multiline)]
    private static partial Regex VariableAndUnit();

    [GeneratedRegex(@"^(|data|(sheet|tabelle|feuil|hoja|foglio|blad) ?\d*)$", RegexOptions.IgnoreCase)]
    private static partial Regex SheetName();

    [GeneratedRegex(@"^global_[a-z]+_Amon_(?<model>[^_]+)_[^_]+_(?<member>[0-9]{3}|ave)$")]
    private static partial Regex ClimateExplorerName();
}
