using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.SocialCost;

namespace Calibrate.Engine.Tests.SocialCost;

public class SocialCostSolverTests
{
    private static readonly SocioeconomicPath Ssp245 = SocialCostTables.Ssp245;

    // Two climates and three paths, one of which drains the atmosphere, in a count that fills neither lanes nor tasks.
    private static readonly SocialCostCase Mixed = Reference.ThreeGases(Member("cdice"), Member("cdice-hadgem2-es")) with
    {
        Paths =
        [
            Ssp245,
            Ssp245 with { Co2GtC = Ssp245.Co2GtC.Map(_ => -8), Ch4Mt = Ssp245.Ch4Mt.Map(mt => 2 * mt) },
            Ssp245 with { LogGdp = new YearSeries([2020, 2300], [11.5, 14]) },
        ],
        Trials = 267,
    };

    [Fact]
    public void Lanes_and_threads_give_the_scalar_paths_trials()
    {
        SocialCosts lanes = new SocialCostSolver { Threads = 2 }.Solve(Mixed);
        SocialCosts scalar = new SocialCostSolver { UsesLanes = false, Threads = 1 }.Solve(Mixed);
        Assert.Equal((89, 89), (scalar.TrialsWithCancelledRemovals, lanes.TrialsWithCancelledRemovals));
        Assert.All(scalar.Outcomes.UsdPerTonne, cell => Assert.All(
            cell.Value.Zip(lanes.Outcomes.UsdPerTonne[cell.Key]), pair => Near.Relative(pair.First, pair.Second, 1e-6)));
        Assert.Equal(
            lanes.Outcomes.UsdPerTonne.Values, new SocialCostSolver { Threads = 1 }.Solve(Mixed).Outcomes.UsdPerTonne.Values);
    }

    [Fact]
    public void The_mean_over_the_coefficient_is_that_of_Gauss_and_Hermite()
    {
        SocialCostCase question = new([Member("cdice")]);
        double At(double score)
        {
            var function = ModularDamage.Epa.Function with { CoefficientPerK2 = 0.00318149737 + score * 0.00097634758 };
            return Co2(question with { Damage = new("certain", function) }).UsdPerTonne;
        }

        SocialCostValue drawn = Co2(question);
        Near.Relative((At(-Math.Sqrt(3)) + 4 * At(0) + At(Math.Sqrt(3))) / 6, drawn.UsdPerTonne, 1e-4);
        Near.Relative(At(1.644854), drawn.P95!.Value, 1e-3);
    }

    [Fact]
    public void A_constant_rate_discounts_emissions_by_its_closed_form()
    {
        SocialCosts costs = new SocialCostSolver().Solve(Mixed with { ChosenDiscounting = Discounting.Constant, Trials = 3 });
        var value = PresentValue.Of([new(Gas.Co2, 2020, 10), new(Gas.Ch4, 2030, -2)], costs, 0.02, 2020, 2020);
        double expected =
            10 * costs.Value(Gas.Co2, 2020, 0.02).Mean - 2 * costs.Value(Gas.Ch4, 2030, 0.02).Mean / Math.Pow(1.02, 10);
        Near.Relative(expected, value.Usd, 1e-12);
        Assert.Contains(costs.Warnings, warning => warning.Contains("constant rate on draws"));
    }

    [Fact]
    public void A_member_takes_its_own_forcing_and_a_paths_gases_on_top()
    {
        static SocialCostCase With(double wPerM2) =>
            new([Member("cdice") with { NonCo2WPerM2 = new([2000, 2300], [wPerM2, wPerM2]) }]) { Trials = 1 };

        SocialCostCase moreMethane = With(0) with { Paths = [Ssp245 with { Ch4Mt = Ssp245.Ch4Mt.Map(mt => mt + 300) }] };
        Assert.InRange(Co2(moreMethane).UsdPerTonne, 1.02 * Co2(With(0)).UsdPerTonne, Co2(With(1)).UsdPerTonne);
    }

    [Fact]
    public void A_share_that_passes_one_is_bounded_and_the_answer_says_so()
    {
        ClimateModel hot = Presets.Get("cdice").With(new Overrides(new Dictionary<string, double> { ["ecs"] = 10 }));
        SocialCostCase question = new([new(hot)]) { Damage = ModularDamage.All.Get("howard-sterner", "") };
        Assert.Empty(new SocialCostSolver().Solve(question with { Climates = [Member("cdice")] }).Warnings);

        SocialCosts costs =
            new SocialCostSolver().Solve(question with { Paths = [Ssp245 with { Co2GtC = Ssp245.Co2GtC.Map(_ => 30) }] });
        Assert.Contains("x/(1 + x)", Assert.Single(costs.Warnings));
        Assert.InRange(costs.Outcomes.LargestDamageShare[0], 0.5, 1);
    }

    [Fact]
    public void What_cannot_be_priced_is_refused()
    {
        static string Refusal(SocialCostCase question) =>
            Assert.Throws<InputException>(() => new SocialCostSolver().Solve(question)).Message;

        Assert.Contains("Allowed: 2020 to 2080", Refusal(Mixed with { Years = [2081] }));
        Assert.Contains("Allowed: 0.015, 0.02, 0.025, 0.03", Refusal(Mixed with { RatesPerYear = [0.04] }));
        Assert.Contains("warms with CO2 alone", Refusal(Reference.ThreeGases(Member("s-dice"))));
        Assert.Contains("an ensemble shares", Refusal(Reference.ThreeGases(Member("cdice"), Member("dice-2023"))));
        Assert.Contains("on sample 1", Refusal(Mixed with { Paths = [Ssp245 with { Ch4Mt = Ssp245.Ch4Mt.Map(_ => -900) }] }));
    }

    private static ClimateMember Member(string preset) => new(Presets.Get(preset));

    private static SocialCostValue Co2(SocialCostCase question) =>
        new SocialCostSolver().Solve(question).Value(Gas.Co2, 2020, 0.02);
}
