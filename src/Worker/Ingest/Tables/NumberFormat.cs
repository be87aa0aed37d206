using System.Globalization;
using System.Text.RegularExpressions;

namespace Calibrate.Worker.Ingest.Tables;

/// <summary>Reads a table's numbers with the one decimal mark that the table uses.</summary>
/// <param name="Mark">Auto where nothing in the table settles it.</param>
internal sealed partial record NumberFormat(DecimalMark Mark)
{
    public static NumberFormat Of(IEnumerable<Row> rows, DecimalMark stated, bool semicolons)
    {
        if (stated != DecimalMark.Auto)
        {
            return new(stated);
        }

        // Titles hold numbers too, such as a version, so only rows with a time and a value count.
        string[] marked = [.. rows.Where(row => !row.IsComment && row.Cells.Count(TimeCell.IsNumberOrDate) > 1)
            .SelectMany(row => row.Cells).Where(cell => cell.AsSpan().ContainsAny('.', ',')).Take(10_000)];
        int points = marked.Count(cell => Parse(cell, DecimalMark.Point) is not null);
        int commas = marked.Count(cell => Parse(cell, DecimalMark.Comma) is not null);
        bool hasComma = marked.Any(cell => cell.Contains(',') && IsNumber(cell));
        return new(points > commas || !hasComma ? DecimalMark.Point : commas > points || semicolons ? DecimalMark.Comma : DecimalMark.Auto);
    }

    public static bool IsNumber(string cell) => (Parse(cell, DecimalMark.Point) ?? Parse(cell, DecimalMark.Comma)) is not null;

    public static bool IsMissing(string cell) => Missing().IsMatch(cell);

    /// <summary>The number in a cell, or null if it holds none.</summary>
    public double? Number(string cell) => Mark == DecimalMark.Auto && cell.Contains(',') && IsNumber(cell)
        ? throw new BadFileException($"the comma in {BadFileException.Quote(cell)} could mark decimals or thousands. "
            + "Give --data-decimal-mark comma or --data-decimal-mark point.")
        : Parse(cell, Mark);

    /// <summary>The value in a cell; NaN if it is blank or marked as missing.</summary>
    public double Value(Row row, int column) => Number(row[column]) switch
    {
        -99.9 or -99.99 or -999 or -999.9 or -999.99 or -9999 or >= 1e19 or <= -1e19 => double.NaN,
        { } value => value,
        null when Missing().IsMatch(row[column]) => double.NaN,
        null => throw new BadFileException($"row {row.Number}, column {column + 1}: {BadFileException.Quote(row[column])} is not a number "
            + $"with a decimal {(Mark == DecimalMark.Comma ? "comma" : "point")}. Leave a missing value blank, or write NA."),
    };

    private static double? Parse(string cell, DecimalMark mark)
    {
        if (cell.Length is 0 or > 64 || !(char.IsAsciiDigit(cell[^1]) || cell[^1] == '.'))
        {
            return null;
        }

        string text = cell.Replace('−', '-').Replace('–', '-');

        // Spreadsheets that do not know 1.5e-06 for a number leave its point alone.
        if (mark == DecimalMark.Comma && (text.Contains(',') || !text.AsSpan().ContainsAny('e', 'E')))
        {
            text = text.Replace('.', '\0').Replace(',', '.').Replace('\0', ',');
        }

        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(text, Plain, null, out double value)
            || (Grouped().IsMatch(text) && double.TryParse(GroupMark().Replace(text, ""), Plain, null, out value))
            || double.TryParse(text.Replace('D', 'E').Replace('d', 'e'), Plain, null, out value) // Fortran's double precision.
            ? value
            : null;
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([,'’\s][0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"[,'’\s]")]
    private static partial Regex GroupMark();

    [GeneratedRegex(@"^(|#?n/?a|n\.a\.|-?nan|null|none|missing|\*+|[-–—.]{1,3})$", RegexOptions.IgnoreCase)]
    private static partial Regex Missing();
}
