using Calibrate.Engine.Uncertainty;
using Calibrate.Worker.Reports.Model;
using static Calibrate.Worker.Reports.Model.Cell;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>The CSV tables of a run's uncertainty, by file name.</summary>
internal static class UncertaintyTables
{
    public static IEnumerable<KeyValuePair<string, Table>> Of(UncertaintyResult? uncertainty)
    {
        if (uncertainty is null)
        {
            yield break;
        }

        yield return new("elasticities", new Table(
            "",
            ["calibration", "name", "part", "value", "unit", "elasticity", "elasticity_at_fixed_policy"],
            uncertainty.Elasticities.Select(Cell[] (one) =>
            [
                uncertainty.Calibration, one.Name, Json.NameOf(one.Part), Number(one.Value), one.Unit,
                Number(one.Elasticity), Number(one.AtFixedPolicy),
            ])));
        if (uncertainty.Distribution is SccDistribution distribution)
        {
            yield return new("scc-distribution", new Table(
                "",
                ["year", "percentile", "scc_usd_per_tco2", "warming_k"],
                distribution.Fan.SelectMany(year => SccDistribution.Percents.Select(Cell[] (percent, i) =>
                    [Number(year.Year), Number(percent), Number(year.Scc[i]), Number(year.Warming[i])]))));
        }
    }
}
