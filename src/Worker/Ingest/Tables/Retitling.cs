using Calibrate.Worker.Ingest.Corrections;

namespace Calibrate.Worker.Ingest.Tables;

/// <summary>
/// Gives a table the titles that the user's corrections ask for, so that every layout then reads exact names.
/// </summary>
internal static class Retitling
{
    public static Table Apply(Table table, ReadContext context)
    {
        if (!context.IsExplained)
        {
            return table;
        }

        IEnumerable<Row> rows =
            table.Rows.Select(row => row with { Cells = [.. row.Cells.Select(cell => Renamed(cell, context))] });

        // A number counts the columns from 1, which serves a table without a header.
        if (context.Columns.Any(line => int.TryParse(line.Subject, out _))
            && table.Head.FirstOrDefault(row => row.HoldsValues) is { } first)
        {
            Row? own = table.Head.LastOrDefault(
                row => row.Number < first.Number && !row.IsComment && row.Cells.Length >= first.Cells.Length);
            string Title(int column) => context.MeaningOf($"{column + 1}") is { } meaning
                ? WithUnit(meaning, Heading.Of(own?[column] ?? "").Unit)
                : own is not null ? Renamed(own[column], context) : Unnamed(column, context);
            Row header = new(
                first.Number - 1, [.. Enumerable.Range(0, own?.Cells.Length ?? first.Cells.Length).Select(Title)],
                IsComment: false);
            rows = rows.Where(row => row.Number >= first.Number).Prepend(header);
        }

        return new(rows, _ => table.Numbers) { Sheet = table.Sheet, IsSpaceSeparated = table.IsSpaceSeparated };
    }

    private static string Unnamed(int column, ReadContext context) =>
        column == 0 && !context.Columns.Any(line => Variables.Key(line.Value) == CorrectionsFile.Year)
            ? CorrectionsFile.Year
            : CorrectionsFile.Ignored;

    private static string Renamed(string cell, ReadContext context)
    {
        if (TimeCell.IsNumberOrDate(cell))
        {
            return cell;
        }

        var heading = Heading.Of(cell);
        return (context.MeaningOf(cell) ?? context.MeaningOf(heading.Name)) is { } meaning
            ? WithUnit(meaning, heading.Unit)
            : cell;
    }

    private static string WithUnit(string name, string unit) => unit.Length == 0 ? name : $"{name} ({unit})";
}
