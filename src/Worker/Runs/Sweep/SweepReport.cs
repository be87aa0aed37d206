using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using static Calibrate.Worker.Reports.Model.Cell;

namespace Calibrate.Worker.Runs.Sweep;

/// <summary>A sweep's report and CSV table. The first setting with several numbers runs along the charts.</summary>
internal static class SweepReport
{
    private const int MostLines = 8;

    public static Document Of(SweepResult result)
    {
        IReadOnlyList<SweepPoint> points = result.Points;
        string[] rejected = [.. points.Where(point => !point.Accepted).Select(point => point.Climate).Distinct()];
        return new Document(
            result.Provenance.Specification.Name ?? $"The social cost of carbon against {string.Join(", ", result.Varied)}",
            [
                new Paragraph(Definition(points)),
                new Charts([.. ChartsOf(result)]),
                Grid(result),
                Notice.Warnings(
                [
                    .. rejected.Select(name => $"{name} is rejected by the four tests{(points.Any(point => point.Climate == name && point.Accepted) ? " at some values" : "")}, "
                        + "and priced all the same. The full table marks each solve."),
                    .. points.Where(point => !point.Converged).Select(point => $"No SCC for {point.Climate} at {Label(point, result.Varied)}. {point.Failure}"),
                    .. result.Warnings,
                ]),
            ],
            [new Section("Every solve", [Full(result)]), ProvenanceBlocks.Of(result.Provenance)]);
    }

    public static Dictionary<string, Table> Tables(SweepResult result)
    {
        string[] varied = [.. result.Varied.Except(["economy", "policy"])];
        const string Columns =
            "economy,policy,accepted,converged,year,price_year,scc_usd_per_tco2,scc_stock_usd_per_tco2,peak_warming_k,welfare,optimality_residual,failure";
        return new()
        {
            ["sweep"] = new("", ["climate", .. varied, .. Columns.Split(',')], result.Points.Select(Cell[] (one) =>
            [
                one.Climate, .. Settings(one, varied), one.Economy, Json.NameOf(one.Policy), Flag(one.Accepted), Flag(one.Converged),
                Number(one.SccYear), Number(one.PriceYear), Number(one.Scc), Number(one.SccStock),
                Number(one.PeakWarming), Number(one.Welfare),
                Number(one.OptimalityResidual), one.Failure,
            ])),
        };
    }

    private static string Definition(IReadOnlyList<SweepPoint> points)
    {
        IEnumerable<string> economies = points.Select(
            one => $"the {one.Economy} economy (the SCC of {one.SccYear}, in USD of {one.PriceYear})").Distinct();
        return "The loss of consumption that is as bad as one more tonne of CO2, in "
            + $"{string.Join(" and ", economies)}, "
            + $"under {string.Join(" and ", points.Select(one => Wording.PolicyName(one.Policy)).Distinct())}.";
    }

    // A row for each combination and a column for each climate.
    private static Table Grid(SweepResult result) => new(
        Heading(result.Points),
        [.. result.Varied, .. result.Points.Select(point => point.Climate).Distinct()],
        result.Points.GroupBy(point => Label(point, result.Varied)).Select(Cell[] (row) =>
            [.. Settings(row.First(), result.Varied), .. row.Select(point => Dated(point, result.Points))]));

    private static bool SharesYears(IEnumerable<SweepPoint> points) =>
        points.DistinctBy(one => (one.SccYear, one.PriceYear)).Count() == 1;

    private static string Heading(IReadOnlyList<SweepPoint> points) => SharesYears(points)
        ? Wording.SccHeading(points[0].SccYear, points[0].PriceYear)
        : $"SCC ({Wording.SccUnit}), in each economy's own years";

    private static Cell Dated(SweepPoint point, IEnumerable<SweepPoint> all) => SharesYears(all) || point.Scc is null
        ? Number(point.Scc, "F2")
        : $"{point.Scc:F2} {Wording.Years(point.SccYear, point.PriceYear)}";

    private static Table Full(SweepResult result) => new(
        "",
        ["Climate", .. result.Varied, "Four tests", Heading(result.Points), "Stock SCC", "Peak warming (K)", "Residual"],
        result.Points.Select(Cell[] (one) =>
        [
            one.Climate, .. Settings(one, result.Varied), Wording.Decision(one.Accepted),
            one.Converged ? Dated(one, result.Points) : Wording.NoScc(one.Stop),
            Number(one.SccStock, "F2"), Number(one.PeakWarming, "F2"), Number(one.OptimalityResidual, "0e0"),
        ]))
    {
        Note = Wording.StockSccNote,
    };

    private static IEnumerable<Chart> ChartsOf(SweepResult result)
    {
        object[] ValuesOf(string name) => [.. result.Points.Select(point => point.Settings[name]).Distinct()];

        // Choices have no scale, so they are numbered along the axis.
        string across = result.Varied.OrderByDescending(name => ValuesOf(name).Length > 1).ThenByDescending(name => ValuesOf(name)[0] is double).First();
        object[] values = ValuesOf(across);
        double X(SweepPoint point) => point.Settings[across] as double? ?? Array.IndexOf(values, point.Settings[across]) + 1;
        bool isNumeric = values[0] is double;

        string[] others = [.. result.Varied.Where(name => name != across)];
        bool hasManyClimates = result.Points.DistinctBy(point => point.Climate).Count() > 1;
        string LineName(SweepPoint point, bool namesClimate) =>
            string.Join(", ", ((string[])[namesClimate || others.Length == 0 ? point.Climate : "", Label(point, others)]).Where(part => part.Length > 0));

        // Too many lines for the palette are split into a pair of charts for each climate.
        bool isSplit = others.Length > 0 && result.Points.DistinctBy(point => LineName(point, true)).Count() > MostLines;
        Chart ChartOf(IGrouping<string, SweepPoint> group, string title, string yLabel, Func<SweepPoint, double?> value) => new(
            title + group.Key,
            Wording.WithUnit(across, UnitOf(across)),
            yLabel,
            [
                .. group.GroupBy(point => LineName(point, hasManyClimates && !isSplit)).Select((line, colour) => new ChartLine(
                    line.Key, [.. line.Select(X)], [.. line.Select(point => value(point) ?? double.NaN)],
                    others.Length == 0 ? ClimateColours.Of(line.Key) : colour,
                    isNumeric ? LineStyle.Solid : LineStyle.Points)),
            ])
        {
            Note = isNumeric ? null : string.Join("; ", values.Select((choice, index) => $"{index + 1}: {choice}")),
        };

        return result.Points.GroupBy(point => isSplit ? $", {point.Climate}" : "").Where(group => group.Any(point => point.Converged)).SelectMany(group => (Chart[])
            [
                ChartOf(group, "Social cost of carbon", Heading(result.Points), point => point.Scc),
                ChartOf(group, "Peak warming", "K", point => point.PeakWarming),
            ]);
    }

    private static string UnitOf(string name) =>
        ((Parameter[])[.. EconomyCatalogue.Annual.Parameters, .. PolicyCase.Limits, .. Damage.Shape, .. TwoLayer.Model.Aliases.Select(alias => alias.Parameter)])
            .FirstOrDefault(parameter => parameter.Name == name)?.Unit ?? "";

    private static string Label(SweepPoint point, IEnumerable<string> names) => string.Join(", ", names.Select(name => $"{name} {point.Settings[name]}"));

    private static IEnumerable<Cell> Settings(SweepPoint point, IEnumerable<string> names) =>
        names.Select(name => point.Settings[name] is double value ? Number(value, "G") : (Cell)(string)point.Settings[name]);
}
