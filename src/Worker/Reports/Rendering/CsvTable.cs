using System.Globalization;
using System.Text;
using Calibrate.Worker.Reports.Model;
using CsvHelper;

namespace Calibrate.Worker.Reports.Rendering;

internal static class CsvTable
{
    /// <inheritdoc cref="Write"/>
    public static byte[] Render(Table table)
    {
        using MemoryStream stream = new();
        Write(table, stream);
        return stream.ToArray();
    }

    /// <summary>UTF-8, with a byte-order mark only where Excel would need one.</summary>
    public static void Write(Table table, Stream stream)
    {
        IEnumerable<Cell[]> rows = table.Rows.Prepend([.. table.Columns.Select(column => (Cell)column)]);
        bool isAscii = rows.All(row => Array.TrueForAll(row, cell => Ascii.IsValid(cell.Words)));
        stream.Write(isAscii ? [] : Encoding.UTF8.Preamble);
        using CsvWriter csv =
            new(new StreamWriter(stream, bufferSize: 1 << 14, leaveOpen: true), CultureInfo.InvariantCulture);
        foreach (Cell[] row in rows)
        {
            foreach (Cell cell in row)
            {
                csv.WriteField(cell.Words is string words
                    ? AsText(words)
                    : cell.Value is double value && double.IsFinite(value) ? value.ToString("R") : "");
            }

            csv.NextRecord();
        }
    }

    // A spreadsheet would run these as formulas.
    private static string AsText(string words) => words.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{words}" : words;
}
