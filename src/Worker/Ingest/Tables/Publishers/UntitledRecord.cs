using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Tables.Publishers;

/// <summary>Observed warming in fixed columns: the year, the month if any, and the anomaly in °C.</summary>
internal static class UntitledRecord
{
    public static TableFront? FrontOf(Table table, ReadContext context) =>
        !context.IsExplained && table.Head.FirstOrDefault(row => row.HoldsValues) is { } first
            ? new(table, first, [], context)
            : null;

    public static IReadOnlyList<Piece> Read(TableFront front, string publisher, bool isMonthly)
    {
        NumberFormat numbers = front.Table.Numbers;
        SeriesCollector collector = new(Notes.Observed(publisher, Variables.AirTemperature, "degC"), front.Context);
        Heading heading = new("", "degC");
        foreach (Row row in front.Table.Rows.Where(row => row.Number >= front.FirstDataRow.Number))
        {
            // A second table, of a variant, follows under its own comments.
            if (row.IsComment && row.Cells.Any(cell => cell.StartsWith("Year", StringComparison.OrdinalIgnoreCase)))
            {
                break;
            }

            if (row.HoldsValues && TimeCell.Parse(row[0], numbers) is { } year)
            {
                double time = isMonthly ? TimeCell.Instant((int)year, (int)numbers.Value(row, 1), 15) : year;
                collector.Add(new(), Variables.AirTemperature, heading, time, numbers.Value(row, isMonthly ? 2 : 1));
            }
        }

        return collector.Pieces();
    }
}
