using Calibrate.Engine;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Worker.Ingest.Preparation;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest;

/// <summary>A run that cannot be used, and what would make it usable.</summary>
internal sealed record SkippedRun(string Target, string Experiment, string Reason);

/// <summary>One model's answer to a pulse of CO2, by years since the pulse. Year 0 is the instant of the pulse.</summary>
internal sealed record PulseResponse(string Model, YearSeries AirborneFraction, IReadOnlyList<string> SourceHashes);

internal enum SeriesRole
{
    Run,
    Driver,
    Observation,
    Pulse,
    None,
}

/// <summary>The user's data in the forms that the engine takes.</summary>
internal sealed record PreparedData(
    IReadOnlyList<ModelRun> Runs,
    IReadOnlyList<Scenario> Scenarios,
    IReadOnlyList<AnnualSeries> Observations,
    IReadOnlyList<PulseResponse> Pulses,
    IReadOnlyList<SkippedRun> Skipped,
    IReadOnlyList<string> Warnings)
{
    /// <summary>Every run but the controls, with its checks. <see cref="Runs"/> are those that pass.</summary>
    public IReadOnlyList<PreparedRun> Checked { get; init; } = [];

    /// <summary>Scenarios were supplied that cannot be used.</summary>
    public IReadOnlyList<SkippedRun> SkippedScenarios { get; init; } = [];

    /// <remarks><see cref="Warnings"/> are those of this step alone; the data set keeps its own.</remarks>
    public static PreparedData From(DataSet data, IngestSettings settings)
    {
        ILookup<SeriesRole, AnnualSeries> byRole = data.Series.ToLookup(RoleOf);
        List<string> warnings = [];
        PreparedRun[] runs = RunBuilder.All([.. byRole[SeriesRole.Run]], BasePeriod.Parse(settings.BasePeriod), warnings);
        SkippedRun[] doubtful =
        [
            .. data.Series.Where(series => RoleOf(series) != SeriesRole.Run && series.Doubts.Count > 0)
                .Select(
                    series =>
                        new SkippedRun($"{series.Model} {series.Variable}".Trim(), series.Experiment, series.Doubts[0])),
        ];
        IEnumerable<AnnualSeries> Sound(SeriesRole role) => byRole[role].Where(series => series.Doubts.Count == 0);
        return new(
            [.. runs.Where(run => run.Sound).Select(run => run.Anomalies!)],
            [.. Sound(SeriesRole.Driver).Concat(data.Agents).GroupBy(series => series.Experiment).SelectMany(ScenariosOf)],
            [.. Sound(SeriesRole.Observation)],
            [.. Sound(SeriesRole.Pulse).Select(PulseOf)],
            [
                .. runs.Where(run => !run.Sound)
                    .Select(run => new SkippedRun($"{run.Model} {run.Member}".Trim(), run.Experiment, run.Reason!)),
                .. doubtful,
            ],
            [.. warnings.Distinct()])
        {
            Checked = runs,
            SkippedScenarios =
                [.. doubtful.Where(one => one.Experiment is not (ExperimentNames.Observed or Experiments.Pulse))],
        };
    }

    public static SeriesRole RoleOf(AnnualSeries series) => series switch
    {
        { Experiment: ExperimentNames.Observed } => SeriesRole.Observation,
        { Experiment: Experiments.Pulse, Variable: Variables.Concentration } => SeriesRole.Pulse,
        { Experiment: Experiments.Pulse } or { Variable: Variables.CarbonMass } => SeriesRole.None,
        _ when !Variables.IsDriver(series.Variable) => SeriesRole.Run,

        // The CO2 of an idealised run has no calendar years to be a scenario in.
        _ => ExperimentNames.IsControl(series.Experiment)
            || series.Experiment.StartsWith(Experiments.Flat10, StringComparison.Ordinal)
            ? SeriesRole.None
            : SeriesRole.Driver,
    };

    public IEnumerable<(string Name, YearSeries Values)> Observed(string unit) =>
        Observations.Where(series => series.Unit == unit).Select(series => (series.Model, series.ToYearSeries()));

    /// <summary>One scenario for an experiment, unless several models give the same driver for it.</summary>
    private static IEnumerable<Scenario> ScenariosOf(IGrouping<string, AnnualSeries> drivers) =>
        drivers.CountBy(series => series.Variable).All(count => count.Value == 1)
            ? [ScenarioOf(drivers.Key, drivers)]
            : drivers.GroupBy(series => $"{series.Model} {series.Member}".Trim(), (source, own) => ScenarioOf($"{drivers.Key} ({source})", own));

    private static Scenario ScenarioOf(string name, IEnumerable<AnnualSeries> drivers)
    {
        YearSeries? Driver(string variable) => drivers.FirstOrDefault(series => series.Variable == variable)?.ToYearSeries();
        ForcingAgent[] all = Enum.GetValues<ForcingAgent>();
        YearSeries[] agents = [.. all.Select(agent => Driver(Variables.Of(agent))).OfType<YearSeries>()];
        return new(name, Driver(Variables.Emissions), Driver(Variables.Concentration), Driver(Variables.Forcing))
        {
            AgentsWPerM2 = agents.Length == all.Length ? agents : null,
        };
    }

    /// <summary>The mean of year n stands at n − ½ years after the pulse, so whole years lie between two means.</summary>
    private static PulseResponse PulseOf(AnnualSeries excessPpm)
    {
        YearSeries means = excessPpm.ToYearSeries();
        int[] years = [.. means.Years.Where(year => year >= 1)];
        double[] fractions = [.. years.Select(year => means.At(year + 0.5) / (PulseRun.PulseGtC * Units.PpmPerGtC))];
        return new(excessPpm.Model, new([0, .. years], [1, .. fractions]), excessPpm.SourceHashes);
    }
}
