using Calibrate.Engine;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Constraining;
using Calibrate.Engine.Numerics;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Runs.Projection;

/// <summary>Drives climates with scenarios, and puts observations on the same base period.</summary>
internal sealed class Projector(RunContext context)
{
    private const int MostScenariosUnasked = 24;

    private readonly ProjectionSettings settings = context.Specification.Projection;
    private readonly YearWindow baseWindow = context.Specification.Projection.BaseWindow();
    private readonly List<string> warnings = [];
    private readonly List<(int Year, string Name)> lateStarts = [];

    public Projections Run(IReadOnlyList<ClimateModel> climates, params IReadOnlyList<ConstrainedEnsemble> ensembles)
    {
        List<ProjectedPath> paths = [];
        foreach (Scenario scenario in Scenarios(ensembles.Count > 0))
        {
            foreach (ScenarioDriver driver in settings.Drivers.Distinct())
            {
                context.Cancellation.ThrowIfCancellationRequested();
                paths.AddRange(
                    ensembles.Select(
                        one => new EnsembleProjector(one, context, warnings)
                            .Project(scenario, driver)).OfType<ProjectedPath>());
                if (climates.Count > 0 && WithHistory(scenario, driver) is { } values)
                {
                    paths.AddRange(climates.Select(climate => Project(climate, scenario.Name, driver, values)).OfType<ProjectedPath>());
                }
            }
        }

        warnings.AddRange(lateStarts.GroupBy(start => start.Year, start => start.Name, (year, names) =>
            $"Before {year}, the built-in history (RCP8.5 from 2005) stands in for: {string.Join(", ", names)}. Add a historical series to replace it."));
        ObservedPath[] observed = [.. context.Prepared.Observations.Select(Observed).OfType<ObservedPath>()];
        return new(baseWindow.ToString(), paths, observed, [.. warnings.Distinct()]);
    }

    private Scenario[] Scenarios(bool hasEnsemble)
    {
        IReadOnlyList<Scenario> supplied =
            [.. context.Prepared.Scenarios.Where(one => !hasEnsemble || one.Name != ExperimentNames.Historical)];
        Scenario[] ssps = [.. Experiments.Ssps.Select(ssp => BuiltIn.Ssps[ssp])];
        Scenario[] builtIn = [.. Experiments.Rcps.Select(rcp => BuiltIn.Benchmarks.Scenarios[rcp])];
        if (settings.Scenarios is { Count: > 0 } names)
        {
            Scenario[] all = [.. supplied.UnionBy([.. builtIn, .. ssps], scenario => scenario.Name)];
            return [.. names.Select(name => Array.Find(all, scenario => Variables.Key(scenario.Name) == Variables.Key(name))
                ?? throw InputException.Unknown("projection.scenarios", name, all.Select(scenario => scenario.Name).Take(100))).Distinct()];
        }

        // The built-in ones must not stand in for a scenario that was refused.
        if (supplied.Count == 0 && context.Prepared.SkippedScenarios is [var refused, ..])
        {
            throw new InputException("data", $"the scenario {refused.Experiment} cannot be used. {refused.Reason}");
        }

        warnings.AddRange(context.Prepared.SkippedScenarios.Select(one => $"{one.Experiment} is left out. {one.Reason}"));
        if (supplied.Count > MostScenariosUnasked)
        {
            warnings.Add($"Of the {supplied.Count} scenarios in the data only the first {MostScenariosUnasked} were run. Name others in projection.scenarios.");
        }

        Scenario[] usual = hasEnsemble ? ssps : builtIn;
        return supplied.Count > 0
            ? [.. supplied.Take(MostScenariosUnasked).OrderBy(scenario => scenario.Name, StringComparer.Ordinal)]
            : usual;
    }

    /// <summary>A scenario that starts late follows RCP8.5 until then, which is the historical record up to 2005.</summary>
    private YearSeries? WithHistory(Scenario scenario, ScenarioDriver driver)
    {
        if (scenario.Series(driver) is not { Years: [int first, ..] } given)
        {
            return null;
        }

        string name = $"{scenario.Name} {Json.NameOf(driver)}";
        if (given.Years[^1] < baseWindow.Last || first > settings.LastYear)
        {
            warnings.Add($"{name}: not run, as its years {first}–{given.Years[^1]} do not reach into {baseWindow.Last}–{settings.LastYear}. Give calendar years.");
            return null;
        }

        if (first <= EmissionsRun.StartYear)
        {
            return given;
        }

        YearSeries history = BuiltIn.Benchmarks.Scenarios[Experiments.Rcp85].Series(driver)!;
        int[] earlier = [.. Enumerable.Range(history.Years[0], first - history.Years[0])];
        lateStarts.Add((first, name));
        return new([.. earlier, .. given.Years], [.. earlier.Select(year => history.At(year)), .. given.Values]);
    }

    private ProjectedPath? Project(ClimateModel climate, string scenario, ScenarioDriver driver, YearSeries values)
    {
        values = driver == ScenarioDriver.Forcing ? OnItsScale(climate, scenario, values) : values;
        (YearSeries? ppm, YearSeries warming) = ScenarioRun.Simulate(climate, driver, values, Math.Min(settings.LastYear, values.Years[^1]));
        if (!warming.Values.All(double.IsFinite))
        {
            warnings.Add($"{climate.Name} has no finite warming on the {Json.NameOf(driver)} of {scenario}, and is left out there.");
            return null;
        }

        double zero = baseWindow.MeanOf(warming);
        return new(climate.Name, scenario, driver, warming.Years, warming.Map(value => value - zero).Values, ppm?.Values);
    }

    // A fit's feedback was found together with its own F2x, so forcing on another scale warms it by the wrong amount.
    private YearSeries OnItsScale(ClimateModel climate, string scenario, YearSeries forcingWPerM2)
    {
        (double own, double published) =
            (climate.BindTemperature<Real>().DoublingForcingWPerM2.Value, Ar6.ScaleOfForcing(scenario));
        string scales = $"Published forcing takes doubled CO2 as {published} W/m² "
            + $"({(published == Ar6.DoublingForcingWPerM2 ? "AR6" : "the RCPs; AR6 has 3.93")}), "
            + $"and {climate.Name} as {own:F2}.";
        if (settings.ScaleForcing)
        {
            warnings.Add($"{scales} Its runs on total forcing are scaled by {own / published:F3}.");
            return forcingWPerM2.Map(forcing => own / published * forcing);
        }

        warnings.Add($"{scales} Its runs on total forcing mix the two, which moves their warming by {100 * (published / own - 1):+0;−0;0} %. "
            + "--scale-forcing (projection.scaleForcing) puts the forcing on its scale.");
        return forcingWPerM2;
    }

    private ObservedPath? Observed(AnnualSeries series)
    {
        if (series.Unit != "K")
        {
            return series.Variable == Variables.Concentration ? new(series.Model, series.Unit, series.Years, series.Values) : null;
        }

        YearSeries reference = series.ToYearSeries().Between(baseWindow.First, baseWindow.Last);
        if (reference.Years.Length == 0)
        {
            warnings.Add($"{series.Model} is not drawn, as it has no year in {baseWindow}. Set projection.basePeriod to years that it covers.");
            return null;
        }

        if (!baseWindow.IsCoveredBy(reference))
        {
            warnings.Add($"{series.Model} is measured from {reference.Years[0]}–{reference.Years[^1]}, the part of {baseWindow} that it covers.");
        }

        double zero = reference.Values.Average();
        return new(series.Model, series.Unit, series.Years, [.. series.Values.Select(value => value - zero)]);
    }
}
