namespace Calibrate.Worker.Ingest.Tables;

/// <summary>The cells of a text file or worksheet. Layouts are recognised from the first rows; the rest are streamed.</summary>
internal sealed class Table
{
    public const int HeadRows = 500;

    /// <param name="rows">Can be enumerated more than once.</param>
    public Table(IEnumerable<Row> rows, Func<IEnumerable<Row>, NumberFormat> formatOf)
    {
        Rows = rows;
        Head = [.. rows.Take(HeadRows)];
        Numbers = formatOf(Head);
    }

    public IEnumerable<Row> Rows { get; }

    public IReadOnlyList<Row> Head { get; }

    public NumberFormat Numbers { get; }

    /// <summary>The worksheet's name, or empty.</summary>
    public string Sheet { get; init; } = "";

    /// <summary>Spaces separate the cells, so a blank cell leaves no trace and shifts those after it.</summary>
    public bool IsSpaceSeparated { get; init; }

    public string TextBefore(Row row) => string.Join('\n', Head.TakeWhile(other => other.Number < row.Number).Select(other => other.Text));

    public IEnumerable<Row> RowsAfter(int number) => Rows.Where(row => row.Number > number && !row.IsComment);
}
