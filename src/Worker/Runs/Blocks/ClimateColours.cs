using Calibrate.Worker.Reports.Model;

namespace Calibrate.Worker.Runs.Blocks;

/// <summary>A climate's colour follows from its name alone, so it is the same in every chart, report and page.</summary>
internal static class ClimateColours
{
    private const int MostNamedLines = 8;
    private const int Reserved = 6;

    // These often share a chart. The first six are in most reports, and no other name takes their colours.
    private static readonly string[] Usual =
    [
        "cmip5-mean", "cdice", "cdice-hadgem2-es", "cdice-giss-e2-r", "dice-2016", "ensemble-mean",
        "dice-2023", "dice-2016r", "dice-2010", "fund", "page", "dice",
    ];

    /// <param name="label">A remark in brackets, such as the run that it is from, does not count.</param>
    public static int Of(string label)
    {
        string name = label.Split(" (")[0].ToLowerInvariant();
        int usual = Array.IndexOf(Usual, name);
        uint hash = name.Aggregate(0u, (sum, letter) => 31 * sum + letter);
        return usual >= 0 ? usual : Reserved + (int)(hash % (ChartLine.PaletteSize - Reserved));
    }

    /// <summary>Lines that bear climates' names, each in its colour; or all faint, if they are too many.</summary>
    public static ChartLine[] Lines(IReadOnlyList<ChartLine> lines, string plural) =>
    [
        .. lines.Select(line => lines.Count <= MostNamedLines
            ? line with { Colour = Of(line.Label) }
            : line.Among($"{lines.Count} {plural}")),
    ];
}
