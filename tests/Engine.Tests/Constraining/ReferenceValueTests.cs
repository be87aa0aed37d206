using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Constraining;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Engine.SocialCost;
using Calibrate.Engine.Uncertainty;
using static Calibrate.Engine.Tests.Constraining.Ensembles;

namespace Calibrate.Engine.Tests.Constraining;

/// <summary>
/// The values that an independent implementation reached, at the tolerances of the specification's sections 3 and 7.
/// </summary>
public class ReferenceValueTests
{
    private static readonly Lazy<Replayed> Past = new(() => Replayed.Of(Usual, CancellationToken.None));

    [Theory]
    [InlineData("Warming", "0.92, 1.07, 1.18", 0.02)]
    [InlineData("Energy", "362, 476, 586", 15)]
    [InlineData("Aerosol", "-1.99, -1.31, -0.59", 0.05)]
    [InlineData("Ecs", "2.00, 3.00, 5.05", 0.15)]
    [InlineData("Tcr", "1.22, 1.80, 2.40", 0.05)]
    public void The_targets_are_met(string quantity, string reached, double tolerance) =>
        Within(reached, Constrainer.Usual.Reached(Enum.Parse<Constraint>(quantity)), tolerance);

    [Theory]
    [InlineData("ssp119", "0.18, 0.57, 1.12", "0.15, 0.54, 1.11", "387, 390, 394")]
    [InlineData("ssp126", "0.45, 0.94, 1.61", "0.38, 0.85, 1.54", "425, 433, 441")]
    [InlineData("ssp245", "1.16, 1.84, 2.74", "1.01, 1.67, 2.58", "539, 562, 588")]
    [InlineData("ssp370", "1.89, 2.71, 3.74", "1.69, 2.47, 3.46", "729, 782, 837")]
    [InlineData("ssp585", "2.33, 3.43, 4.81", "2.09, 3.18, 4.60", "930, 1019, 1111")]
    public void Each_SSP_warms_as_in_the_reference_and_in_AR6(
        string ssp, string byConcentrations, string byEmissions, string ppm)
    {
        var outlook = Outlook.Of(Usual, BuiltIn.Ssps[ssp], Cancellation);
        Within(byConcentrations, outlook, 0.08, 0.15);
        Within($"{outlook.Assessed.P5},{outlook.Assessed.P50},{outlook.Assessed.P95}", outlook, 0.15, 0.30);
        Within(byEmissions, outlook.FromEmissions, 0.08, 0.15);
        Within(ppm, outlook.Co2In2100, 0.02 * double.Parse(ppm.Split(',')[0]));
    }

    [Fact]
    public void The_observations_alone_find_AR6s_sensitivities()
    {
        Constrained found = WithTargets("ecs=none", "tcr=none");
        Within("1.90, 3.01, 5.21", found.Reached(Constraint.Ecs), 0.3);
        Within("1.35, 1.79, 2.39", found.Reached(Constraint.Tcr), 0.1);
    }

    // The upper tail rests on large weights, and with the usual draws it moves by 30 ZJ among five seeds.
    [Fact]
    public void The_other_targets_find_the_energy_gained()
    {
        ConstrainSettings settings =
            new() { Draws = 1_000_000, Target = new Dictionary<string, string> { ["energy"] = Target.LeftOut } };
        Within("329, 445, 624", With(settings).Reached(Constraint.Energy), 25);
    }

    [Fact]
    public void Observations_up_to_2004_foretell_2024()
    {
        var past = Replayed.Of(With(new() { LastYear = 2004 }).Ensemble, Cancellation);
        Within("0.98, 1.28, 1.58", past.WarmingK.SpreadOver(new(2015, 2024)), 0.05);
        Within("419.4, 423.7, 428.4", past.ConcentrationPpm.In(2024), 1.5);
    }

    [Theory]
    [InlineData(1995, 2014, "0.69, 0.82, 0.96")]
    [InlineData(2011, 2020, "0.92, 1.11, 1.27")]
    [InlineData(2015, 2024, "1.01, 1.23, 1.42")]
    public void Past_warming_is_the_references(int first, int last, string reached) =>
        Within(reached, Past.Value.WarmingK.SpreadOver(new(first, last)), 0.03);

