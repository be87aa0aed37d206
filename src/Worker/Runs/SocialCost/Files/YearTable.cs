using Calibrate.Engine;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Ingest.NetCdf;
using Calibrate.Worker.Ingest.Tables;

namespace Calibrate.Worker.Runs.SocialCost.Files;

/// <summary>A user's table with a column of years and others known by their headings, as text or in a workbook.</summary>
internal sealed class YearTable
{
    private readonly Table table;
    private readonly Row header;
    private readonly int yearColumn;

    private YearTable(Table table, Row header, SourceFile source) =>
        (this.table, this.header, yearColumn, Source) = (table, header, Array.FindIndex(header.Cells, IsYear), source);

    public SourceFile Source { get; }

    /// <summary>Every heading but that of the years.</summary>
    public IEnumerable<(int Column, string Heading)> Headings =>
        header.Cells.Index().Where(cell => cell.Index != yearColumn && cell.Item.Length > 0);

    /// <summary>Gives the table to <paramref name="read"/>, and puts the file's name before any fault.</summary>
    public static T Read<T>(string path, Func<YearTable, T> read, CancellationToken cancellation)
    {
        try
        {
            return read(Open(path, cancellation));
        }
        catch (BadFileException fault)
        {
            // The advice that follows names options for climate data, which this file does not take.
            throw new InputException(path, fault.Message.Split(" Give --")[0]);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, $"cannot be read. {error.Message}");
        }
    }

    public IEnumerable<(Row Row, int Year)> Rows()
    {
        // Tables that were pasted together repeat their header.
        foreach (Row row in table.RowsAfter(header.Number).Where(row => !row.Cells.SequenceEqual(header.Cells)))
        {
            if (row.Cells.Where((cell, column) => cell.Length > 0 && header[column].Length == 0).Any())
            {
                throw new BadFileException($"row {row.Number} has a value under no heading.");
            }

            if (table.IsSpaceSeparated && row.Cells.Length < header.Cells.Length)
            {
                throw new BadFileException(
                    $"row {row.Number} lacks a value, and spaces do not show which. Fill it in, or separate by commas.");
            }

            yield return (row, WholeNumber(row, yearColumn));
        }
    }

    /// <summary>False for a column of remarks, which can be passed over without losing a value.</summary>
    public bool HoldsNumbers(int column) => table.RowsAfter(header.Number).Any(row => NumberFormat.IsNumber(row[column]));

    /// <summary>Null where the cell is blank. A mark such as NA says that a value is unknown, so it is refused.</summary>
    public double? Number(Row row, int column) => table.Numbers.Number(row[column]) ?? (row[column].Length == 0
        ? null
        : throw new BadFileException(
            $"row {row.Number}, {header[column]}: {BadFileException.Quote(row[column])} is not a number."));

    public int WholeNumber(Row row, int column) => Number(row, column) is double value && value == (int)value
        ? (int)value
        : throw new BadFileException(
            $"row {row.Number}, {header[column]}: {BadFileException.Quote(row[column])} is not a whole number.");

    private static YearTable Open(string path, CancellationToken cancellation)
    {
        if (!File.Exists(path))
        {
            throw new BadFileException("there is no such file.");
        }

        byte[] bytes = new FileInfo(path).Length is > 0 and <= Limits.TableBytes
            ? File.ReadAllBytes(path)
            : throw new BadFileException(
                $"is empty, or larger than the {Limits.TableBytes / 1_000_000} MB allowed for a table.");
        FoundFile file = new(path, Path.GetFileName(path), NamedDirectly: true);
        IReadOnlyList<Table> sheets = Workbook.Recognises(bytes)
            ? Workbook.Sheets(
                bytes, new ReadContext(file, new IngestSettings(), new CellAreaFiles([], cancellation), cancellation))
            : [DelimitedText.Split(TextFile.Decode(bytes, path), DecimalMark.Auto)];
        return sheets.Where(sheet => HeaderOf(sheet) is not null).ToArray() switch
        {
            [Table only] => new(only, HeaderOf(only)!, SourceFile.Of(file.Name, new MemoryStream(bytes), cancellation)),
            [] => throw new BadFileException("has no row of headings with 'year' among them, or no values below it."),
            Table[] several => throw new BadFileException(
                "has a table of years on several sheets: "
                + $"{string.Join(", ", several.Select(sheet => sheet.Sheet))}. Keep or show only one."),
        };
    }

    private static Row? HeaderOf(Table sheet) =>
        sheet.Head.TakeWhile(row => !row.HoldsValues).LastOrDefault(row => row.Cells.Length > 1 && row.Cells.Any(IsYear));

    private static bool IsYear(string heading) => Variables.Key(heading) == "year";
}
