using Calibrate.Engine.SocialCost;
using Calibrate.Worker.Reports.Model;
using static Calibrate.Worker.Reports.Model.Cell;

namespace Calibrate.Worker.Runs.SocialCost;

/// <summary>The tables that analysts take away, each a CSV file and a sheet of the workbook.</summary>
internal static class SocialCostSheets
{
    public static Dictionary<string, Table> Of(SocialCostResult result)
    {
        Dictionary<string, Table> tables = new() { ["social-cost"] = Values(result) };
        if (result.PresentValues.Count > 0)
        {
            tables["present-value"] = PresentValues(result);
        }

        return tables;
    }

    private static Table Values(SocialCostResult result) => Table.Csv(
        "gas,year,rate,discounting,price_year,usd_per_tonne,mean,standard_error,p5,p50,p95,"
        + "epa_published_headline,epa_published_meta_analysis,epa_published_dscim,epa_published_give,epa_interpolated",
        result.Values.Select(Cell[] (one) =>
        [
            Json.NameOf(one.Gas), Number(one.Year), Number(one.Rate), Json.NameOf(result.Discounting),
            Number(result.PriceYear), Number(one.UsdPerTonne), Number(one.Mean), Number(one.StandardError),
            Number(one.P5), Number(one.P50), Number(one.P95),
            Number(one.Epa?.Headline), Number(one.Epa?.MetaAnalysis), Number(one.Epa?.Dscim), Number(one.Epa?.Give),
            one.Epa is EpaFigures epa ? Flag(epa.Interpolated) : "",
        ]));

    private static Table PresentValues(SocialCostResult result) => Table.Csv(
        "gas,year,rate,price_year,present_year,tonnes,usd_per_tonne,discount_factor,present_value_usd",
        result.PresentValues.SelectMany(value => value.Emissions.Select(Cell[] (one) =>
        [
            Json.NameOf(one.Gas), Number(one.Year), Number(value.Rate), Number(result.PriceYear), Number(value.Year),
            Number(one.Tonnes), Number(one.UsdPerTonne), Number(one.DiscountFactor), Number(one.Usd),
        ])));
}
