namespace Calibrate.Engine.Benchmarks;

/// <summary>What climates are fitted to and tested against.</summary>
/// <param name="Description">Which models these are, for the report.</param>
/// <param name="Ensembles">By experiment.</param>
/// <param name="Scenarios">By experiment.</param>
internal sealed record BenchmarkSet(string Description, IReadOnlyDictionary<string, Ensemble> Ensembles, IReadOnlyDictionary<string, Scenario> Scenarios)
{
    /// <summary>A word for the models, such as CMIP6.</summary>
    public string Name { get; init; } = "CMIP5";

    /// <summary>The scenarios that the models ran.</summary>
    public IReadOnlyList<string> TestedScenarios { get; init; } = Experiments.Rcps;

    public IReadOnlyList<string> EnsembleExperiments => ExperimentsWith(TestedScenarios);

    public static IReadOnlyList<string> ExperimentsWith(IEnumerable<string> scenarios) =>
        [Experiments.Abrupt4xCo2, Experiments.OnePercentCo2, .. scenarios];

    /// <summary>The emissions that climates are spun up on: RCP8.5, which is the historical record until 2005.</summary>
    public YearSeries HistoricalEmissionsGtCPerYear => Scenarios[Experiments.Rcp85].EmissionsGtCPerYear!;

    /// <summary>Takes each driver that the user supplied for the whole of the tests' span, and keeps the rest.</summary>
    public BenchmarkSet WithDrivers(IReadOnlyList<Scenario> supplied)
    {
        static YearSeries? Whole(YearSeries? series) => series?.Covers(Protocol.Scenario.Span.First, Protocol.Scenario.Span.Last) == true ? series : null;

        Dictionary<string, Scenario> scenarios = new(Scenarios);
        List<string> replaced = [];
        foreach (Scenario given in supplied.Where(scenario => Scenarios.ContainsKey(scenario.Name)))
        {
            Scenario own = scenarios[given.Name];
            scenarios[given.Name] = own with
            {
                EmissionsGtCPerYear = Whole(given.EmissionsGtCPerYear) ?? own.EmissionsGtCPerYear,
                ConcentrationPpm = Whole(given.ConcentrationPpm) ?? own.ConcentrationPpm,
                TotalForcingWPerM2 = Whole(given.TotalForcingWPerM2) ?? own.TotalForcingWPerM2,
                ForcingAtMarksWPerM2 = Whole(given.TotalForcingWPerM2) ?? own.ForcingAtMarksWPerM2,
                AgentsWPerM2 = Whole(given.AgentsWPerM2?[0]) is null ? own.AgentsWPerM2 : given.AgentsWPerM2,
            };
            if (scenarios[given.Name] != own)
            {
                replaced.Add(given.Name);
            }
        }

        return replaced.Count == 0
            ? this
            : this with { Scenarios = scenarios, Description = $"{Description} Drivers of {string.Join(", ", replaced)} from the files supplied." };
    }

    /// <summary>Takes each experiment's ensemble from these runs where at least two models cover it.</summary>
    public BenchmarkSet WithEnsembles(IReadOnlyList<ModelRun> runs, string field)
    {
        Ensemble[] supplied =
            [.. EnsembleExperiments.Select(experiment => Ensemble.Of(experiment, runs)).OfType<Ensemble>().Where(ensemble => ensemble.ModelCount > 1)];
        if (supplied.Length == 0)
        {
            throw new InputException(field, $"the data hold no two models that cover any of {string.Join(", ", EnsembleExperiments)}.");
        }

        return this with
        {
            Name = "the models supplied",
            Ensembles = supplied.UnionBy(Ensembles.Values, ensemble => ensemble.Experiment).ToDictionary(ensemble => ensemble.Experiment),
            Description = $"Models supplied for {string.Join(", ", supplied.Select(ensemble => $"{ensemble.Experiment} ({ensemble.ModelCount})"))}. Otherwise: {Description}",
        };
    }
}
