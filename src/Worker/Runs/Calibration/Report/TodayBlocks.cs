using Calibrate.Engine.Constraining;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Calibration.Report;

/// <summary>Where today's SCC lies in the constrained range, and the bridge to it.</summary>
internal static class TodayBlocks
{
    public static Paragraph[] Range(Today today)
    {
        if (today.Constrained is not EnsembleScc range)
        {
            return [];
        }

        string place = today.Scc switch
        {
            null => "",
            double scc when scc < range.P5 => " This calibration lies below that range.",
            double scc when scc > range.P95 => " This calibration lies above that range.",
            _ when today.ShareOfMembersBelow is null => " This calibration lies inside it.",
            _ => $" This calibration lies inside it, above {100 * today.ShareOfMembersBelow:F0} % of the members.",
        };
        return
        [
            new($"Climates that agree with the observations give a 90 % range of {range.P5:F1} to {range.P95:F1} "
                + $"{Wording.DatedUnit(today.Year, today.PriceYear)}, with a mean of {range.Mean:F1} and a median of "
                + $"{range.P50:F1}.{place}"),
        ];
    }

    public static Block[] Bridge(Today today)
    {
        const string Title = "From the classic SCC to the regulators'";
        const string Order = "The steps add up. Their order matters: each multiplies what came before, so in another "
            + "order they would have other sizes.";
        const string Signed = "+0.0;−0.0;0.0";
        if (today.Bridge is not [BridgeStep first, .., BridgeStep last])
        {
            return [];
        }

        ChartBar[] bars =
        [
            new($"{first.Name}, {first.Year}", 0, first.Scc, $"{first.Scc:F1}", ChartLine.Ink),
            .. today.Bridge.Skip(1).Select(
                step => new ChartBar(
                    step.Name, step.Scc - step.Change, step.Scc, step.Change.ToString(Signed), step.Change < 0 ? 2 : 0)),
            new($"In all, {last.Year}", 0, last.Scc, $"{last.Scc:F1}", ChartLine.Ink),
        ];
        string axis = $"USD/tCO2: first in dollars of {first.PriceYear}, then of {last.PriceYear}";
        return
        [
            new Heading(Title),
            new Charts([new Chart("Each step, in USD/tCO2", axis, "", []) { Bars = bars }]),
            new Table(
                "Step by step (USD/tCO2)",
                ["Step", "Adds", "SCC", "Emitted in", "Dollars of", "What changes"],
                today.Bridge.Select(Cell[] (step) =>
                [
                    step.Name, Cell.Number(step == first ? null : step.Change, Signed), Cell.Number(step.Scc, "F1"),
                    Cell.Number(step.Year, "F0"), Cell.Number(step.PriceYear, "F0"), step.Meaning,
                ]))
            {
                Note = Order,
            },
        ];
    }

    public static Table Csv(Today today) => Table.Csv(
        "step,year,price_year,scc_usd_per_tco2,change_usd_per_tco2",
        today.Bridge.Select(Cell[] (step) =>
            [
                step.Name, Cell.Number(step.Year), Cell.Number(step.PriceYear), Cell.Number(step.Scc),
                Cell.Number(step.Change),
            ]));
}
