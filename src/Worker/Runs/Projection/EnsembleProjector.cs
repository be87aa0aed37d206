using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Constraining;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Runs.Projection;

/// <summary>Drives every member through its own history, and from there with a scenario.</summary>
internal sealed class EnsembleProjector(ConstrainedEnsemble ensemble, RunContext context, List<string> warnings)
{
    private const int FirstYear = 1850;
    private const string MiddleScenario = "ssp245";

    private readonly ProjectionSettings settings = context.Specification.Projection;

    /// <summary>Null if the scenario lacks this driver, or says nothing of the future.</summary>
    public ProjectedPath? Project(Scenario scenario, ScenarioDriver driver)
    {
        if (scenario.Series(driver) is not YearSeries given || scenario.Name == ExperimentNames.Historical)
        {
            return null;
        }

        int known = ensemble.History.LastYear;
        if (given.Years[^1] <= known)
        {
            warnings.Add(
                $"{scenario.Name} {Json.NameOf(driver)}: not run on {ensemble.Name}, which follows its own history "
                    + $"up to {known}.");
            return null;
        }

        int last = Math.Min(settings.LastYear, given.Years[^1]);
        Drivers drivers = driver == ScenarioDriver.Forcing
            ? Drivers.OfTotal(ensemble.History, given.Map(forcing => forcing / Ar6.ScaleOfForcing(scenario.Name)), last)
            : Drivers.Of(ensemble.History, WithAgents(scenario, last), last);
        (MemberPaths warming, MemberPaths? ppm) = driver == ScenarioDriver.Emissions
            ? ensemble.ByEmissions(drivers, context.Cancellation)
            : (ensemble.Warming(drivers, context.Cancellation), (MemberPaths?)null);
        Band warmingK = warming.From(settings.BaseWindow()).BandOver(FirstYear, last);
        Band? concentration = ppm?.BandOver(FirstYear, last);
        return new(ensemble.Name, scenario.Name, driver, warmingK.Years, warmingK.P50, concentration?.P50)
        {
            WarmingPercentiles = warmingK,
            ConcentrationPercentiles = concentration,
        };
    }

    private Scenario WithAgents(Scenario scenario, int lastYear)
    {
        if (scenario.AgentsWPerM2 is null && !BuiltIn.Ssps.ContainsKey(scenario.Name))
        {
            warnings.Add(
                $"{scenario.Name} gives no forcing by agent, so on its CO2 {ensemble.Name} takes that of "
                    + $"{Experiments.Title(MiddleScenario)}.");
        }

        IReadOnlyList<YearSeries> agents =
            scenario.AgentsWPerM2 ?? BuiltIn.Ssps.GetValueOrDefault(
                scenario.Name, BuiltIn.Ssps[MiddleScenario]).AgentsWPerM2!;
        if (agents[0].Years[^1] + History.BlockYears < lastYear)
        {
            warnings.Add(
                $"In {scenario.Name}, the forcing of agents besides CO2 is held at its value of {agents[0].Years[^1]} "
                    + "from then on.");
        }

        return scenario with { AgentsWPerM2 = agents };
    }
}
