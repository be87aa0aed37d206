using Calibrate.Engine.Analysis;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Benchmarks.Testing;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Tests.Climate;

public class EmulatorTests
{
    private static readonly string[] Temperatures = ["one-layer", "two-layer", "three-layer"];
    private static readonly string[] Carbons = ["three-box", "four-box", "impulse-response", "state-dependent"];

    [Fact]
    public void One_layer_gives_the_annual_means_of_its_closed_form()
    {
        (double[] warming, _, _) = Abrupt(OneLayer.Model, [7, 1.25, 10]);
        Assert.All(warming.Index(), year =>
            Near.Absolute(5.6 * (1 - 8 * (Math.Exp(-year.Index / 8.0) - Math.Exp(-(year.Index + 1) / 8.0))), year.Item, 1e-11));
    }

    [Fact]
    public void Three_layers_store_the_net_flux_whatever_the_efficacy()
    {
        (_, double[] flux, double[] layers) = Abrupt(ThreeLayer.Model, [7, 1.1, 4, 15, 90, 2, 0.8, 1.4]);
        Near.Relative(4 * layers[0] + 15 * layers[1] + 90 * layers[2], flux.Sum(), 1e-11);
    }

    [Fact]
    public void Three_layers_become_two_when_the_upper_pair_is_tied()
    {
        double[] tied = Abrupt(ThreeLayer.Model, [7, 1.1, 3, 5, 90, 1e6, 0.8, 1.4]).WarmingK;
        Assert.All(Abrupt(TwoLayer.Model, [7, 1.1, 8, 90, 0.8, 1.4]).WarmingK.Zip(tied), pair => Near.Absolute(pair.First, pair.Second, 1e-5));
    }

    [Fact]
    public void Four_boxes_conserve_mass_and_settle_in_their_equilibrium_proportions()
    {
        CarbonDynamics<Real> carbon = FourBox.Model.Bind<Real>([0.02, 0.01, 600, 500, 1300, 0.05, 200], 1);
        double[] state = [600, 500, 1300, 200];
        for (int year = 0; year < 5000; year++)
        {
            carbon.Step(Real.View(state), year < 26 ? 10 : 0, 0, 2015);
        }

        Near.AsPrinted("660.0000, 550.0000, 1430.0000, 220.0000", state);
    }

    [Fact]
    public void The_impulse_response_is_the_curve_of_Joos_et_al()
    {
        YearSeries fraction = PulseRun.Simulate(WithCarbon(ImpulseResponse.Model), 300).AirborneFraction;
        Assert.All(BuiltIn.Joos.Get("MMM", "").AirborneFraction(301).Values.Zip(fraction.Values), pair => Near.Absolute(pair.First, pair.Second, 1e-10));
    }

    [Theory]
    [InlineData(0, 32.4)]
    [InlineData(5, 32.4 + 5 * 4.165)]
    [InlineData(19, 97)]
    public void The_state_dependent_response_has_the_integral_that_its_state_asks_for(double warmingK, double integralYears)
    {
        // One step of a century under a unit rate leaves the response's integral in the air.
        double[] state = new double[5];
        StateDependent.Model.Bind(Real.ReadOnlyView(ParameterValues.Defaults(StateDependent.Model.Parameters).Span), 100)
            .Step(Real.View(state), 1, warmingK, 2015);
        Near.Relative(integralYears, state[..4].Sum(), 1e-10);
        Near.Relative(100, state.Sum(), 1e-12);
    }

    [Fact]
    public void Shares_above_one_are_refused() => Assert.Contains(
        "negative share",
        Assert.Throws<InputException>(() => WithCarbon(ImpulseResponse.Model).With(new Overrides(new Dictionary<string, double> { ["a0"] = 0.9 })))
            .Message);

    [Fact]
    public void Every_pair_can_be_tested_analysed_set_and_priced_in_every_economy()
    {
        FitResult[] temperatures =
            [.. Temperatures.Select(model => TemperatureFit.Problem(TemperatureTarget.Cmip5Mean, new() { Model = model }).Estimate())];
        FitResult[] carbons =
            [.. Carbons.Select(model => CarbonFit.Problem(CarbonTarget.Of(BuiltIn.Joos.Get("MMM", "")), new() { Model = model }).Estimate())];
        Assert.All(temperatures.SelectMany(_ => carbons, (temperature, carbon) => (temperature, carbon)), pair =>
        {
            ClimateModel climate = FittedClimate.Of("pair", pair.temperature, pair.carbon, BuiltIn.Benchmarks.HistoricalEmissionsGtCPerYear);
            Assert.Empty(climate.FailedFits);
            Assert.All(new FourTests(BuiltIn.Benchmarks, new()).Run(climate).Tests.SelectMany(test => test.Judgements), one =>
                Assert.True(double.IsFinite(one.Value)));
            Near.Absolute(1, Timescales.Of(climate).Carbon.Sum(mode => mode.Share), 1e-9);

            string[] names = [.. new Emulator[] { climate.Carbon.Model, climate.Temperature.Model }
                .SelectMany(model => model.Settable).Select(one => one.Name)];
            Assert.Distinct(names, StringComparer.OrdinalIgnoreCase);
            Near.Relative(4, climate.With(new Overrides(new Dictionary<string, double> { ["ecs"] = 4, ["f2x"] = 3.9 })).EquilibriumSensitivityK, 1e-12);

            // All are fits to the same data, so each should price carbon somewhat as cdice does.
            Assert.All(EconomyCatalogue.All.Entries, economy => Assert.InRange(Scc(climate, economy) / Scc(Presets.Get("cdice"), economy), 0.6, 1.6));
        });
    }

    private static double Scc(ClimateModel climate, EconomyModel economy) =>
        PolicySolver.Solve(PolicyCase.Of(climate, economy, PolicyRule.Optimal, new Overrides(new Dictionary<string, double> { ["step"] = 5 })))
            .Scc ?? double.NaN;

    private static ClimateModel WithCarbon(CarbonModel model) =>
        Presets.Get("cdice") with { Carbon = new(model, ParameterValues.Defaults(model.Parameters), 1, Stepping.Exact, [120, 80, 35, 10]) };

    private static (double[] WarmingK, double[] NetFlux, double[] Layers) Abrupt(TemperatureModel model, double[] values)
    {
        TemperatureDynamics<Real> dynamics = model.Bind(Real.ReadOnlyView(values), 1, Stepping.Exact);
        double[] layers = new double[model.States.Count];
        Forcing<Real> forcing = new(2, values[0]);
        (Real Warming, Real Flux)[] years = [.. Enumerable.Range(0, 100).Select(_ => dynamics.StepAndAverage(Real.View(layers), forcing, forcing, 0))];
        return ([.. years.Select(year => year.Warming.Value)], [.. years.Select(year => year.Flux.Value)], layers);
    }
}
