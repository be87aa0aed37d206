using System.Text.RegularExpressions;
using Calibrate.Worker.Ingest.Series;
using Calibrate.Worker.Ingest.Tables.Publishers;

namespace Calibrate.Worker.Ingest.Tables;

/// <summary>What the text around a table says of it: its publisher's signature, or a variable and unit as in "tas [K]".</summary>
/// <param name="Variable">What a column holds when its own title does not say.</param>
internal sealed partial record Notes(RunLabel Label, string? Variable = null, string Unit = "", bool? IsAnomaly = null)
{
    /// <summary>Whose layout it is. The columns that are not read are then known to be of no use here.</summary>
    public string? Publisher { get; init; }

    /// <summary>The publisher's columns; empty where their titles, or their order, must say.</summary>
    public IReadOnlyList<ValueColumn> Columns { get; init; } = [];

    /// <summary>A column that names the record of each row.</summary>
    public int? ModelColumn { get; init; }

    public static Notes Observed(string publisher, string variable, string unit) =>
        new(
            new(publisher, ExperimentNames.Observed), variable, unit,
            IsAnomaly: variable == Variables.AirTemperature)
        { Publisher = publisher };

    /// <summary>What a table of one variable holds: as the user states, else as the notes do.</summary>
    public string? SoleVariable(ReadContext context) =>
        context.Settings.Variable is { } stated ? Variables.Recognise(stated) : Variable;

    public static Notes Of(Table table, Row firstDataRow, ReadContext context, IReadOnlyList<Heading>? headings = null)
    {
        TableFront front = new(table, firstDataRow, headings ?? [], context);
        return (context.IsExplained ? null : KnownPublishers.Recognise(front)) ?? Plain(front);
    }

    private static Notes Plain(TableFront front)
    {
        string sheet = front.Table.Sheet;
        Match stated = VariableAndUnit().Matches(front.Text)
            .FirstOrDefault(match => Variables.Recognise(match.Groups[1].Value) is not null) ?? Match.Empty;
        string? variable = stated.Success ? Variables.Recognise(stated.Groups[1].Value, stated.Groups[2].Value) : null;
        return new Notes(
            ClimateExplorer.LabelOf(front.Path) ?? (SheetName().IsMatch(sheet) ? new() : PathLabels.LabelIn(sheet)),
            variable ?? PathLabels.VariableIn(sheet) ?? PathLabels.VariableIn(front.Path.Stem),
            stated.Groups[2].Value,
            front.IsNamed("anomal") ? true : null);
    }

    [GeneratedRegex(@"^(\w{1,40}) ?\[([^\]\n]{1,20})\]", RegexOptions.Multiline)]
    private static partial Regex VariableAndUnit();

    [GeneratedRegex(@"^(|data|(sheet|tabelle|feuil|hoja|foglio|blad) ?\d*)$", RegexOptions.IgnoreCase)]
    private static partial Regex SheetName();
}
