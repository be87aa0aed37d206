using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>Each test's verdicts, and every calibration drawn over the ensemble's band.</summary>
internal sealed class TestBlocks(IReadOnlyList<CalibrationResult> all, BenchmarkSet benchmarks, TestSettings settings)
{
    private readonly Colouring colouring = new(all);

    public static string Thresholds(TestSettings settings, string benchmarks) =>
        $"Reference: {benchmarks} A value passes inside the models' range. A warming is marginal outside it by up to {settings.WarmingMargin} K or "
        + $"{Numbers.Percent(settings.WarmingMarginShare)} of the nearer bound, whichever is more; an airborne fraction, by up to {settings.PulseMargin}. "
        + $"A concentration passes within {Numbers.Percent(settings.ConcentrationPass)} and is marginal within {Numbers.Percent(settings.ConcentrationMarginal)}. "
        + "An emulator's year is its state at that year's end. A test takes its worst verdict. A calibration is "
        + "accepted when no test fails and its fits converged and describe their data.";

    public Section Section() => new(
        $"The four tests, against {benchmarks.Name}",
        [
            new Paragraph(Thresholds(settings, benchmarks.Description)),
            new Heading("abrupt-4xCO2 and 1pctCO2"),
            new Charts([WarmingChart(Experiments.Abrupt4xCo2), WarmingChart(Experiments.OnePercentCo2)]),
            Verdicts(Experiments.Abrupt4xCo2),
            Verdicts(Experiments.OnePercentCo2),
            new Heading("A pulse of 100 GtC"),
            new Charts([PulseChart(), new Chart("Warming (shown, not judged)", "years after the pulse", "K", Curves(Experiments.Pulse, TestCurves.Warming))]),
            Verdicts(Experiments.Pulse),
            new Heading("Scenarios, 1850 to 2100"),
            new Charts(
                [
                    .. benchmarks.TestedScenarios.SelectMany(
                        scenario => new[] { ScenarioChart(scenario, "emissions", TestCurves.WarmingByEmissions(scenario)), ConcentrationChart(scenario) }),
                ]),
            new Details(
                "Warming when concentrations are prescribed",
                [new Charts([.. benchmarks.TestedScenarios.Select(scenario => ScenarioChart(scenario, "concentrations", TestCurves.WarmingByConcentrations(scenario)))])]),
            Verdicts(FourTests.ScenarioTest),
        ]);

    private static TestResult TestOf(CalibrationResult one, string name) => one.Tests.Single(test => test.Name == name);

    private static Chart OverBand(string title, string xLabel, string yLabel, ChartLine[] lines, EnsembleBand band, string models) =>
        new(title, xLabel, yLabel, [ChartLine.Of($"mean of the {models}", band.Means(), ChartLine.Ink, LineStyle.Thin), .. lines])
        {
            Bands = [ChartBand.Of($"range of {band.Summaries.Max(year => year.Count)} {models}", band)],
        };

    private bool IsTestedHere(CalibrationResult one) => one.TestedAgainst == benchmarks.Name;

    private Table Verdicts(string name) => new(
        name,
        ["Calibration", "Verdict", "Worst value"],
        all.Where(IsTestedHere).Select(
            Cell[] (one) => [one.Name, Wording.Badge(TestOf(one, name).Verdict), TestOf(one, name).Reason]));

    private ChartLine[] Curves(string test, string curve) => colouring.Lines(one =>
    {
        if (!IsTestedHere(one))
        {
            return null;
        }

        YearSeries series = TestOf(one, test).Curves[curve];
        return ([.. series.Years.Select(year => (double)year)], series.Values);
    });

    private Chart WarmingChart(string experiment) =>
        OverBand($"{experiment}: warming", "year", "K", Curves(experiment, TestCurves.Warming), benchmarks.Ensembles[experiment].WarmingK, "models");

    private Chart PulseChart() =>
        OverBand("Airborne fraction", "years after the pulse", "fraction", Curves(Experiments.Pulse, TestCurves.AirborneFraction), FourTests.PulseBand, "Joos fits") with
        {
            Note = "The band is generated from the parameters that Joos et al. (2013) published. It is not model output.",
        };

    private Chart ScenarioChart(string scenario, string driver, string curve) => OverBand(
        $"{Experiments.Title(scenario)}: warming by {driver}", "year", $"K above {Protocol.Scenario.Base}",
        Curves(FourTests.ScenarioTest, curve), benchmarks.Ensembles[scenario].WarmingK, "models");

    private Chart ConcentrationChart(string scenario)
    {
        YearSeries ppm = benchmarks.Scenarios[scenario].ConcentrationPpm!.Between(
            Protocol.Scenario.Span.First, Protocol.Scenario.Span.Last);
        var prescribed = ChartLine.Of("prescribed", ppm, ChartLine.Ink, LineStyle.Thin);
        double[] Scaled(double factor) => ppm.Map(value => factor * value).Values;
        return new Chart(
            $"{Experiments.Title(scenario)}: CO2 by emissions", "year", "ppm",
            [prescribed, .. Curves(FourTests.ScenarioTest, TestCurves.Concentration(scenario))])
        {
            Bands = [new ChartBand($"within {Numbers.Percent(settings.ConcentrationPass)}", prescribed.X, Scaled(1 - settings.ConcentrationPass), Scaled(1 + settings.ConcentrationPass))],
        };
    }
}