    [Theory]
    [InlineData(1900, 292.8)]
    [InlineData(1960, 319.3)]
    [InlineData(2000, 369.1)]
    [InlineData(2015, 401.3)]
    public void Past_CO2_is_the_references(int year, double ppm) =>
        Near.Absolute(ppm, Past.Value.ConcentrationPpm.In(year).P50, 1);

    [Fact]
    public void Every_members_sinks_are_solved_for_the_CO2_of_2024()
    {
        Assert.All(Past.Value.ConcentrationPpm.MeanOver(new(2024, 2024)), ppm => Near.Absolute(422.79, ppm, 0.1));
        Within("26.0, 31.2, 35.4", Spread.Of(Usual.Column("r0")), 1);
    }

    [Fact]
    public void A_thousand_gigatonnes_warm_as_in_the_reference()
    {
        double[] Tcre(double[] member)
        {
            WarmingRun<Real> warming =
                new(Usual.Emulator, ClimatePrior.CapacitiesOf(Usual.Emulator), Real.Constants<Real>(member));
            CarbonRun<Real> carbon = new(member[^3], member[^2], member[^1]);
            (Real kelvin, double[] noAgents) = (0.0, new double[Ar6.AgentScales.Count]);
            for (int year = 0; year < 100; year++)
            {
                kelvin = warming.Step(Math.Log2(carbon.StepPpm(10, kelvin).Value / Ar6.PreIndustrialPpm), noAgents);
            }

            return [kelvin.Value];
        }

        Within("1.00, 1.48, 2.04", Spread.Of(Usual.Members.SelectMany(Tcre)), 0.08);
    }

    [Theory]
    [InlineData(2015, "0.90, 1.08, 1.24", "0.05, 0.12, 0.28", 851)]
    [InlineData(2025, "1.13, 1.40, 1.64", "0.08, 0.18, 0.37", 902)]
    public void Each_member_has_its_own_state(int year, string surfaceK, string deepK, double atmosphereGtC)
    {
        ClimateModel[] climates = Usual.Climates(year, Cancellation);
        Within(surfaceK, Spread.Of(climates.Select(one => one.Temperature.InitialState[0])), 0.05);
        Within(deepK, Spread.Of(climates.Select(one => one.Temperature.InitialState[^1])), 0.05);
        var atmosphere =
            Spread.Of(climates.Select(one => one.BindCarbon<Real>().AtmosphereGtC(Real.View(one.InitialState)).Value));
        Near.Absolute(atmosphereGtC, atmosphere.P50, 2);
    }

    [Fact]
    public void The_SCC_of_2015_is_the_references()
    {
        Pricing pricing = new(EconomyCatalogue.Annual, PolicyRule.Optimal, new(), new Dictionary<string, double>());
        EnsembleScc scc = new EnsemblePrice(Usual, pricing, Cancellation).AtOwnOptimum();
        Near.Absolute(10, scc.P5, 2);
        Near.Absolute(22, scc.P50, 2.5);
        Near.Absolute(38, scc.P95, 6);
    }

    // The social-cost specification: the independent values for the ensemble, and RFF's Explorer, both at the tolerance
    // for the Explorer.
    [Theory]
    [InlineData("Co2", 168.6, 183.6)]
    [InlineData("Ch4", 2311, 2158)]
    [InlineData("N2o", 57320, 55505)]
    public void The_modular_costs_of_2020_are_near_the_Explorers(string name, double independent, double explorer)
    {
        Gas gas = Enum.Parse<Gas>(name);
        SocialCostCase question = new(ClimateMember.AllOf(Usual, Cancellation)) { Gases = [gas] };
        double ours = new SocialCostSolver().Solve(question).Value(gas, 2020, 0.02).UsdPerTonne;
        Near.Relative(explorer, ours, 0.15);
        Near.Relative(independent, ours, 0.05);
    }
}
