using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Constraining;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Runs.Climates;

/// <summary>The built-in history, with each series that the data hold in its place.</summary>
/// <param name="Notes">Where each series comes from.</param>
/// <param name="Warnings">What was supplied and could not be taken.</param>
internal sealed record SuppliedHistory(History History, IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings)
{
    private const string Igcc = Ingest.Tables.Publishers.Igcc.Name;
    private const int FirstEnergyYear = 1971;

    public bool IsBuiltIn => ReferenceEquals(History, History.BuiltIn);

    public static SuppliedHistory Of(RunContext context)
    {
        History usual = History.BuiltIn;
        (List<string> notes, List<string> warnings) = ([], []);
        (int start, int end) = (Protocol.PreIndustrial.First, usual.LastYear);
        YearSeries? Take(string title, string variable, string experiment, int firstYear, int lastYear)
        {
            AnnualSeries[] candidates = [.. Candidates(context.Data, variable, experiment)];
            AnnualSeries? whole = Array.Find(candidates, series => Holds(series, firstYear, lastYear));
            warnings.AddRange(candidates.Where(series => series != whole && whole is null)
                .Select(
                    series => $"{series.Label} {variable} lacks some of the years {firstYear}–{lastYear}, so the "
                        + $"built-in {title} is used."));
            notes.Add(
                whole is null
                    ? $"The {title} is built in."
                    : $"The {title} is that of {whole.Label}, to {whole.Years[^1]}.");
            return whole?.ToYearSeries();
        }

        YearSeries? warming = Take("observed warming", Variables.AirTemperature, ExperimentNames.Observed, start, end);
        YearSeries? ppm = Take("observed CO2", Variables.Concentration, ExperimentNames.Observed, start, end);
        YearSeries? energy =
            Take("energy inventory", Variables.Energy, ExperimentNames.Observed, FirstEnergyYear, usual.EnergyZj.Years[^1]);
        YearSeries? emissions =
            Take("history of emissions", Variables.Emissions, ExperimentNames.Historical, History.FirstYear, end);
        IReadOnlyList<YearSeries>? agents = context.Prepared.Scenarios
            .Where(scenario => scenario.Name.StartsWith(ExperimentNames.Historical, StringComparison.Ordinal))
            .Select(scenario => scenario.AgentsWPerM2)
            .FirstOrDefault(all => all?[0].Covers(History.FirstYear, end) == true);
        notes.Add(
            agents is null
                ? "The forcing by agent is built in."
                : $"The forcing by agent is from the files, to {agents[0].Years[^1]}.");
        if ((warming ?? ppm ?? energy ?? emissions ?? agents?[0]) is null)
        {
            return new(
                usual, ["The history is built in: five-year values from IGCC and the Global Carbon Budget."], warnings);
        }

        History history = new(
            warming is null ? usual.WarmingK : (Protocol.Scenario with { Base = Protocol.PreIndustrial }).Anomaly(warming),
            ppm is null ? usual.ConcentrationPpm : From1750(ppm),
            emissions ?? usual.EmissionsGtCPerYear,
            energy?.Between(FirstEnergyYear, int.MaxValue) ?? usual.EnergyZj,
            agents ?? usual.AgentsWPerM2,
            IsWarmingAnnual: warming is not null);
        notes.Add($"The last year is {history.LastYear}: the last that warming, CO2, emissions and forcing all reach.");
        return new(history, notes, warnings);
    }

    /// <summary>IGCC's first, since the targets' widths are for its series.</summary>
    private static IEnumerable<AnnualSeries> Candidates(DataSet data, string variable, string experiment) => data.Series
        .Where(series => series.Variable == variable && series.Experiment == experiment && series.Doubts.Count == 0)
        .OrderByDescending(series => series.Model == Igcc).ThenByDescending(series => series.Years[^1]);

    private static bool Holds(AnnualSeries series, int firstYear, int lastYear) =>
        series.Years[^1] >= lastYear
            && series.ToYearSeries().Between(firstYear, int.MaxValue).Years.Length == series.Years[^1] - firstYear + 1;

    private static YearSeries From1750(YearSeries ppm) =>
        ppm.Years[0] <= History.FirstYear
            ? ppm
            : new([History.FirstYear, .. ppm.Years], [Ar6.PreIndustrialPpm, .. ppm.Values]);
}
