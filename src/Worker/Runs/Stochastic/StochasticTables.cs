using Calibrate.Engine.Stochastic.Results;
using Calibrate.Worker.Reports.Model;
using static Calibrate.Worker.Reports.Model.Cell;

namespace Calibrate.Worker.Runs.Stochastic;

/// <summary>A stochastic run's CSV tables, by file name.</summary>
internal static class StochasticTables
{
    public static Dictionary<string, Table> Of(StochasticResult result) => !result.Converged ? [] : new()
    {
        ["paths"] = new(
            "",
            ["quantity", "unit", "year", "mean", "p5", "p25", "p50", "p75", "p95", "direct_without_shocks"],
            Quantity.All.SelectMany(quantity => PathRows(result, quantity))),
        ["control-rules"] = new(
            "",
            ["year", "state", "level", "abatement", "saving", "scc_usd_per_tco2"],
            result.Rules.SelectMany(rule => rule.Level.Select(Cell[] (level, i) =>
                [Number(rule.Year), Json.NameOf(rule.State), Number(level),
                    Number(rule.Abatement[i]), Number(rule.Saving[i]), Number(rule.Scc[i])]))),
    };

    private static IEnumerable<Cell[]> PathRows(StochasticResult result, Quantity quantity)
    {
        Fan? fan = result.Fans?[quantity.Name];
        return result.Paths["year"].Select(Cell[] (year, n) =>
        [
            quantity.Name, quantity.Unit, Number(year), Number(result.Paths[quantity.Name][n]),
            Number(fan?.P5[n]), Number(fan?.P25[n]), Number(fan?.P50[n]), Number(fan?.P75[n]), Number(fan?.P95[n]),
            Number(quantity.Direct(result.Direct)[n]),
        ]);
    }
}
