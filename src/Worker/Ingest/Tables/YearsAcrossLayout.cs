using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Tables;

/// <summary>Tables with a row for each series and a column for each year, as in the IAMC and RCMIP formats.</summary>
internal static class YearsAcrossLayout
{
    public static IReadOnlyList<Piece>? Read(Table table, ReadContext context)
    {
        if (table.Head.FirstOrDefault(row => IsHeader(row, table.Numbers)) is not { } header)
        {
            return null;
        }

        (int Column, double Year)[] years = Years(header, table.Numbers);
        var labels = new RowLabels([.. header.Cells.Select(Heading.Of)], context);
        var notes = Notes.Of(table, header, context);
        var collector = new SeriesCollector(notes, context);
        bool namesRuns = labels.Has(ColumnRole.Model) || labels.Has(ColumnRole.Experiment) || labels.Has(ColumnRole.Member);
        int nameColumn = labels.Has(ColumnRole.Variable) ? labels.Column(ColumnRole.Variable) : namesRuns ? -1 : 0;
        string? sole = notes.SoleVariable(context);
        if (nameColumn < 0 && sole is null)
        {
            throw new BadFileException("has no column titled 'Variable'. Add one, or give --data-variable.");
        }

        HashSet<int> unread = [.. Enumerable.Range(0, header.Cells.Length).Except(years.Select(year => year.Column))
            .Where(column => Heading.Of(header[column]).Role == ColumnRole.Value)];
        foreach (Row row in table.RowsAfter(header.Number).Where(row => !IsAnotherHeader(row, header) && labels.IsGlobal(row)))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            (string? named, Heading heading) = labels.Variable(row, nameColumn);
            if ((nameColumn < 0 ? sole : named) is not { } variable)
            {
                continue;
            }

            foreach (int column in unread.Where(column => NumberFormat.IsNumber(row[column])).ToArray())
            {
                context.Warn($"column {column + 1} is left out, as its title {BadFileException.Quote(header[column])} is not a year.");
                unread.Remove(column);
            }

            if (row.Cells.Length > header.Cells.Length || (table.IsSpaceSeparated && row.Cells.Length < header.Cells.Length))
            {
                throw new BadFileException($"row {row.Number} has {row.Cells.Length} cells, and the header has {header.Cells.Length}.");
            }

            RunLabel run = labels.Run(row);
            foreach ((int column, double year) in years)
            {
                // The columns are shared by all rows, so a blank only says that this series has other years.
                if (table.Numbers.Value(row, column) is var value && !double.IsNaN(value))
                {
                    collector.Add(run, variable, heading, year, value);
                }
            }
        }

        return collector.IsEmpty ? throw labels.NothingFound() : collector.Pieces();
    }

    private static bool IsAnotherHeader(Row row, Row header)
    {
        bool isHeader = row.Cells.Length > 2 && row[0].Length > 0 && row[0].Equals(header[0], StringComparison.OrdinalIgnoreCase);
        if (isHeader)
        {
            row.RequireRepeatOf(header);
        }

        return isHeader;
    }

    /// <summary>Titles of labels, then mostly years. A note such as "Date: 26/11/2009" or a row of values is neither.</summary>
    private static bool IsHeader(Row row, NumberFormat numbers)
    {
        string[] titles = [.. row.Cells.TakeWhile(cell => !TimeCell.IsNumberOrDate(WithoutPrefix(cell)))];
        if (row.IsComment || row[0].EndsWith(':') || 3 * titles.Count(title => Heading.Of(title).Role != ColumnRole.Value) < Math.Clamp(titles.Length, 1, 9))
        {
            return false;
        }

        // FaIR writes the middle of each year, after its several titles.
        int years = Years(row, numbers)
            .Count(year => year.Year % (titles.Length > 2 ? 0.5 : 1) == 0 || TimeCell.IsDate(row[year.Column]));
        return years > 1 && years > 0.7 * (row.Cells.Length - titles.Length);
    }

    /// <summary>R writes the year 2015 as X2015, and GAMS users as y2015.</summary>
    private static string WithoutPrefix(string cell) => cell.TrimStart('X', 'x', 'Y', 'y');

    private static (int Column, double Year)[] Years(Row row, NumberFormat numbers) =>
    [
        .. row.Cells.Select((cell, column) => (column, year: TimeCell.Parse(WithoutPrefix(cell), numbers, dayFirst: true)))
            .Where(entry => entry.year is not null)
            .Select(entry => (entry.column, entry.year!.Value)),
    ];
}
