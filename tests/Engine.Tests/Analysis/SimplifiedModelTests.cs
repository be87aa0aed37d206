using Calibrate.Engine.Analysis.Simplification;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Tests.Policy;

namespace Calibrate.Engine.Tests.Analysis;

public class SimplifiedModelTests
{
    private static readonly PolicyCase Dice = Cases.Of("dice-2016r", "dice-2016r", PolicyRule.Baseline);
    private static readonly Lazy<SimplifiedModels> Models = new(() => new(Yardstick.Of(Dice, default), default));
    private static readonly Lazy<SimplifiedModel[]> Variants = new(() => [.. Models.Value.Variants(Presets.Get("s-dice"), 0.00265)]);

    [Fact]
    public void The_exact_reductions_have_the_papers_coefficients_and_follow_the_solved_path()
    {
        PolicyPaths path = Dice.Solved().Paths;
        (ExactReduction temperature, ExactReduction carbon) = ExactReduction.Of(Dice, path) is [var first, var second] ? (first, second) : default;

        // Equation 13 has the lags 1 + η1 and −(η1 + η2); equation 18 has φ1 + 2 first and φ1 + φ2 last.
        Near.AsPrinted("0.8468, 0.0030", [temperature.Lags[0] - 1, 1 - temperature.Lags.Sum()]);
        Near.AsPrinted("0.675535, 0.001303", [carbon.Lags[0] - 2, carbon.Lags[2] - carbon.Lags[0] + 2]);

        double[] excessGtC = [.. path.Atmosphere.Skip(1).Select(mass => mass - 588)];
        double[] emittedGtC = [.. path.Emissions.SkipLast(1).Select(rate => 5 * rate / 3.666)];
        double[] atmosphere = [.. carbon.Continue(excessGtC[..3], emittedGtC).Select(excess => 588 + excess)];
        double[] forcing = [.. atmosphere.Select((mass, n) => 3.6813 * Math.Log2(mass / 588) + 0.5 + 0.5 * Math.Min(1, (n + 1) / 17.0))];
        Assert.All(atmosphere.Zip(path.Atmosphere.Skip(1)), pair => Near.Relative(pair.Second, pair.First, 1e-9));
        Assert.All(temperature.Continue(path.Temperature[1..3], forcing).Zip(path.Temperature.Skip(1)), pair => Near.Absolute(pair.Second, pair.First, 1e-9));
    }

    [Theory]
    [InlineData("Euler", 2)]
    [InlineData("Exact", 3)]
    public void An_annual_climate_reduces_exactly_however_it_is_stepped(string stepping, int forcingTerms)
    {
        PolicyCase question = Cases.Of("cdice", "annual", PolicyRule.Baseline);
        question =
            question with { Climate = question.Climate with { Temperature = question.Climate.Temperature with { Stepping = Enum.Parse<Stepping>(stepping) } } };
        ExactReduction[] reductions = ExactReduction.Of(question, question.Solved().Paths);
        Assert.Equal([forcingTerms, 3], reductions.Select(one => one.Inputs.Length));
        Assert.All(reductions, one => Assert.InRange(one.RelativeError, 0, 1e-9));
    }

    [Theory]
    [InlineData("0000", "31.23, 2707, 7.20", "30.70, 4.08")]
    [InlineData("00MH", "42.36, 3420, 8.25", "41.76, 4.27")]
    [InlineData("μ0MH", "42.36, 3420, 8.29", "41.99, 4.26")]
    [InlineData("0DMH", "43.05, 3421, 8.25", "44.18, 4.20")]
    [InlineData("μDMH", "43.04, 3421, 8.29", "44.40, 4.19")]
    public void The_variants_of_the_published_equations_are_the_recomputed_ones(string name, string baseline, string optimal)
    {
        IReadOnlyList<PolicyScore> scores = Variants.Value.Single(variant => variant.Name == name).Policies;
        Near.AsPrinted(optimal, [scores[0].Scc!.Value, scores[0].PeakWarming!.Value]);
        Near.AsPrinted(baseline, [scores[1].Scc!.Value, scores[1].PeakAtmosphere!.Value, scores[1].PeakWarming!.Value]);
    }

    [Fact]
    public void The_pair_with_a_free_carbon_slope_has_the_recomputed_SCC()
    {
        IReadOnlyList<PolicyScore> scores = Models.Value.Pair("", "", [-2.8672, 0.8954, 0.4622, 0.9902, 17.9376, 0.6001]).First().Policies;
        Near.AsPrinted("24.16, 4.93", [scores[0].Scc!.Value, scores[0].PeakWarming!.Value]);
        Near.AsPrinted("24.26", scores[1].Scc!.Value);
    }

    [Fact]
    public void Refitted_to_the_outcome_the_same_two_equations_price_within_five_percent_of_GAMS()
    {
        SimplifiedModel[] models = [.. Models.Value.Pair("", "", [-2.8672, 0.8954, 0.4622, 0.9942])];
        Assert.True(models[0].SccError > 35 && models[1].WarmingError < 0.25 * models[0].WarmingError);
        foreach (PolicyRule policy in (PolicyRule[])[PolicyRule.Optimal, PolicyRule.Baseline])
        {
            PolicyResult refitted = (Dice with { Climate = models[2].Climate!, Policy = policy }).Solved();
            refitted.Follows(paths => paths.Scc, $"reference/dice-2016r-gams/{policy.ToString().ToLowerInvariant()}.csv", "scc", 2100, relative: 0.05);
        }
    }
}
