using System.Globalization;
using Calibrate.Worker.Ingest.Corrections;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Tables;

/// <summary>Tables with a row for each year and a column for each month: GISTEMP, and Climate Explorer, which gives no titles.</summary>
internal static class MonthsAcrossLayout
{
    private static readonly string[] MonthNames = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames[..12];

    /// <summary>The month of an English name or its abbreviation.</summary>
    public static int? MonthNumber(string cell) =>
        cell.Length >= 3 && Array.FindIndex(MonthNames, name => name.StartsWith(cell, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
            ? index + 1
            : null;

    public static IReadOnlyList<Piece>? ReadTitled(Table table, ReadContext context)
    {
        Row? header = table.Head.FirstOrDefault(row => Enumerable.Range(1, 12).All(month => MonthNumber(row[month]) == month));
        Row? first = table.Head.FirstOrDefault(row => row.Number > header?.Number && row.HoldsValues);

        // GISTEMP's own annual mean is taken before the months are rounded.
        int annual = Array.FindIndex(header?.Cells ?? [], cell => Variables.Key(cell) == "jd");
        return first is null ? null : Read(table, first, annual > 0 ? new(0, annual) : null, context);
    }

    /// <summary>A year and twelve months; a time and one value; or observations, which follow their value with its uncertainties.</summary>
    public static IReadOnlyList<Piece>? ReadUntitled(Table table, ReadContext context)
    {
        if (table.Head.FirstOrDefault(row => row.HoldsValues) is not { Cells.Length: > 1 } first)
        {
            return null;
        }

        if (Notes.Of(table, first, context).Label.Experiment == ExperimentNames.Observed && first.Cells.Length != 13)
        {
            // NOAA's monthly files give the year, the month, and both again as a decimal year.
            bool hasDecimalYear = table.Numbers.Number(first[2]) - table.Numbers.Number(first[0]) is > 0 and < 1;
            return Read(table, first, hasDecimalYear ? new(2, 3) : new(0, 1), context);
        }

        // Titles that name no time mean that the first column is something else.
        bool hasTitles = table.Head.LastOrDefault(row => row.Number < first.Number) is { } above
            && above.Cells.Length == first.Cells.Length && (!above.IsComment || above.Cells.All(cell => Variables.Recognise(cell) is not null));
        return first.Cells.Length is 2 or 13 && !hasTitles
            ? Read(table, first, first.Cells.Length == 2 ? new(0, 1) : null, context)
            : throw new BadFileException($"has numbers from row {first.Number} on, but no header above them with a column titled 'year'. "
                + "To say what its columns hold, " + Correction.Offer(
                    Correction.ForFile(context.File, CorrectionKey.Column, "1", CorrectionsFile.Year),
                    Correction.ForFile(context.File, CorrectionKey.Column, "2", "VARIABLE")) + ".");
    }

    private static IReadOnlyList<Piece> Read(Table table, Row first, SoleColumn? sole, ReadContext context)
    {
        var notes = Notes.Of(table, first, context);
        string variable = notes.SoleVariable(context)
            ?? throw new BadFileException("does not say what it holds. Title its columns, as in 'year,tas', give --data-variable, or "
                + $"{context.Offer(CorrectionKey.Column, "2", "VARIABLE")}.");
        var collector = new SeriesCollector(notes, context);
        var heading = new Heading("", notes.Unit);
        foreach (Row row in table.RowsAfter(first.Number - 1))
        {
            if (TimeCell.Parse(row[sole?.Time ?? 0], table.Numbers) is not { } year)
            {
                continue;
            }

            if (table.IsSpaceSeparated ? row.Cells.Length != first.Cells.Length : first.Cells.Length == 2 && row.Cells.Length > 2)
            {
                throw new BadFileException($"row {row.Number} has {row.Cells.Length} cells, and row {first.Number} has {first.Cells.Length}.");
            }

            if (sole is not null)
            {
                collector.Add(new(), variable, heading, year, table.Numbers.Value(row, sole.Value));
                continue;
            }

            for (int month = 1; month <= 12; month++)
            {
                collector.Add(new(), variable, heading, TimeCell.Instant((int)year, month, 15), table.Numbers.Value(row, month));
            }
        }

        return collector.Pieces();
    }

    /// <summary>Where a row has one value to read, and not twelve.</summary>
    private sealed record SoleColumn(int Time, int Value);
}
