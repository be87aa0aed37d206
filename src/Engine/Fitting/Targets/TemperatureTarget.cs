using Calibrate.Engine.Benchmarks;

namespace Calibrate.Engine.Fitting.Targets;

/// <summary>Warming by calendar year, from any zero, with the CO2 that drove it.</summary>
/// <param name="Experiment">As weights name it: scenarios or observations.</param>
internal sealed record WarmingRecord(string Experiment, string Name, YearSeries WarmingK, YearSeries ConcentrationPpm)
{
    /// <summary>Null where other forcing is taken as a share of that of CO2.</summary>
    public YearSeries? NonCo2WPerM2 { get; init; }

    /// <param name="warmingOf">Null for a scenario that was not run.</param>
    public static WarmingRecord[] OfScenarios(BenchmarkSet drivers, Func<string, YearSeries?> warmingOf) =>
    [
        .. from name in drivers.TestedScenarios
           let warming = warmingOf(name)
           where warming is not null
           let scenario = drivers.Scenarios[name]
           select new WarmingRecord(FitExperiment.Scenarios, Experiments.Title(name), warming, scenario.ConcentrationPpm!)
           {
               NonCo2WPerM2 = scenario.NonCo2WPerM2(),
           },
    ];
}

/// <summary>The runs of one climate model, or of an ensemble's mean, that a temperature model is fitted to or compared with.</summary>
/// <param name="PublishedAs">Its row in the table of Geoffroy et al.</param>
internal sealed record TemperatureTarget(string Name, string Kind, ModelRun Abrupt, ModelRun? OnePercent, string? PublishedAs)
{
    public static TemperatureTarget Cmip5Mean
    {
        get
        {
            IReadOnlyDictionary<string, Ensemble> cmip5 = BuiltIn.Benchmarks.Ensembles;
            return MeanOf("CMIP5-mean", cmip5[Experiments.Abrupt4xCo2], cmip5[Experiments.OnePercentCo2]) with
            {
                PublishedAs = "MMM",
                Records = WarmingRecord.OfScenarios(BuiltIn.Benchmarks, rcp => cmip5[rcp].WarmingK.Means()),
            };
        }
    }

    public IReadOnlyList<WarmingRecord> Records { get; init; } = [];

    /// <summary>Doubled and halved CO2.</summary>
    public IReadOnlyList<ModelRun> OtherSteps { get; init; } = [];

    public static TemperatureTarget MeanOf(string name, Ensemble abrupt, Ensemble? onePercent) =>
        new(name, $"mean of {abrupt.ModelCount} models' output", abrupt.MeanRun(name), onePercent?.MeanRun(name), null);
}
