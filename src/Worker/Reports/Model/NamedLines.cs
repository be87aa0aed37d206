namespace Calibrate.Worker.Reports.Model;

internal static class NamedLines
{
    private const int MostColours = 8;

    /// <summary>A colour for each line, in order; or, where there are too many to tell apart, one faint one under a common label.</summary>
    public static ChartLine[] Of(IReadOnlyList<ChartLine> lines, string plural) =>
    [
        .. lines.Select((line, index) => lines.Count <= MostColours
            ? line with { Colour = index }
            : line with { Label = $"{lines.Count} {plural}", Colour = ChartLine.Faint, Style = LineStyle.Thin }),
    ];
}
