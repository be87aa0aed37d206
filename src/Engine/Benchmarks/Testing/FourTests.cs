using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Climate;

namespace Calibrate.Engine.Benchmarks.Testing;

/// <summary>The tests of Folini et al. (2021, section 3): two of temperature, one of carbon, and one of both together.</summary>
internal sealed class FourTests(BenchmarkSet benchmarks, TestSettings settings)
{
    public const string ScenarioTest = "scenarios";
    public const int PulseYears = 100;

    /// <summary>The 16 Joos models' airborne fraction, from the pulse to the end of the test.</summary>
    public static EnsembleBand PulseBand { get; } = EnsembleBand.Of(
        BuiltIn.Joos.Entries.Where(response => response.Model != JoosResponse.MultiModelMean).Select(response => response.AirborneFraction(PulseYears + 1)));

    /// <summary>Against the built-in models of the climate's own generation, with the usual thresholds.</summary>
    public static Acceptance Usual(ClimateModel climate)
    {
        TestSettings settings = new();
        return new FourTests(settings.UsesCmip6(climate.Era) ? BuiltIn.Cmip6 : BuiltIn.Benchmarks, settings).Run(climate);
    }

    public Acceptance Run(ClimateModel climate)
    {
        TestResult[] tests = [Abrupt(climate), OnePercent(climate), Pulse(climate), Scenarios(climate)];
        IEnumerable<string> failures = tests.Where(test => test.Verdict == Verdict.Fail).Select(test => $"Fails {test.Name}. {test.Reason}");
        return new Acceptance(
            tests, [.. climate.FailedFits, .. climate.FitFaults, .. failures])
        { Against = benchmarks.Name };
    }

    private TestResult Abrupt(ClimateModel climate)
    {
        var warming = YearSeries.Consecutive(0, ConcentrationRun.Abrupt4xCo2.WarmingAtYearEnds(climate, Protocol.Abrupt.Span.Last));
        EnsembleBand band = benchmarks.Ensembles[Experiments.Abrupt4xCo2].WarmingK;
        var worst = Judgement.WorstOf(band.Years.Zip(band.Summaries, (year, models) => JudgeWarming($"Warming in year {year}", warming.At(year), models)));
        return new(Experiments.Abrupt4xCo2, [worst], new Dictionary<string, YearSeries> { [TestCurves.Warming] = warming });
    }

    private TestResult OnePercent(ClimateModel climate)
    {
        var warming = YearSeries.Consecutive(0, ConcentrationRun.OnePercentCo2.WarmingAtYearEnds(climate, Protocol.OnePercent.Span.Last));
        return new(
            Experiments.OnePercentCo2,
            [.. JudgeWindows(Experiments.OnePercentCo2, "Warming", warming)],
            new Dictionary<string, YearSeries> { [TestCurves.Warming] = warming });
    }

    private TestResult Pulse(ClimateModel climate)
    {
        (YearSeries fraction, YearSeries warming) = PulseRun.Simulate(climate, PulseYears);
        IEnumerable<Judgement> years = PulseBand.Years.Zip(
            PulseBand.Summaries,
            (year, models) => new Judgement($"The airborne fraction in year {year}", fraction.At(year), models.Minimum, models.Maximum, settings.PulseMargin, ""));
        return new(
            Experiments.Pulse,
            [Judgement.WorstOf(years.Skip(1))],
            new Dictionary<string, YearSeries> { [TestCurves.AirborneFraction] = fraction, [TestCurves.Warming] = warming });
    }

    private TestResult Scenarios(ClimateModel climate)
    {
        (int first, int last) = Protocol.Scenario.Span;
        List<Judgement> judgements = [];
        Dictionary<string, YearSeries> curves = [];
        foreach (string scenario in benchmarks.TestedScenarios)
        {
            YearSeries prescribedPpm = benchmarks.Scenarios[scenario].ConcentrationPpm!;
            YearSeries? nonCo2 = benchmarks.Scenarios[scenario].NonCo2WPerM2();
            var byConcentrations =
                YearSeries.Consecutive(
                    first, ConcentrationRun.Of(prescribedPpm, first, nonCo2).WarmingAtYearEnds(climate, last - first));
            (YearSeries ppm, YearSeries byEmissions) =
                EmissionsRun.Simulate(climate, benchmarks.Scenarios[scenario].EmissionsGtCPerYear!, last, nonCo2);

            curves[TestCurves.WarmingByConcentrations(scenario)] =
                byConcentrations = Protocol.Scenario.Anomaly(byConcentrations);
            curves[TestCurves.WarmingByEmissions(scenario)] = byEmissions = Protocol.Scenario.Anomaly(byEmissions);
            curves[TestCurves.Concentration(scenario)] = ppm;
            judgements.AddRange(
                JudgeWindows(scenario, $"{Experiments.Title(scenario)} warming by concentrations", byConcentrations));
            judgements.AddRange(JudgeWindows(scenario, $"{Experiments.Title(scenario)} warming by emissions", byEmissions));
            judgements.Add(
                Judgement.WorstOf(
                    ppm.Years.Select(
                        year => JudgeConcentration(scenario, year, ppm.At(year) / prescribedPpm.At(year) - 1))));
        }

        return new(ScenarioTest, judgements, curves);
    }

    private IEnumerable<Judgement> JudgeWindows(string experiment, string quantity, YearSeries warming) =>
        benchmarks.Ensembles[experiment].Windows.Select(window => JudgeWarming($"{quantity} in years {window.Key}", window.Key.MeanOf(warming), window.Value));

    private Judgement JudgeWarming(string quantity, double warmingK, Summary models)
    {
        double nearerBound = warmingK - models.Minimum < models.Maximum - warmingK ? models.Minimum : models.Maximum;
        double margin = Math.Max(settings.WarmingMargin, settings.WarmingMarginShare * Math.Abs(nearerBound));
        return new(quantity, warmingK, models.Minimum, models.Maximum, margin, "K");
    }

    private Judgement JudgeConcentration(string scenario, int year, double relativeError) => new(
        $"{Experiments.Title(scenario)} concentration error in {year}",
        100 * relativeError,
        -100 * settings.ConcentrationPass,
        100 * settings.ConcentrationPass,
        100 * (settings.ConcentrationMarginal - settings.ConcentrationPass),
        "%");
}
