using System.Text.RegularExpressions;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Tables;

/// <summary>All that comes before a table's values, by which a publisher's layout is recognised.</summary>
/// <param name="headings">Empty where the table has no header.</param>
internal sealed partial class TableFront(Table table, Row firstDataRow, IReadOnlyList<Heading> headings, ReadContext context)
{
    public Table Table => table;

    public Row FirstDataRow => firstDataRow;

    public IReadOnlyList<Heading> Headings => headings;

    public ReadContext Context => context;

    public string Text { get; } = Spaces().Replace(table.TextBefore(firstDataRow), " ");

    public PathLabels Path { get; } = new(context.File.Path);

    public bool Says(string phrase) => Text.Contains(phrase, StringComparison.OrdinalIgnoreCase);

    public bool IsNamed(string word) => Path.Stem.Contains(word, StringComparison.OrdinalIgnoreCase);

    public bool Has(params string[] titles) => titles.All(title => Column(title) is not null);

    /// <summary>The first of these titles that the header has, whatever its case and punctuation.</summary>
    public int? Column(params string[] titles) =>
        titles.SelectMany(title => headings.Index().Where(column => Variables.Key(column.Item.Name) == Variables.Key(title)))
            .Select(int? (column) => column.Index).FirstOrDefault();

    /// <summary>That column as a variable; none if the header lacks it.</summary>
    /// <param name="unit">The publisher's, unless the header states one.</param>
    public ValueColumn[] Read(string variable, string unit, params string[] titles) => Column(titles) is int index
        ? [new(index, headings[index].Unit.Length > 0 ? headings[index] : headings[index] with { Unit = unit }, variable, new())]
        : [];

    [GeneratedRegex(@"[^\S\n]+")]
    private static partial Regex Spaces();
}
