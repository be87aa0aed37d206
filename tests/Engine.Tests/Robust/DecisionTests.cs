using Calibrate.Engine.Policy;
using Calibrate.Engine.Robust;
using Calibrate.Engine.Robust.Dice;
using Calibrate.Engine.Tests.Policy;

namespace Calibrate.Engine.Tests.Robust;

public class DecisionTests
{
    private static readonly string[] Modules = ["DICE", "PAGE", "FUND", "DENIAL"];

    // Rezai and van der Ploeg, Table 4a.
    private static readonly double[][] PublishedWelfare =
    [
        [729.134, 729.080, 729.095, 728.518, 724.207],
        [729.345, 729.387, 729.385, 729.202, 727.693],
        [729.394, 729.425, 729.426, 729.186, 726.980],
        [729.712, 729.853, 729.837, 729.985, 729.451],
    ];

    private static readonly string[] Climates = ["cdice", "cdice-hadgem2-es", "cdice-giss-e2-r"];

    [Fact]
    public void The_papers_welfare_table_gives_its_winners_and_margins()
    {
        DecisionTable table = Published();
        Assert.Equal(["DICE", "DENIAL", "PAGE", "PAGE"], table.Rankings(0.5)!.InOrder().Select(ranking => ranking.Winner));
        Near.AsPrinted("0.039, 0.132, 0.0005, 0.016", table.Rankings(0.5)!.InOrder().Select(ranking => ranking.Margin!.Value));
        Assert.Equal("FUND", table.Rankings(0.5, without: "DENIAL")!.MinMaxRegret.Winner);
        Assert.Equal(["DENIAL", "DICE"], [table.Rankings(0)!.Hurwicz.Winner, table.Rankings(1)!.Hurwicz.Winner]);
    }

    [Fact]
    public void A_policy_with_a_missing_outcome_is_not_ranked()
    {
        Assert.Equal("FUND", Published(missing: (3, 1)).Rankings(0.5)!.MinMaxRegret.Winner);
        Assert.Null(Published(missing: (2, 2)).Rankings(0.5));
    }

    [Fact]
    public void The_game_of_two_policies_has_its_closed_form()
    {
        RegretGame game = RegretGame.Solve([[0, 3e-6, 1e-7], [1e-6, 0, 1e-7]], scale: 1e-6)!;
        Near.Relative(0.75e-6, game.Value, 1e-9);
        Near.AsPrinted("0.250000, 0.750000, 0.750000, 0.250000, 0.000000", [.. game.Mix, .. game.Weights]);
    }

    [Fact]
    public void The_least_regret_path_beats_every_candidate_and_every_blend_of_the_extremes()
    {
        DiceAnalysis economy = new([.. Climates.Select(climate => Cases.Of(climate, "dice-2016r", PolicyRule.Optimal))]);
        RobustAnalysis found = economy.Run();
        LeastRegretPolicy least = found.LeastRegret!;
        double WorstRegret(double[] abatement) =>
            economy.InEveryClimate(abatement).Select((outcome, climate) => found.Table.Outcomes[climate][climate].Welfare - outcome.Welfare)
                .Max()!.Value;

        Assert.True(least.Converged);
        Near.Relative(least.WorstRegret, WorstRegret(least.Path.Abatement), 1e-6);
        Assert.InRange(least.LowerBound, (1 - LeastRegretSearch.Tolerance) * least.WorstRegret, least.WorstRegret);
        Assert.All(found.FirstBest, candidate => Assert.True(WorstRegret(candidate!.Abatement) > 1.1 * least.WorstRegret));
        Assert.All(Enumerable.Range(1, 19), twentieths => Assert.True(
            WorstRegret([.. found.FirstBest[1]!.Abatement.Zip(found.FirstBest[2]!.Abatement, (warm, cool) =>
                double.Lerp(warm, cool, twentieths / 20.0))])
                >= least.LowerBound));
    }

    [Fact]
    public void DICE_2016R_has_the_welfare_of_GAMS_and_no_regret_beside_itself()
    {
        PolicyCase dice = Cases.Of("dice-2016r", "dice-2016r", PolicyRule.Optimal);
        RobustAnalysis found = new DiceAnalysis([dice, dice with { Climate = dice.Climate with { Name = "twin" } }]).Run();
        Near.Absolute(4517.31468, found.Table.Outcomes[0][1].Welfare!.Value, 1e-4);
        Near.Absolute(0, found.LeastRegret!.WorstRegret, 1e-8);
        Assert.True(found.LeastRegret.Converged);
    }

    private static DecisionTable Published((int Climate, int Policy)? missing = null) => DecisionTable.Of(
        Modules, (climate, policy) =>
            (climate, policy) == missing ? Outcome.Missing("not found") : new(PublishedWelfare[climate][policy], 2, 500), null, default);
}
