using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Engine.Uncertainty;

namespace Calibrate.Engine.Tests.Uncertainty;

internal static class Priced
{
    public static YearSeries Emissions => BuiltIn.Benchmarks.HistoricalEmissionsGtCPerYear;

    public static Pricing In(string economy, PolicyRule policy = PolicyRule.Optimal) =>
        new(EconomyCatalogue.All.Get(economy, ""), policy, new(), new Dictionary<string, double>());

    public static ClimateModel Fitted(string temperature = "two-layer", string carbon = "three-box") => FittedClimate.Of(
        "fitted", TemperatureFit.Run(TemperatureTarget.Cmip5Mean, new() { Model = temperature }), CarbonFit.Run(new CarbonFitSettings { Model = carbon }), Emissions);

    /// <summary>From a cold start, as `scc --set` does it.</summary>
    public static double Scc(ClimateModel climate, Pricing pricing) =>
        PolicySolver.Solve(pricing.CaseFor(climate.With(new Overrides(pricing.Set)))).Scc!.Value;
}
