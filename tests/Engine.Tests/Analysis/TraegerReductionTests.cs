using Calibrate.Engine.Analysis.Simplification.Traeger;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Engine.Tests.Policy;

namespace Calibrate.Engine.Tests.Analysis;

public class TraegerReductionTests
{
    [Fact]
    public void A_climate_of_the_same_form_is_recovered()
    {
        Dictionary<string, double> truth = new() { ["removalStart"] = 0.02, ["removalEnd"] = 0.003, ["warmingSpeed"] = 0.05, ["oceanGap"] = 1.5 };
        ClimateModel climate = TraegerClimate.Paper.With(new Overrides(truth));
        var full = PolicyCase.Of(climate, FourStateEconomy.Model, PolicyRule.Optimal, Overrides.None);

        ClimateModel fitted = TraegerReduction.Fit(full, full.Solved()).Climate;

        Dictionary<string, double> found = new([.. fitted.Carbon.Values.ToDictionary(), .. fitted.Temperature.Values.ToDictionary()]);
        Assert.All(truth, pair => Near.Relative(pair.Value, found[pair.Key], 1e-5, pair.Key));
    }

    [Theory]
    [InlineData("cdice", "annual")]
    [InlineData("cdice-2023-hadgem2-es", "annual")]
    [InlineData("cdice-giss-e2-r", "annual")]
    [InlineData("dice-2016r", "dice-2016r")]
    public void The_reduction_gives_the_optimal_price_of_the_full_climate(string climate, string economy)
    {
        PolicyCase full = Cases.Of(climate, economy, PolicyRule.Optimal);
        PolicyResult exact = full.Solved();

        var reduction = TraegerReduction.Fit(full, exact);

        PolicyResult reduced = (full with { Climate = reduction.Climate }).Solved();
        Assert.All(Enumerable.Range(0, exact.Paths.Year.Count(year => year <= 2100)), n =>
            Near.Relative(exact.Paths.Scc[n], reduced.Paths.Scc[n], 0.05));
        Near.Absolute(100 * (reduced.Paths.Scc[0] / exact.Paths.Scc[0] - 1), reduction.Errors.SccError!.Value, 1e-9);
        Assert.Null(Stability.Fault(reduction.Climate));
    }
}
