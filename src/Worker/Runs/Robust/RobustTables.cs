using Calibrate.Engine.Robust;
using Calibrate.Worker.Reports.Model;
using static Calibrate.Worker.Reports.Model.Cell;

namespace Calibrate.Worker.Runs.Robust;

/// <summary>A robust-policy run's CSV tables, by file name.</summary>
internal static class RobustTables
{
    private static readonly string[] Rules = ["maxMin", "maxMax", "hurwicz", "minMaxRegret"];

    public static Dictionary<string, Table> Of(RobustResult result) => new()
    {
        ["winners"] = new(
            "",
            ["rule", "winner", "runner_up", "margin"],
            Rules.Zip(result.Rankings?.InOrder() ?? [], Cell[] (rule, ranking) =>
                [rule, ranking.Winner, ranking.RunnerUp, Number(ranking.Margin)])),
        ["first-best"] = new(
            "",
            [
                "climate", "override", "year", "carbon_price_usd_per_tco2", "peak_carbon_price_usd_per_tco2", "subsidy_usd_per_tco2",
                "peak_subsidy_usd_per_tco2",
                "end_of_fossil_era", "carbon_budget_gtc", "peak_warming_k", "welfare",
            ],
            result.FirstBest.Zip(result.Climates, Cell[] (one, climate) =>
            [
                one.Climate, climate.Override, Number(one.Year), Number(one.CarbonPrice), Number(one.PeakCarbonPrice), Number(one.Subsidy),
                Number(one.PeakSubsidy), Number(one.EndOfFossilEra), Number(one.CarbonBudget), Number(one.PeakWarming), Number(one.Welfare),
            ])),
        ["outcomes"] = new("", ["climate", "policy", "welfare", "regret", "peak_warming_k", "carbon_budget_gtc", "failure"], OutcomeRows(result)),
        ["paths"] = new(
            "",
            ["policy", "year", "carbon_price_usd_per_tco2", "subsidy_usd_per_tco2", "abatement", "warming_k"],
            result.Paths.Append(result.LeastRegret?.Path).OfType<PolicyPath>().SelectMany(path => path.Year.Select(Cell[] (year, n) =>
                [path.Name, Number(year), Number(path.CarbonPrice[n]), Number(path.Subsidy?[n]), Number(path.Abatement[n]),
                    Number(path.Temperature?[n])]))),
    };

    private static IEnumerable<Cell[]> OutcomeRows(RobustResult result)
    {
        DecisionTable table = result.Analysis.Table;
        Cell[] Row(int climate, string policy, Outcome outcome, double? regret) =>
            [table.Climates[climate], policy, Number(outcome.Welfare), Number(regret), Number(outcome.PeakWarming),
                Number(outcome.CarbonBudget), outcome.Failure];

        return
        [
            .. table.Outcomes.SelectMany((row, climate) =>
                row.Select((outcome, policy) => Row(climate, table.Policies[policy], outcome, table.Regret(climate, policy)))),
            .. result.LeastRegret is { } least
                ? least.Outcomes.Select((outcome, climate) => Row(climate, least.Path.Name, outcome, least.Regrets[climate]))
                : [],
        ];
    }
}
