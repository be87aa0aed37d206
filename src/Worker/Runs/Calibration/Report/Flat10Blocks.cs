using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Reports.Model;

namespace Calibrate.Worker.Runs.Calibration.Report;

internal static class Flat10Blocks
{
    public static IEnumerable<Section> Of(IReadOnlyList<Flat10Comparison> all) =>
        all.Count == 0 ? [] : [new Section("flat10", Table(all))];

    /// <summary>Nothing if there are none.</summary>
    public static Block[] Table(IReadOnlyList<Flat10Comparison> all) => all.Count == 0 ? [] :
    [
        new Table(
            "Warming under 10 GtC a year for a century (K)",
            ["", "TCRE", "ZEC50", "ZEC90", "TNZ", "TR1000", "TR0"],
            all.SelectMany(
                one => new[] { Row($"Model {one.Model} {one.Member}", one.OfModel), Row($"Calibration {one.Calibration}", one.OfCalibration) }))
        {
            Note = "TCRE is the warming after 1,000 GtC. ZEC50 and ZEC90 are the zero-emissions commitment: what "
                + "follows in 50 and 90 years "
                + "once emissions stop. The last three are from the run with removal: at net zero, and back at 1,000 "
                + "and at 0 GtC, each against "
                + "the way up. All are centred 20-year means. The calibration was not fitted to these runs.",
        },
    ];

    private static Cell[] Row(string name, Flat10 metrics) =>
        [
            name,
            .. new[] { metrics.Tcre, metrics.Zec50, metrics.Zec90, metrics.Tnz, metrics.Tr1000, metrics.Tr0 }.Select(
                value => Cell.Number(value, "F3")),
        ];
}
