using Calibrate.Engine.Analysis;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.Numerics.Control;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;

namespace Calibrate.Engine.Tests.Policy;

public class Dice2023Tests
{
    private static readonly ClimateModel Published = Dice2023Climate.Published;

    public static TheoryData<string> ReachableScenarios => [.. Dice2023Scenario.Names.Where(name => name != "limit-1.5c")];

    [Theory]
    [MemberData(nameof(ReachableScenarios))]
    public void Whole_paths_match_GAMS(string scenario)
    {
        IReadOnlyList<Dictionary<string, string>> gams = SharedData.Rows($"reference/dice-2023-gams/{scenario}.csv");
        PolicyResult solve = Dice2023.CaseOf(Published, scenario).Solved();
        PolicyPaths ours = solve.Paths;
        Assert.Equal(gams.Select(row => double.Parse(row["year"])), ours.Year);
        foreach ((int n, Dictionary<string, string> row) in gams.Index())
        {
            double Gams(string column) => double.Parse(row[column]);

            Near.Relative(Gams("scc"), ours.SccAsGams![n], 1e-4, $"SCC as GAMS prints it in {row["year"]}");
            Near.Absolute(Gams("abatement"), ours.Abatement[n], 1e-4, $"abatement in {row["year"]}");
            Near.Absolute(Gams("saving"), ours.Saving[n], 1e-4, $"saving in {row["year"]}");
            Near.Absolute(Gams("temperature"), ours.Temperature[n], 1e-4, $"warming in {row["year"]}");
            Near.Relative(Gams("atmosphere"), ours.Atmosphere[n], 1e-4, $"atmosphere in {row["year"]}");
            Near.Relative(Gams("consumption"), ours.Consumption[n], 1e-4, $"consumption in {row["year"]}");
            if (ours.Year[n] <= 2100)
            {
                Near.Relative(Gams("scc"), ours.Scc[n], 1e-4, $"SCC in {row["year"]}");
            }
        }

        string welfare =
            SharedData.Rows("reference/dice-2023-gams/welfare.csv").Single(row => row["scenario"] == scenario)["welfare"];
        Near.Absolute(double.Parse(welfare), solve.Welfare!.Value, 1e-3, "welfare");
    }

    [Fact]
    public void The_headline_is_for_2025_and_2020_is_labelled()
    {
        PolicyResult solve = PolicySolver.Solve(Dice2023.CaseOf(Published));
        Assert.Equal((2020, 2025, 2019), (solve.StartYear, solve.SccYear, solve.PriceYear));
        Near.Relative(59.067, solve.Scc!.Value, 1e-4);
        Near.Relative(50.207, solve.Paths.Scc[0], 1e-4);
        Assert.Contains("2020 is not computed", solve.SccNote);
    }

    [Fact]
    public void The_first_step_matches_GAMS()
    {
        PolicyProblem problem = new(Dice2023.CaseOf(Published));
        IStage<Real> stage = problem.Bind<Real>();
        Real[] state = Real.Constants<Real>([.. problem.InitialState]);
        stage.Step(0, state, [0.05, 0.25, 0, 0], new Real[problem.LimitCount]);
        Near.Absolute(692.066830, state[4].Value, 1e-6, "Z");
        Near.Absolute(0.536360, state[problem.CapitalIndex + 1].Value, 1e-6, "G");

        state[problem.CapitalIndex] = 346.164082;
        stage.Step(1, state, [0.1, 0.25, 0, 0], new Real[problem.LimitCount]);
        Near.Absolute(915.718548, problem.BindClimate<Real>().AtmosphereGtC(state).Value, 1e-6, "M");
        Near.Absolute(1.424844, problem.BindClimate<Real>().WarmingK(state).Value, 1e-6, "T");
    }

    [Fact]
    public void One_and_a_half_degrees_is_out_of_reach()
    {
        PolicyResult solve = PolicySolver.Solve(Dice2023.CaseOf(Published, "limit-1.5c"));
        Assert.Equal((ControlStop.LimitUnreachable, null, 2060), (solve.Stop, solve.Scc, solve.Limits[0].Year));
        Assert.Contains("cannot be met: the best attainable under this policy is 1.8", solve.Failure);
    }

    [Fact]
    public void Without_the_floor_under_warming_the_SCC_is_the_independent_solvers()
    {
        PolicyCase question = Dice2023.CaseOf(Published, "alt-damage") with { MinTemperatureK = -2 };
        Near.AsPrinted("146.15", question.Solved().Scc!.Value);
    }

    [Fact]
    public void The_drivers_of_a_solved_path_give_back_the_warming_of_another_climate()
    {
        PolicyCase question = Dice2023.CaseOf(Presets.Get("cdice"));
        PolicyResult solve = question.Solved();
        Assert.Contains(solve.Warnings, warning => warning.Contains("spun up"));

        PolicyProblem problem = new(question);
        ClimateDynamics<Real> climate = problem.BindClimate<Real>();
        Real[] state = Real.Constants<Real>(question.Climate.InitialState);
        foreach ((int n, (double emissionsGtCo2, OtherForcing other)) in problem.DriversAlong(solve.Paths).Index())
        {
            Near.Absolute(solve.Paths.Temperature[n], climate.WarmingK(state).Value, 1e-10);
            climate.Advance(state, emissionsGtCo2 / Units.TonnesCo2PerTonneCarbon, other, solve.Paths.Year[n]);
        }
    }

    [Fact]
    public void Its_warming_has_the_published_response_times()
    {
        IReadOnlyList<Mode> modes = Timescales.Of(Published).Temperature;
        Near.AsPrinted("4.07, 236.00", modes.Select(mode => mode.EFolding!.Value));
        Near.Absolute(0.324 / 0.764, modes[1].Share, 1e-9);
        Near.AsPrinted("3.0025", Published.EquilibriumSensitivityK);
    }

    [Fact]
    public void Forbidding_removal_keeps_the_early_caps()
    {
        Economy economy = Dice2023Economy.Model.Build(Overrides.None).WithNegativeEmissions(false);
        Assert.Equal([0.05, 0.1, 0.24], economy.Periods.Take(3).Select(period => period.LargestAbatement));
        Assert.Equal(1, economy.Periods.Max(period => period.LargestAbatement));
    }

    [Theory]
    [InlineData("discount-3", "dice-2023", "timePreference", "is decided by the scenario")]
    [InlineData("alt-damage", "dice-2023", "damage", "is decided by the scenario")]
    [InlineData("paris", "annual", "damage", "belongs to the dice-2023 economy")]
    [InlineData("baseline", "dice-2023", "damage", "only under the baseline policy")]
    public void A_scenario_never_overrules_a_setting_silently(string scenario, string economy, string set, string cause)
    {
        PolicySettings settings = new() { Scenario = scenario };
        Overrides overrides = new(new Dictionary<string, double> { [set] = 0.01 });
        InputException refusal = Assert.Throws<InputException>(
            () => settings.CaseFor(Published, EconomyCatalogue.All.Get(economy, ""), PolicyRule.Optimal, overrides));
        Assert.Contains(cause, refusal.Message);
    }
}
