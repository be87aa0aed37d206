using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Tests.Policy;

public class PolicySettingsTests
{
    [Theory]
    [InlineData("Quadratic", 3, 1 - 0.00236 * 9)]
    [InlineData("Ratio", 3, 1 / (1 + 0.00236 * 9))]
    [InlineData("HowardSterner", 3, 1 - 0.007438 * 9)]
    [InlineData("Weitzman", 6, 0.5)]
    [InlineData("Weitzman", 12, 0.01)]
    public void Each_damage_function_leaves_its_published_share(string function, double warmingK, double share) =>
        Near.Absolute(share, Case(new() { Damages = Enum.Parse<DamageFunction>(function) }).Economy.Damage.NetShareOfOutput<Real>(0, warmingK).Value, 2e-4);

    [Fact]
    public void The_users_coefficients_replace_a_functions_own()
    {
        Overrides set = new(new Dictionary<string, double> { ["damage"] = 0.001, ["damageLinear"] = 0.01, ["damageExponent"] = 3, ["tippingTemperature"] = 8, ["tippingExponent"] = 4 });
        Damage damage = PolicyCase.Of(Presets.Get("cdice"), EconomyCatalogue.Annual, PolicyRule.Optimal, set, DamageFunction.Weitzman).Economy.Damage;
        Near.Relative(0.9 / (1 + 0.04 + 0.064 + 0.0625), damage.NetShareOfOutput<Real>(0.1, 4).Value, 1e-12);
        Assert.Equal("1/(1 + 0.01 T + 0.001 T^3 + (T/8)^4)", damage.Formula);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_optimal_path_given_back_has_the_optimal_welfare(bool asPrice)
    {
        PolicyResult best = Case(new()).Solved();
        Dictionary<string, double> path = best.Paths.Year.Zip(asPrice ? best.Paths.CarbonPrice : best.Paths.Abatement)
            .ToDictionary(point => $"{point.First}", point => point.Second);
        PolicyResult given = Case(asPrice ? new() { CarbonPrice = path } : new() { Abatement = path }, PolicyRule.Given).Solved();
        Near.AsPrinted("4517.31468", given.Welfare!.Value);
        Near.Relative(best.Scc!.Value, given.Scc!.Value, 1e-6);
    }

    [Fact]
    public void A_given_price_runs_between_its_years_and_holds_outside_them()
    {
        PolicyPaths paths = Case(new() { CarbonPrice = new Dictionary<string, double> { ["2040"] = 100, ["2020"] = 20 } }, PolicyRule.Given).Solved().Paths;
        Near.AsPrinted("20.00, 20.00, 40.00, 60.00, 80.00, 100.00, 100.00", paths.CarbonPrice.Take(7));
    }

    [Fact]
    public void A_forcing_series_that_repeats_the_ramp_gives_its_SCC_and_a_higher_one_more()
    {
        double Scc(double last) => Case(new() { NonCo2Series = new Dictionary<string, double> { ["2015"] = 0.5, ["2100"] = last } }).Solved().Scc!.Value;

        Near.Relative(30.6967, Scc(1), 2e-4);
        Assert.True(Scc(2) > 1.05 * Scc(1));
    }

    [Theory]
    [InlineData("dice-2016r", "Off", 1)]
    [InlineData("annual", "On", 1.2)]
    public void Negative_emissions_can_be_turned_either_way(string economy, string permission, double mostAbatement)
    {
        PolicyPaths paths = Case(new() { NegativeEmissions = Enum.Parse<Permission>(permission) }, economy: economy).Solved().Paths;
        Near.Absolute(mostAbatement, paths.Abatement.Max(), 1e-12);
        Assert.True(paths.Temperature.Min() > -1e-6);
    }

    [Theory]
    [InlineData("next year", 0.5, "whole year")]
    [InlineData("2050", 1.1, "Allowed then: up to 1")]
    public void A_bad_path_is_refused(string year, double abatement, string cause) => Assert.Contains(
        cause, Assert.Throws<InputException>(() => Case(new() { Abatement = new Dictionary<string, double> { [year] = abatement } }, PolicyRule.Given)).Message);

    private static PolicyCase Case(PolicySettings settings, PolicyRule policy = PolicyRule.Optimal, string economy = "dice-2016r") =>
        settings.CaseFor(Presets.Get("dice-2016r"), EconomyCatalogue.All.Get(economy, "economy"), policy, Overrides.None);
}
