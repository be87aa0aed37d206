using Calibrate.Engine.Analysis.Physics;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using static Calibrate.Worker.Reports.Model.Cell;

namespace Calibrate.Worker.Runs.Compare;

/// <summary>A comparison's CSV tables, by file name.</summary>
internal static class CompareTables
{
    public static Dictionary<string, Table> Of(CompareResult result)
    {
        Table PerForecast(string columns, Func<ScenarioComparison, int, IEnumerable<Cell[]>> rows) => Table.Csv(
            $"scenario,climate,{columns}",
            from scenario in result.Scenarios
            from climate in result.Climates.Index()
            from row in rows(scenario, climate.Index)
            select (Cell[])[scenario.Scenario, climate.Item.Name, .. row]);

        return new()
        {
            ["physics"] = TermsBlocks.TermsCsv(result.Climates.Select(climate => (climate.Name, climate.Physics))),
            ["equivalents"] = Table.Csv(
                "climate,fund_cs_k,page_sens_k,dice_cs_k,e_folding_yr,page_tcr_k,dice_xi1_per_five_years",
                PhysicsBlocks.EquivalentsTable(result.Climates).Rows),
            ["forecasts"] = PerForecast(
                "year,warming_own_steps_k,warming_annual_steps_k",
                (one, i) => one.Forecasts[i].Years.Select(Cell[] (year) =>
                    [Number(year), Number(one.Forecasts[i].At(year)), Number(one.AnnualForecasts[i].At(year))])),
            ["damages"] = PerForecast(
                "function,discount_rate,damages_trillion_usd,gross_output_trillion_usd,spread_percent",
                (one, i) => one.Damages.Select(Cell[] (d) =>
                    [d.Function, Number(d.DiscountRate), Number(d.Damages[i]), Number(d.GrossOutput), Number(d.Percent)])),
            ["crossings"] = PerForecast("threshold_k,year", (one, i) =>
                one.Crossings.Select(Cell[] (crossing) => [Number(crossing.Threshold), Number(crossing.Years[i])])),
            ["harmonisation"] = Table.Csv(
                "source,scenario,year,own_forcing_spread_k,same_forcing_spread_k,same_parameters_spread_k,same_structure_spread_k,flag",
                from one in result.Harmonisations
                from steps in one.Spreads
                select (Cell[])
                [
                    one.Source, one.Scenario, Number(steps.Year), Number(steps.OwnForcing), Number(steps.SameForcing),
                    Number(steps.SameParameters), Number(steps.SameStructure), one.Obstacle ?? steps.Instability,
                ]),
            ["ensembles"] = Table.Csv(
                "climate,scenario,year,warming_p05_k,warming_median_k,warming_p95_k",
                from one in result.Ensembles
                from fan in one.Fans
                from at in fan.Years.Zip(fan.Warming)
                select (Cell[])[one.Climate, fan.Scenario, Number(at.First), Number(at.Second.Low), Number(at.Second.Median),
                    Number(at.Second.High)]),
        };
    }
}
