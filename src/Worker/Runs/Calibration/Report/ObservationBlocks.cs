using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Constraining;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>The calibrations under the real history, beside the record and the constrained ensemble.</summary>
internal sealed class ObservationBlocks(AgainstObservations against, IReadOnlyList<CalibrationResult> all)
{
    private const double CloseK = 0.1;
    private const double ClosePpm = 5;

    private readonly History history = against.World.History;

    public Section Section() => new(
        "Against observations",
        [
            .. Gap(),
            new Paragraph(
                "This informs and does not reject: the four tests ask whether a climate is like the models, and not "
                    + "like the Earth."),
            new Charts(
            [
                HistoryCharts.Co2(history, against.World.Ensemble, Lines(one => one.ConcentrationPpm)),
                HistoryCharts.Warming(
                    "Warming on the observed emissions", history, against.World.Ensemble,
                    Lines(one => one.WarmingByEmissionsK)),
                HistoryCharts.Warming(
                    "Warming on the observed CO2 and forcing", history, against.World.Ensemble,
                    Lines(one => one.WarmingByForcingK)),
            ]),
            Values(),
        ]);

    /// <summary>The main calibration's, in words; nothing if its fit failed.</summary>
    public Paragraph[] Gap()
    {
        if (against.Calibrations.FirstOrDefault(one => one.Name == all[0].Name) is not HindcastResult main)
        {
            return [];
        }

        string Warming(double kelvin) => $"{kelvin:F2} K, {Beside(kelvin - against.ObservedWarming, CloseK, "F2", "K")}";
        string range = against.EnsembleWarming is Spread spread
            ? $" The constrained ensemble has {spread.P5:F2} to {spread.P95:F2} K."
            : "";
        return
        [
            new($"On the observed emissions, {main.Name} has {main.Co2:F0} ppm of CO2 in {against.Year}, "
                + $"{Beside(main.Co2 - against.ObservedCo2, ClosePpm, "F0", "ppm")} the observed {against.ObservedCo2:F0}. "
                + $"Its warming of {history.LastDecade} is then {Warming(main.WarmingByEmissions)} the observed "
                + $"{against.ObservedWarming:F2} K. "
                + $"On the observed CO2 and forcing it is {Warming(main.WarmingByForcing)} the record.{range}"),
        ];
    }

    private static string Beside(double gap, double close, string format, string unit) =>
        Math.Abs(gap) < close ? "close to" : $"{Math.Abs(gap).ToString(format)} {unit} {(gap > 0 ? "above" : "below")}";

    private ChartLine[] Lines(Func<Hindcast, YearSeries> series) => new Colouring(all).Lines(one =>
        against.Calibrations.FirstOrDefault(other => other.Name == one.Name) is HindcastResult found
            && series(found.Paths) is var path
            ? ([.. path.Years.Select(year => (double)year)], path.Values)
            : null);

    private Table Values()
    {
        static Cell[] Row(string name, double? ppm, double? byEmissions, double? byForcing) =>
            [name, Cell.Number(ppm, "F0"), Cell.Number(byEmissions, "F2"), Cell.Number(byForcing, "F2")];

        return new(
            "",
            [
                "", $"CO2 in {against.Year} (ppm)", $"Warming of {history.LastDecade} on emissions (K)",
                "On CO2 and forcing (K)",
            ],
            [
                Row("Observed", against.ObservedCo2, against.ObservedWarming, against.ObservedWarming),
                .. against.EnsembleWarming is Spread spread
                    ? [Row("Constrained ensemble, median", null, null, spread.P50)]
                    : (Cell[][])[],
                .. against.Calibrations.Select(one => Row(one.Name, one.Co2, one.WarmingByEmissions, one.WarmingByForcing)),
            ])
        {
            Note = "On emissions, other forcing is 30 % of that of CO2, as when a calibration's initial state is "
                + "found. On the observed CO2, it is "
                + $"IGCC's forcing of every other agent, scaled from AR6's {Ar6.DoublingForcingWPerM2} W/m² for "
                + "doubled CO2 to the calibration's own. "
                + "The ensemble's warming is on the observed CO2 in both charts, and each member's sinks were solved "
                + "to meet the last year's CO2.",
        };
    }
}
