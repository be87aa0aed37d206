using Calibrate.Engine.Analysis.Physics;
using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using static Calibrate.Worker.Reports.Model.Cell;

namespace Calibrate.Worker.Runs.Compare;

/// <summary>Climates in each other's terms, and the distributions of FUND and PAGE.</summary>
internal static class PhysicsBlocks
{
    public static Table EquivalentsTable(IEnumerable<ComparedClimate> climates) => new(
        "Each climate in the terms of FUND, PAGE and DICE",
        ["Climate", "FUND CS (K)", "PAGE SENS (K)", "DICE CS (K)", "FUND φ, PAGE FRT (yr)", "PAGE TCR (K)", "DICE ξ1"],
        from climate in climates
        let same = climate.Equivalents
        select (Cell[])
        [
            climate.Name, Number(same.FundCs, "F2"), Number(same.PageSens, "F2"), Number(same.DiceEcs, "F2"),
            Number(same.EFolding, "F1"), Number(same.PageTcr, "F2"), Number(same.DiceXi1, "F4"),
        ])
    {
        Note = "These give each model the climate's feedback and, at the model's start, its effective heat capacity. The sensitivities differ "
            + "because the models' forcings of doubled CO2 do. ξ1 is for DICE-2013R's step of five years, with its own ξ3 and ξ4.",
    };

    public static Table EnsembleTable(ParameterEnsemble[] ensembles, ComparisonSettings settings)
    {
        Cell[] Row(string quantity, Func<ParameterEnsemble, Cell> cell) => [quantity, .. ensembles.Select(cell)];
        static Cell Range(Percentiles of) => $"{Numbers.Show(of.Median, "S3")} ({Numbers.Show(of.Low, "S3")} to {Numbers.Show(of.High, "S3")})";

        return new(
            "FUND's and PAGE's own distributions",
            ["Quantity", .. ensembles.Select(one => one.Climate)],
            [
                Row("ECS (K)", one => Range(one.Ecs)),
                Row("E-folding time (yr)", one => Range(one.EFolding)),
                Row("Effective capacity (GJ/m²/K)", one => Range(one.EffectiveCapacity)),
                Row("P(1.5 K < ECS < 4.5 K)", one => Number(one.LikelyEcsShare, "F2")),
                Row($"P(capacity > {ParameterEnsemble.CentralCapacity})", one => Number(one.AboveCentralCapacityShare, "F2")),
                Row($"P(capacity > {ParameterEnsemble.HighCapacity})", one => Number(one.AboveHighCapacityShare, "F2")),
                Row("Correlation of ECS and e-folding time", one => Number(one.EcsEFoldingCorrelation, "F3")),
                Row("Correlation of ECS and capacity", one => Number(one.EcsCapacityCorrelation, "F3")),
            ])
        {
            Note = $"Medians with 5 to 95 % ranges, from {settings.Draws:N0} draws with seed {settings.Seed}. Values set by hand do not "
                + "change them. The two capacities are the central estimate and the upper bound of Frame et al. (2005).",
        };
    }

    public static Charts Fans(ParameterEnsemble[] ensembles) => new([.. ensembles[0].Fans.Select((first, scenario) =>
    {
        (ChartLine Line, ChartBand Band)[] fans = [.. ensembles.Select(one => Fan(one.Climate, one.Fans[scenario]))];
        return new Chart(Experiments.Title(first.Scenario), "Year", "Warming (K)", [.. fans.Select(fan => fan.Line)])
        {
            Bands = [.. fans.Select(fan => fan.Band)],
        };
    })]);

    private static (ChartLine, ChartBand) Fan(string name, WarmingFan fan)
    {
        int colour = ClimateColours.Of(name);
        double[] years = [.. fan.Years.Select(year => (double)year)];
        return (
            new($"{name}, median", years, [.. fan.Warming.Select(at => at.Median)], colour),
            new($"{name}, 5 to 95 %", years, [.. fan.Warming.Select(at => at.Low)], [.. fan.Warming.Select(at => at.High)], colour));
    }
}
