namespace Calibrate.Worker.Reports.Model;

/// <summary>Rows may be lazy: a table of paths is enumerated only when it is written.</summary>
internal sealed record Table(string Title, IReadOnlyList<string> Columns, IEnumerable<Cell[]> Rows) : Block
{
    public string? Note { get; init; }

    /// <summary>A table for a file, with its header as it will stand there.</summary>
    public static Table Csv(string columns, IEnumerable<Cell[]> rows) => new("", columns.Split(','), rows);
}

/// <summary>Text or a number. People see <see cref="Text"/>; CSV gets every digit of <see cref="Value"/>.</summary>
internal readonly record struct Cell(string? Words, double? Value, string Format = "", Tone Tone = Tone.Plain, double? BarShare = null)
{
    public bool IsNumber => Words is null;

    public string Text => Words ?? (Value is double value && double.IsFinite(value) ? Numbers.Show(value, Format) : "–");

    public static implicit operator Cell(string? text) => new(text ?? "", null);

    /// <param name="format">A .NET format, or "S" and a count of significant digits.</param>
    public static Cell Number(double? value, string format = "S4") => new(null, value, format);

    public static Cell Flag(bool value) => value ? "true" : "false";

    public static Cell Badge(string text, Tone tone) => new(text, null, Tone: tone);
}
