namespace Calibrate.Worker.Ingest.Tables;

/// <summary>A row that is not empty. Its cells are trimmed, and it has no blank cells at its end.</summary>
/// <param name="Number">The line or row, as an editor shows it.</param>
internal sealed record Row(int Number, string[] Cells, bool IsComment)
{
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";

    public string Text => string.Join(' ', Cells);

    /// <summary>It begins with a time, and is mostly numbers or marks for missing ones.</summary>
    public bool HoldsValues => !IsComment && TimeCell.IsNumberOrDate(this[0])
        && 2 * Cells.Count(
            cell => NumberFormat.IsNumber(cell) || (cell.Length > 0 && NumberFormat.IsMissing(cell))) >= Cells.Length;

    /// <summary>Tables that were pasted together may repeat their header. A different one would change the meaning of the rows below it.</summary>
    public void RequireRepeatOf(Row header)
    {
        if (!Cells.SequenceEqual(header.Cells, StringComparer.OrdinalIgnoreCase))
        {
            throw new BadFileException($"row {Number} is a second header, unlike the one in row {header.Number}. Give each table its own file or sheet.");
        }
    }

    public static Row? Of(int number, IEnumerable<string> raw)
    {
        string[] cells = [.. raw.Take(Limits.TableColumns + 1).Select(cell => cell.Trim())];
        if (cells.Length > Limits.TableColumns)
        {
            throw new BadFileException($"row {number} has more than the {Limits.TableColumns:N0} columns allowed.");
        }

        int used = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
        if (used == 0)
        {
            return null;
        }

        bool isComment = cells[0] is ['#' or '%', ..];
        cells[0] = isComment ? cells[0].TrimStart('#', '%', ' ') : cells[0];
        return new(number, isComment && cells[0].Length == 0 ? cells[1..used] : cells[..used], isComment);
    }
}
