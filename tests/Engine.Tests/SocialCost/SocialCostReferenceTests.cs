using Calibrate.Engine.Climate;
using Calibrate.Engine.Numerics;
using Calibrate.Engine.SocialCost;

namespace Calibrate.Engine.Tests.SocialCost;

/// <summary>Values are in 2020 USD per tonne, for CO2, CH4 and N2O in turn.</summary>
public class SocialCostReferenceTests(ITestOutputHelper output)
{
    private static readonly ClimateMember Cdice = new(Presets.Get("cdice"));

    [Fact]
    public void Cdice_on_SSP245_matches_the_independent_implementation()
    {
        SocialCosts costs = new SocialCostSolver().Solve(Reference.ThreeGases(Cdice));
        Match(costs, 2020, [162.3, 2344, 60297], 0.03);
        Match(costs, 2030, [189.4, 3162, 72759], 0.03);
        Assert.Empty(costs.Warnings);
    }

    [Fact]
    public void Cdice_on_EPAs_draws_matches_the_independent_implementation()
    {
        SocialCosts costs =
            new SocialCostSolver().Solve(Reference.ThreeGases(Cdice) with { Paths = Reference.EpaDraws(), Years = [2020] });
        Assert.Equal((Discounting.Ramsey, 10_000), (costs.Case.Discounting, costs.Trials));
        Match(costs, 2020, [175.3, 2312, 61078], 0.03);
        Assert.Contains(costs.Warnings, warning => warning.Contains("net removals"));
    }

    [Fact]
    public void The_constrained_ensemble_on_SSP245_is_near_RFFs_explorer()
    {
        SocialCosts costs = new SocialCostSolver().Solve(Reference.ThreeGases(Reference.Members()));
        Match(costs, 2020, [183.6, 2158, 55505], 0.15);
        Match(costs, 2030, [215.0, 2935, 67059], 0.15);
    }

    [Fact]
    public void The_constrained_ensemble_on_EPAs_draws_is_near_its_meta_analysis()
    {
        SocialCosts costs =
            new SocialCostSolver().Solve(Reference.ThreeGases(Reference.Members()) with { Paths = Reference.EpaDraws() });
        Match(costs, 2020, [203, 2163, 57762], 0.15);
        Match(costs, 2030, [238, 2806, 69256], 0.15);
    }

    [Fact]
    public void Discounting_matches_MimiGIVE()
    {
        static (string, string, string) Key(Dictionary<string, string> row) => (row["scenario"], row["gas"], row["trial"]);

        var streams = SharedData.Rows("social-cost/reference-give-streams.csv").ToLookup(Key);
        var cases = SharedData.Rows("social-cost/reference-give-present-values.csv")
            .GroupBy(row => (row["scenario"], row["gas"], row["prtp"], row["eta"])).ToArray();
        Assert.NotEmpty(cases);
        foreach (Dictionary<string, string>[] trials in cases.Select(group => group.ToArray()))
        {
            DiscountRule rule = new(Math.Log(1 + double.Parse(trials[0]["prtp"])), double.Parse(trials[0]["eta"]));
            Real[] Stream(Dictionary<string, string> trial, string column) =>
                [.. streams[Key(trial)].Select(row => double.Parse(row[column]))];

            Real[][] weights = [.. trials.Select(trial =>
                Stream(trial, "consumption_per_head_usd2005").Select((c, years) => rule.Weight(years, Real.Log(c)))
                    .ToArray())];
            double[] costs = [.. trials.Select((trial, i) =>
                DiscountRule.PresentValue<Real>(Stream(trial, "marginal_damage_usd2005"), weights[i]).Value)];
            Assert.All(trials.Zip(costs), pair => Near.Relative(double.Parse(pair.First["sc_usd2005"]), pair.Second, 1e-9));

            var value = SocialCostValue.Of(Gas.Co2, 2020, 0, costs, [.. weights.Select(trial => trial[0].Value)]);
            Near.Relative(
                trials.Average(trial => double.Parse(trial["certainty_equivalent_usd2005"])), value.UsdPerTonne, 1e-9);
        }
    }

    [Fact]
    public void The_gases_of_SSP245_reach_FaIRs_concentrations()
    {
        TrialInputs<Real> inputs = new(startYear: 2015);
        double[] Ppb(int year) =>
            [Math.Pow(inputs.ScenarioRootCh4[year - 2015].Value, 2), Math.Pow(inputs.ScenarioRootN2o[year - 2015].Value, 2)];
        Near.AsPrinted("1874.172, 333.406", Ppb(2020));
        Near.AsPrinted("1616.97, 395.43", Ppb(2100));
    }

    // EPA interpolates before it rounds to the dollar, and we after.
    [Fact]
    public void EPAs_quoted_headline_is_its_annual_table() => Assert.All(SharedData.Rows("social-cost/reference-epa-annual.csv"), row =>
    {
        double rate = Math.Round(double.Parse(row["rate_percent"]) / 100, 3);
        EpaFigures quoted = EpaFigures.Of(Enum.Parse<Gas>(row["gas"], ignoreCase: true), int.Parse(row["year"]), rate)!;
        Near.Absolute(double.Parse(row["usd2020_per_tonne"]), quoted.Headline, quoted.Interpolated ? 1 : 0);
    });

    private void Match(SocialCosts costs, int year, double[] expected, double tolerance)
    {
        double[] ours = [.. Enum.GetValues<Gas>().Select(gas => costs.Value(gas, year, 0.02).UsdPerTonne)];
        output.WriteLine($"{year}: {string.Join(", ", ours.Select(value => $"{value:F1}"))}");
        Assert.All(expected.Zip(ours), pair => Near.Relative(pair.First, pair.Second, tolerance, $"{year}"));
    }
}
