using Calibrate.Engine.Benchmarks;

namespace Calibrate.Worker.Reports.Model;

/// <summary>Lines over bands, the first on top. Lines that share a label share one entry of the legend.</summary>
internal sealed record Chart(string Title, string XLabel, string YLabel, IReadOnlyList<ChartLine> Lines)
{
    public IReadOnlyList<ChartBand> Bands { get; init; } = [];

    /// <summary>Drawn across, the first at the top, each with its label on the vertical axis.</summary>
    public IReadOnlyList<ChartBar> Bars { get; init; } = [];

    public string? Note { get; init; }

    /// <summary>The vertical axis reaches zero, so that a small change looks small.</summary>
    public bool FromZero { get; init; }

    /// <summary>It is one of very many, so it gives values at fewer places to keep the file small.</summary>
    public bool IsBrief { get; init; }

    /// <summary>Where the horizontal axis counts 0, 1, 2…, what each place stands for.</summary>
    public IReadOnlyList<string>? XNames { get; init; }
}

/// <param name="Text">Written beside it.</param>
internal sealed record ChartBar(string Label, double From, double To, string Text, int Colour);

/// <param name="Label">Empty for a line that needs no name.</param>
/// <param name="Colour">An index into the palette, or one of the constants here.</param>
internal sealed record ChartLine(string Label, double[] X, double[] Y, int Colour, LineStyle Style = LineStyle.Solid)
{
    /// <summary>For data and benchmarks.</summary>
    public const int Ink = -1;

    /// <summary>For the many members of an ensemble.</summary>
    public const int Faint = -2;

    public const int PaletteSize = 12;

    /// <summary>What the legend calls this line and its like. Pointing at one still gives its own label.</summary>
    public string? Group { get; init; }

    public static ChartLine UpTo(
        string label, double[] years, double[] values, double lastYear, int colour, LineStyle style = LineStyle.Solid)
    {
        int count = years.Count(year => year <= lastYear);
        return new(label, years[..count], values[..count], colour, style);
    }

    /// <summary>As one of many that are too many to tell apart.</summary>
    public ChartLine Among(string group) => this with { Group = group, Colour = Faint, Style = LineStyle.Thin };

    public static ChartLine Of(string label, YearSeries series, int colour, LineStyle style = LineStyle.Solid) =>
        new(label, [.. series.Years.Select(year => (double)year)], series.Values, colour, style);
}

internal enum LineStyle
{
    Solid,
    Thin,
    Dashed,
    Points,
}

/// <summary>Bands are translucent, so nested ones make a fan.</summary>
internal sealed record ChartBand(string Label, double[] X, double[] Low, double[] High, int Colour = ChartLine.Ink)
{
    public static ChartBand Of(string label, EnsembleBand band) => new(
        label,
        [.. band.Years.Select(year => (double)year)],
        [.. band.Summaries.Select(summary => summary.Minimum)],
        [.. band.Summaries.Select(summary => summary.Maximum)]);
}
