using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Tables;

/// <summary>
/// Tables with a row for each time: a column for each variable, model or scenario, or one column of values with labels beside it.
/// RCP/MAGICC, HadCRUT and NOAA files are of this kind.
/// </summary>
internal sealed class TimeDownLayout
{
    private readonly Table table;
    private readonly ReadContext context;
    private readonly Row header;
    private readonly Row first;
    private readonly Heading[] headings;
    private readonly RowLabels labels;
    private readonly int timeColumn;
    private readonly bool? dayFirst;

    private TimeDownLayout(Table table, ReadContext context, Row header, Row first, int timeColumn)
    {
        (this.table, this.context, this.header, this.first, this.timeColumn) = (table, context, header, first, timeColumn);
        headings = [.. header.Cells.Select(Heading.Of)];
        Row? units = table.Head.LastOrDefault(row => row.Number < first.Number && row != header && IsUnitRow(row));
        for (int column = 0; units is not null && column < headings.Length; column++)
        {
            headings[column] = headings[column].Unit.Length > 0 ? headings[column] : headings[column] with { Unit = units[column].Trim('(', ')', '[', ']') };
        }

        labels = new(headings, context);
        dayFirst = TimeCell.DayComesFirst(table.Head.Select(row => row[timeColumn]));
    }

    public static IReadOnlyList<Piece>? Read(Table table, ReadContext context)
    {
        // The header is the last row that could be one before the data begin: titles and notes come earlier, units later.
        (Row Row, int TimeColumn)? header = null;
        foreach (Row row in table.Head)
        {
            if (header is var (found, column) && !row.IsComment && TimeCell.IsNumberOrDate(row[column]) && Fits(found, row, table))
            {
                return new TimeDownLayout(table, context, found, row, column).Pieces();
            }

            header = TimeColumnOf(row, header is null || header.Value.Row.Cells.Length < row.Cells.Length) is { } time ? (row, time) : header;
        }

        return null;
    }

    /// <summary>Any sentence splits into words, so between spaces a comment is a header only if it has a word for each column.</summary>
    private static bool Fits(Row header, Row data, Table table) =>
        (table.IsSpaceSeparated && header.IsComment) ? header.Cells.Length == data.Cells.Length
        : !table.IsSpaceSeparated || data.Cells.Length == header.Cells.Length || data.Cells.All(TimeCell.IsNumberOrDate);

    private static bool IsUnitRow(Row row) => row.Cells.Length > 1
        && (Variables.Key(row[0]) is "unit" or "units" || row.Cells.Skip(1).All(cell => cell.Length == 0 || UnitOfMeasure.Parse(cell) is not null));

    private static int? TimeColumnOf(Row row, bool mayBeUntitled)
    {
        // A note such as "Date: 26/11/2009" is no header.
        if (row.Cells.Length < 2 || IsUnitRow(row) || row[0].EndsWith(':') || row.Cells.Any(TimeCell.IsDate))
        {
            return null;
        }

        Heading[] headings = [.. row.Cells.Select(Heading.Of)];
        int titled = Array.FindIndex(headings, heading => heading.Role == ColumnRole.Time);
        bool namesVariable = headings.Skip(1).Any(heading => Variables.Recognise(heading.Name, heading.Unit) is not null);
        bool isIndex = Variables.Key(row[0]) is "" or "t" or "index" or "unnamed0";
        return titled >= 0 ? titled : isIndex && (namesVariable || (mayBeUntitled && !row.IsComment)) ? 0 : null;
    }

    private IReadOnlyList<Piece> Pieces()
    {
        var notes = Notes.Of(table, first, context, headings);
        (int Index, Heading Heading)[] candidates = [.. headings.Index()
            .Where(column => column.Index != timeColumn && column.Item.Role == ColumnRole.Value && column.Item.Name.Length + column.Item.Unit.Length > 0)];
        int longColumn = labels.Has(ColumnRole.Variable) ? LongValueColumn(candidates) : -1;
        IReadOnlyList<ValueColumn> columns = longColumn >= 0 ? [] : new ColumnMeanings(candidates, notes, context).Decide();
        var collector = new SeriesCollector(notes, context) { TimeIsIndex = Variables.Key(headings[timeColumn].Name) is "" or "index" or "unnamed0" };
        foreach (Row row in table.RowsAfter(first.Number - 1))
        {
            if (Time(row) is not { } year || !labels.IsGlobal(row))
            {
                continue;
            }

            if (longColumn >= 0 && labels.Variable(row, labels.Column(ColumnRole.Variable)) is ({ } variable, var heading))
            {
                collector.Add(labels.Run(row), variable, heading, year, table.Numbers.Value(row, longColumn));
            }

            foreach (ValueColumn column in columns)
            {
                Heading title = column.Heading.Unit.Length > 0 ? column.Heading : column.Heading with { Unit = labels.Cell(row, ColumnRole.Unit) };
                RunLabel run = labels.Run(row).Or(new(row[notes.ModelColumn ?? -1]));
                collector.Add(column.Label.Or(run), column.Variable, title, year, column.ValueIn(row, table.Numbers));
            }
        }

        return collector.IsEmpty ? throw labels.NothingFound() : collector.Pieces();
    }

    private static int LongValueColumn((int Index, Heading Heading)[] candidates) =>
        candidates.Where(column => candidates.Length == 1 || Variables.Key(column.Heading.Name) is "value" or "values").ToArray() is [var only]
            ? only.Index
            : throw new BadFileException("has a column of variable names, but no column titled 'value'.");

    /// <summary>Null for a repeated header or a footnote.</summary>
    private double? Time(Row row)
    {
        if (TimeCell.Parse(row[timeColumn], table.Numbers, dayFirst) is not { } year)
        {
            if (TimeColumnOf(row, mayBeUntitled: false) is not null && row.Cells.Any(cell => Variables.Recognise(Heading.Of(cell).Name) is not null))
            {
                row.RequireRepeatOf(header);
            }

            bool holdsValues = row.Cells.Length > 1 && 2 * row.Cells.Count(NumberFormat.IsNumber) >= row.Cells.Length;
            if (holdsValues && Variables.Key(row[timeColumn]) is "total" or "sum" or "mean" or "average")
            {
                context.Warn($"row {row.Number} is a {row[timeColumn]}, and is left out.");
                return null;
            }

            return holdsValues
                ? throw new BadFileException($"row {row.Number}: {BadFileException.Quote(row[timeColumn])} is not a year or a date.")
                : null;
        }

        bool hasExtraValue = row.Cells.Skip(header.Cells.Length).Any(NumberFormat.IsNumber);
        if (hasExtraValue || (table.IsSpaceSeparated && row.Cells.Length != header.Cells.Length))
        {
            throw new BadFileException($"row {row.Number} has {row.Cells.Length} cells, and the header in row {header.Number} has {header.Cells.Length}. "
                + "Each value needs a title, and a missing value between spaces needs a mark such as NA.");
        }

        if (!labels.Has(ColumnRole.Month) || year != Math.Floor(year))
        {
            return year;
        }

        int month = MonthsAcrossLayout.MonthNumber(labels.Cell(row, ColumnRole.Month)) ?? (int)table.Numbers.Value(row, labels.Column(ColumnRole.Month));
        return TimeCell.Instant((int)year, month, labels.Has(ColumnRole.Day) ? (int)table.Numbers.Value(row, labels.Column(ColumnRole.Day)) : 15);
    }
}
