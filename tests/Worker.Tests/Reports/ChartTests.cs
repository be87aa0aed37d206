using System.Xml.Linq;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Reports.Rendering;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Tests.Reports;

public class ChartTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(26.11, 26.12)]
    [InlineData(-3e-7, 4e-7)]
    [InlineData(-2e9, 5e11)]
    public void A_point_is_drawn_where_the_axis_says_its_value_is(double low, double high)
    {
        double[] values = [low, double.Lerp(low, high, 0.3), high];
        XElement svg = Drawn(new("", "x", "y", [new("", [0, 1, 2], values, 0, LineStyle.Points)]));

        // Labels stand 4 pixels below their lines, and are placed to the nearest pixel.
        (double Value, double Y)[] ticks =
        [
            .. svg.Elements("g").First().Elements("text")
                .Select(text => (double.Parse(text.Value), (double)text.Attribute("y")! - 4)),
        ];
        double perPixel = (ticks[^1].Value - ticks[0].Value) / (ticks[^1].Y - ticks[0].Y);
        foreach ((double value, XElement point) in values.Zip(svg.Descendants("circle")))
        {
            Assert.Equal(
                value, ticks[0].Value + perPixel * ((double)point.Attribute("cy")! - ticks[0].Y), 0.01 * (high - low));
        }
    }

    [Fact]
    public void A_path_stays_within_half_a_pixel_of_every_point_and_a_missing_value_is_a_gap()
    {
        (double X, double Y)[] wave = [.. Enumerable.Range(0, 2000).Select(n => (0.2 * n, 100 * Math.Sin(0.01 * n)))];
        double[] numbers =
            [.. SvgPath.Of(wave).Split(['M', 'l', ' '], StringSplitOptions.RemoveEmptyEntries).Select(double.Parse)];
        (double X, double Y)[] corners = [.. numbers.Chunk(2).Select((_, n) => (SumOf(0, n), SumOf(1, n)))];
        double SumOf(int part, int last) => numbers.Chunk(2).Take(last + 1).Sum(step => step[part]);

        Assert.InRange(corners.Length, 10, 200);
        Assert.All(wave, point =>
        {
            int next = Math.Max(1, Array.FindIndex(corners, corner => corner.X >= point.X - 0.05));
            (double dx, double dy) = (corners[next].X - corners[next - 1].X, corners[next].Y - corners[next - 1].Y);
            double away =
                Math.Abs(dx * (point.Y - corners[next].Y) - dy * (point.X - corners[next].X)) / double.Hypot(dx, dy);
            Assert.InRange(away, 0, 0.5);
        });
        Assert.Equal("M0 0l1 1M3 3l0 0", SvgPath.Of([(0, 0), (1, 1), (2, double.NaN), (3, 3)]));
    }

    [Fact]
    public void Pointing_gives_each_line_s_value_and_marks_one_that_is_read_between_points()
    {
        ChartLine yearly = new("yearly", [2020, 2025, 2030], [1, 2, 4], 0);
        ChartLine coarse = new("coarse", [2020, 2030], [10, 20], 1);
        ChartLine member = new ChartLine("CCSM4", [2020, 2030], [5, 6], 0).Among("many");
        Chart chart = new("", "year", "K", [yearly, coarse, member])
        {
            Bands = [new("range", [2025, 2030], [1, 1], [3, 5])],
        };

        Assert.Equal(
            [
                "year: 2020\nyearly: 1.000\ncoarse: 10.00",
                "year: 2025\nyearly: 2.000\ncoarse: ≈15.00\nrange: 1.000 to 3.000",
                "year: 2030\nyearly: 4.000\ncoarse: 20.00\nrange: 1.000 to 5.000",
                "year: 2030\nCCSM4: 6.000",
            ],
            Drawn(chart).Descendants("title").Select(title => title.Value));
    }

    [Fact]
    public void An_upright_line_reads_as_a_range() => Assert.Equal(
        "year: 2090\nAR6: 2.000 to 3.700",
        Drawn(new("", "year", "K", [new("AR6", [2090, 2090], [2, 3.7], 0)])).Descendants("title").Single().Value);

    [Theory]
    [InlineData]
    [InlineData(double.NaN, double.NaN)]
    [InlineData(3.0, 3.0)]
    [InlineData(0.0)]
    [InlineData(1.0, double.PositiveInfinity, 2.0)]
    public void A_line_with_nothing_to_scale_by_is_still_a_chart(params double[] values)
    {
        string svg =
            SvgChart.Render(new("", "x", "y", [new("line", [.. values.Select((_, n) => (double)n)], values, 0)]), "c");

        Assert.DoesNotMatch("NaN|Infinity|∞", svg);
        Assert.NotEmpty(XElement.Parse(svg).Elements("g").First().Elements("text"));
    }

    [Fact]
    public void A_climate_keeps_its_colour_and_lines_of_one_colour_differ_in_their_dashes()
    {
        string[] labels = ["CESM2", "CESM2 (run 3)", "CESM2 (run 7), pinned", "CESM2 (overridden)"];
        ChartLine[] lines =
            ClimateColours.Lines([.. labels.Select(label => new ChartLine(label, [0, 1], [0, 1], 0))], "climates");
        XElement[] drawn =
        [
            .. Drawn(new("", "", "", lines)).Elements("path").Where(path => (string?)path.Attribute("class") == "line"),
        ];

        Assert.Single(drawn.DistinctBy(path => (string?)path.Attribute("stroke")));
        Assert.Equal(labels.Length, drawn.DistinctBy(path => (string?)path.Attribute("stroke-dasharray")).Count());
        Assert.Distinct(((string[])["CMIP5-mean", "ensemble-mean", "cdice", "cdice-hadgem2-es",
            "cdice-giss-e2-r", "dice-2016", "CESM2"]).Select(ClimateColours.Of));
    }

    private static XElement Drawn(Chart chart) => XElement.Parse(SvgChart.Render(chart, "c"));
}
