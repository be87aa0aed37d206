using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Engine.Tests.Policy;

namespace Calibrate.Engine.Tests.Stochastic;

/// <summary>The expected values are from an independent solver of the paper's equations, in USD per tonne of carbon.</summary>
public class FourStateEconomyTests
{
    [Theory]
    [InlineData(2005, 38.876, 40.255, 0.1540, 808.9, 0.76)]
    [InlineData(2015, 44.058, 46.231, 0.1686, 853.35, 0.9063)]
    [InlineData(2025, 53.670, 56.511, 0.1912, 898.70, 1.0734)]
    [InlineData(2055, 97.670, 102.67, 0.2774, 1040.04, 1.6409)]
    [InlineData(2105, 218.36, 228.58, 0.4608, 1271.98, 2.6129)]
    [InlineData(2205, 788.46, 822.19, 1, 1392.05, 3.6431)]
    public void The_direct_solution_matches_the_reference(int year, double sccStock, double scc, double abatement, double atmosphere, double warming)
    {
        (PolicyPaths paths, int n) = (Annual.Value, year - 2005);
        Near.Relative(sccStock, Units.TonnesCo2PerTonneCarbon * paths.SccStock[n], 1e-3);
        Near.Relative(scc, Units.TonnesCo2PerTonneCarbon * paths.Scc[n], 1e-3);
        Near.Relative(abatement, paths.Abatement[n], 1e-3);
        Near.Relative(atmosphere, paths.Atmosphere[n], 1e-3);
        Near.Relative(warming, paths.Temperature[n], 1e-3);
    }

    [Fact]
    public void Peaks_come_when_the_reference_has_them()
    {
        PolicyPaths paths = Annual.Value;
        Near.Relative(1461.5, paths.Atmosphere.Max(), 1e-3);
        Near.Relative(3.6475, paths.Temperature.Max(), 1e-3);
        Near.Absolute(2174, paths.Year[Array.IndexOf(paths.Atmosphere, paths.Atmosphere.Max())], 1);
        Near.Absolute(2200, paths.Year[Array.IndexOf(paths.Temperature, paths.Temperature.Max())], 1);
        Near.Absolute(2201, paths.Year[Array.IndexOf(paths.Abatement, 1)], 1);
    }

    [Theory]
    [InlineData(0.5, 39.37)]
    [InlineData(2, 37.92)]
    [InlineData(5, 35.32)]
    public void The_step_moves_the_price_as_in_the_reference(double step, double sccStock) =>
        Near.Relative(sccStock, Units.TonnesCo2PerTonneCarbon * Solve(step).SccStock[0], 1e-3);

    private static Lazy<PolicyPaths> Annual { get; } = new(() => Solve(1));

    private static PolicyPaths Solve(double step) => PolicyCase.Of(
        TraegerClimate.AtStep(TraegerClimate.Paper, step),
        FourStateEconomy.Model,
        PolicyRule.Optimal,
        new Overrides(new Dictionary<string, double> { ["step"] = step })).Solved().Paths;
}
