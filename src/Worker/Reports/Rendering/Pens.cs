using Calibrate.Worker.Reports.Model;

namespace Calibrate.Worker.Reports.Rendering;

/// <summary>How each line of one chart is drawn. Lines of one colour and other names differ in their dashes.</summary>
internal sealed class Pens(Chart chart)
{
    public const double BandOpacity = 0.14;

    // Six of these are Okabe and Ito's, which stay apart under colour blindness.
    private static readonly string[] Palette =
    [
        "#0072b2", "#009e73", "#d55e00", "#56b4e9", "#cc79a7", "#6a3d9a",
        "#e69f00", "#8c6d31", "#b2182b", "#66801a", "#1a1a6e", "#c51b8a",
    ];

    private static readonly string[] Dashes = ["8 5", "1 4", "9 4 1 4", "3 4", "14 4", "5 4 1 4 1 4"];

    public static string ColourOf(int index) => index switch
    {
        ChartLine.Ink => "#33383f",
        ChartLine.Faint => "#a9b6c6",
        _ => Palette[index % Palette.Length],
    };

    /// <summary>SVG attributes.</summary>
    public string StrokeOf(ChartLine line)
    {
        double width = line.Style switch { LineStyle.Solid => 2, LineStyle.Dashed => 1.5, _ => 1 };
        string dashes = DashesOf(line) is string pattern ? $" stroke-dasharray=\"{pattern}\"" : "";
        return $"stroke=\"{ColourOf(line.Colour)}\" stroke-width=\"{width}\"{dashes}";
    }

    private string? DashesOf(ChartLine line)
    {
        if (line.Colour < 0)
        {
            return line.Style == LineStyle.Dashed ? "4 4" : null;
        }

        bool IsAlike(ChartLine other) =>
            other.Colour >= 0 && ColourOf(other.Colour) == ColourOf(line.Colour) && other.Style != LineStyle.Points;
        ChartLine[] alike = [.. chart.Lines.Where(IsAlike).DistinctBy(other => other.Label)];
        string? whole = alike.FirstOrDefault(other => other.Style != LineStyle.Dashed)?.Label;
        int place = alike.Where(other => other.Label != whole).TakeWhile(other => other.Label != line.Label).Count();
        return line.Label == whole ? null : Dashes[place % Dashes.Length];
    }
}
