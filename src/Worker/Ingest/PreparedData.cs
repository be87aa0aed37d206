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

/// <summary>The user's data in the forms that the engine takes.</summary>
internal sealed record PreparedData(
    IReadOnlyList<ModelRun> Runs,
    IReadOnlyList<Scenario> Scenarios,
    IReadOnlyList<AnnualSeries> Observations,
    IReadOnlyList<PulseResponse> Pulses,
    IReadOnlyList<SkippedRun> Skipped,
    IReadOnlyList<string> Warnings)
{
    /// <remarks><see cref="Warnings"/> are those of this step alone; the data set keeps its own.</remarks>
    public static PreparedData From(DataSet data, IngestSettings settings)
    {
        ILookup<string, AnnualSeries> byRole = data.Series.ToLookup(series => series.Experiment switch
        {
            ExperimentNames.Observed or Experiments.Pulse => series.Experiment,
            _ => Variables.IsDriver(series.Variable) ? "driver" : "run",
        });
        var runs = new RunBuilder([.. byRole["run"]], BasePeriod.Parse(settings.BasePeriod));
        return new(
            runs.Runs,
            [.. byRole["driver"].GroupBy(series => series.Experiment).SelectMany(ScenariosOf)],
            [.. byRole[ExperimentNames.Observed]],
            [.. byRole[Experiments.Pulse].Where(series => series.Variable == Variables.Concentration).Select(PulseOf)],
            runs.Skipped,
            runs.Warnings);
    }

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
        return new(name, Driver(Variables.Emissions), Driver(Variables.Concentration), Driver(Variables.Forcing));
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
