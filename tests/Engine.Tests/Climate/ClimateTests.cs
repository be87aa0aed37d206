using Calibrate.Engine.Benchmarks.Simulation;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Carbon;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Parameters;
using CsCheck;

namespace Calibrate.Engine.Tests.Climate;

public class ClimateTests
{
    /// <summary>F4x, λ, C, C0, γ and an efficacy of one, across the range of the CMIP models.</summary>
    internal static Gen<double[]> TwoLayerValues { get; } = Gen.Select(
        Gen.Double[5, 9], Gen.Double[0.6, 1.8], Gen.Double[4, 10], Gen.Double[50, 300], Gen.Double[0.5, 1.2], (f, l, c, c0, g) => new[] { f, l, c, c0, g, 1 });

    [Fact]
    public void Carbon_mass_is_conserved() =>
        Gen.Select(
            Gen.Double[0.01, 0.08], Gen.Double[0.001, 0.02], Gen.Double[300, 2000], Gen.Double[800, 20_000], Gen.Double[0.25, 5], Gen.Double[-5, 30].Array[100])
            .ForAll(50, sample =>
            {
                (double b12, double b23, double upper, double deep, double step, double[] emissions) = sample;
                CarbonDynamics<Real> carbon = ThreeBox.Model.Bind<Real>([b12, b23, 607, upper, deep], step);
                double[] state = [851, 700, 1800];
                Array.ForEach(emissions, rate => carbon.Step(Real.View(state), rate, 0, 2015));
                Near.Relative(851 + 700 + 1800 + step * emissions.Sum(), state.Sum(), 1e-12);
            });

    [Fact]
    public void Annual_means_are_those_of_Geoffroys_closed_form() => TwoLayerValues.ForAll(30, values =>
    {
        // Geoffroy et al. (2013), Table 1: T = F/λ (1 − Σ a exp(−t/τ)).
        (double forcing, double lambda, double c, double c0, double gamma) = (values[0], values[1], values[2], values[3], values[4]);
        double b = (lambda + gamma) / c + gamma / c0;
        double root = Math.Sqrt(b * b - 4 * lambda * gamma / (c * c0));
        (double fast, double slow) = (2 / (b + root), 2 / (b - root));
        double fastShare = (lambda / c - 1 / slow) / (1 / fast - 1 / slow);
        static double MeanDecay(double tau, int year) => tau * (Math.Exp(-year / tau) - Math.Exp(-(year + 1) / tau));

        (double[] warming, double[] flux) = (new double[150], new double[150]);
        ConcentrationRun.Abrupt4xCo2.AnnualMeans(TwoLayer.Model.Bind(Real.ReadOnlyView(values), 1, Stepping.Exact), 2, Real.View(warming), Real.View(flux));
        for (int year = 0; year < warming.Length; year++)
        {
            double expected = forcing / lambda * (1 - fastShare * MeanDecay(fast, year) - (1 - fastShare) * MeanDecay(slow, year));
            Near.Absolute(expected, warming[year], 1e-10);
            Near.Absolute(forcing - lambda * expected, flux[year], 1e-10);
        }
    });

    [Fact]
    public void The_exact_step_under_a_ramp_is_the_limit_of_short_Euler_steps()
    {
        ClimateModel cdice = Presets.Get("cdice");
        double Final(double step, Stepping stepping) =>
            ConcentrationRun.OnePercentCo2.WarmingAtYearEnds(cdice with { Temperature = cdice.Temperature with { StepYears = step, Stepping = stepping } }, 70)[^1];

        Near.Absolute(Final(0.001, Stepping.Euler), Final(10, Stepping.Exact), 5e-5);
    }

    [Fact]
    public void A_long_period_runs_several_climate_steps()
    {
        ClimateModel climate = Presets.Get("cdice-giss-e2-r");
        (double[] once, double[] fiveTimes) = (climate.InitialState, climate.InitialState);
        climate.Bind<Real>(5).Advance(Real.View(once), 10, new OtherForcing(0.5, 1), 2015);
        for (int year = 0; year < 5; year++)
        {
            climate.Bind<Real>(1).Advance(Real.View(fiveTimes), 10, new OtherForcing(0.5 + 0.1 * year, 0.6 + 0.1 * year), 2015 + year);
        }

        Assert.All(once.Zip(fiveTimes), pair => Near.Relative(pair.Second, pair.First, 1e-13));
    }

    [Fact]
    public void An_unstable_step_is_refused_with_its_cause()
    {
        InputException fault = Assert.Throws<InputException>(() => Set("cdice-giss-e2-r", ("climateStep", 5)));
        Assert.Contains("unstable", fault.Message);
        Assert.Contains("Δt·c1·(λ + c3) = 3.0", fault.Message);
    }

    [Fact]
    public void Setting_DICE_coefficients_turns_one_preset_into_another()
    {
        ClimateModel changed = Set("cdice", ("c1", 0.154), ("C3", 0.55), ("c4", 0.00671), ("f2x", 2.95), ("ECS", 4.55));
        Assert.All(
            Presets.Get("cdice-hadgem2-es").Temperature.Values.ToDictionary(), pair => Near.Relative(pair.Value, changed.Temperature.Values[pair.Key], 1e-12));
    }

    [Fact]
    public void Setting_one_DICE_coefficient_leaves_the_others()
    {
        ParameterValues values = Set("cdice", ("f2x", 4), ("c3", 1)).Temperature.Values;
        Near.AsPrinted("3.250000, 4.000000, 0.137000, 1.000000, 0.006890", TwoLayer.Model.Aliases.Select(alias => alias.Get(values)));
    }

    [Theory]
    [InlineData("ecs", 0, "Allowed: 0.5 to 20 K")]
    [InlineData("ecs", double.NaN, "Allowed: 0.5 to 20 K")]
    [InlineData("b12", -0.1, "Allowed: 0.0001 to 0.9 1/yr")]
    [InlineData("c4", 1e-5, "C0 (which follows from c4)")]
    public void A_value_out_of_range_is_refused(string name, double value, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Set("cdice", (name, value))).Message);

    [Fact]
    public void Two_values_for_one_quantity_are_refused() =>
        Assert.Contains("conflicts", Assert.Throws<InputException>(() => Set("cdice", ("lambda", 1), ("ecs", 2))).Message);

    private static ClimateModel Set(string preset, params (string, double)[] values) => Presets.Get(preset).With(new Overrides(values.ToDictionary()));
}
