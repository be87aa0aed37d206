using Calibrate.Engine.Analysis.Simplification.Traeger;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Stochastic;
using Calibrate.Engine.Stochastic.Collocation;
using Calibrate.Engine.Stochastic.Results;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using static Calibrate.Worker.Reports.Model.Cell;

namespace Calibrate.Worker.Runs.Stochastic;

/// <summary>The report of a stochastic run: the price, how far to trust it, the paths, the rules and the climate behind them.</summary>
internal sealed class StochasticReport(StochasticResult result, Provenance provenance)
{
    private static readonly State<string> AxisLabels = new("capital per effective worker", "atmosphere (GtC)", "warming (K)");

    private StochasticSettings Settings => provenance.Specification.Stochastic;

    private string Title => provenance.Specification.Name ?? "The social cost of carbon under uncertainty";

    public Document Document() => result is { Accuracy: Accuracy accuracy, Grid: GridUsed grid, Reduced: ClimateModel climate }
        ? new(
            Title,
            [Headline(), Notice.Warnings(result.Warnings), Prices(accuracy), Trust(accuracy)],
            [Paths(), Rules(), Method(grid, climate), ProvenanceBlocks.Of(provenance)])
        : new(Title, [new Notice("No solution", Tone.Bad, [result.Failure!]), Notice.Warnings(result.Warnings)], [ProvenanceBlocks.Of(provenance)]);

    private static string Signed(double? percent) => $"{percent:+0.00;-0.00;0.00} %";

    private static string[] Losses(ReductionErrors errors) =>
    [
        $"Its SCC differs from the full climate's by {Signed(errors.SccError)} today, and by up to {Signed(errors.LargestSccError)} in 100 years.",
        $"On the same emissions it strays by up to {errors.Atmosphere:F0} GtC and {errors.Temperature:F2} K in 200 years. So may every path here.",
    ];

    private Headline Headline()
    {
        (double Size, string Words)[] shocks =
        [
            (Settings.DamageShock, $"{Numbers.Percent(Settings.DamageShock)} of damages"),
            (Settings.TemperatureShock, $"{Settings.TemperatureShock} K of warming"),
            (Settings.GrowthShock, $"{Numbers.Percent(Settings.GrowthShock)} of productivity"),
        ];
        string sizes = string.Join(", ", shocks.Where(shock => shock.Size > 0).Select(shock => shock.Words));
        return new(
            result.Climate,
            result.Accepted == true ? Tone.Good : Tone.Caution,
            $"{result.Scc:F2}",
            Wording.DatedUnit(result.StartYear, result.PriceYear),
            $"Social cost of carbon in {result.StartYear}: the price of that period's emissions in its consumption, in US dollars of {result.PriceYear} "
            + $"per tonne of CO2, under the optimal policy. The {result.Economy} economy; time preference {Numbers.Percent(result.TimePreference)} a year, "
            + $"inequality aversion {result.InequalityAversion}; damages leave {result.DamageFunction} of output. "
            + (Settings.HasShocks()
                ? $"Risk aversion {result.RiskAversion}; yearly shocks with standard deviations of {sizes}. "
                : "No shocks. ")
            + $"By the stock definition, −(∂V/∂M)/(∂V/∂K), it is {result.SccStock:F2}.");
    }

    private Table Prices(Accuracy accuracy)
    {
        (string Name, double? Price)[] rows =
        [
            ("With shocks", Settings.HasShocks() ? result.Scc : null),
            ("Without shocks", result.DeterministicScc),
            ($"Risk premium{(result.DeterministicScc >= 0.01 ? $" ({Signed(100 * result.RiskPremium / result.DeterministicScc)})" : "")}",
                Settings.HasShocks() ? result.RiskPremium : null),
            ("Risk premium on the finer grid", Settings.HasShocks() ? accuracy.Finer?.RiskPremium : null),
            ("Without shocks, solved directly", result.Direct.Scc[0]),
            ("The same with the full climate", result.Reduction?.FullScc),
        ];
        return new Table(
            $"The price in {result.StartYear}",
            ["Solution", Wording.PathUnit(result.PriceYear)],
            rows.Where(row => row.Price is not null).Select(Cell[] (row) => [row.Name, Number(row.Price, "F3")]));
    }

    private static Table Trust(Accuracy accuracy) => new(
        "How far to trust it",
        ["Check", "Result"],
        [
            ["SCC without shocks against the direct solution, worst in 100 years", Signed(accuracy.DirectError)],
            accuracy.Finer is FinerGrid finer
                ? [$"Change in today's SCC on {string.Join(" × ", finer.Nodes)} nodes", Signed(finer.SccChange)]
                : ["Change on a finer grid", "not measured"],
            ["Simulated states outside the box", Numbers.Percent(accuracy.OutsideShare)],
            ["Bellman residual on the paths: mean, largest", $"{accuracy.OnPaths.BellmanMean:0.0e0}, {accuracy.OnPaths.BellmanMax:0.0e0}"],
            ["Bellman residual across the box", $"{accuracy.InBox.BellmanMean:0.0e0}, {accuracy.InBox.BellmanMax:0.0e0}"],
            ["Euler residual on the paths", $"{accuracy.OnPaths.EulerMean:0.0e0}, {accuracy.OnPaths.EulerMax:0.0e0}"],
            ["Euler residual across the box", $"{accuracy.InBox.EulerMean:0.0e0}, {accuracy.InBox.EulerMax:0.0e0}"],
        ])
    {
        Note = $"Residuals are shares of consumption, for ever (Bellman) or in one period (Euler), at {accuracy.OnPaths.Points} simulated "
            + $"and {accuracy.InBox.Points} random states between the nodes.",
    };

    private Section Paths()
    {
        double[] years = result.Paths["year"];
        Chart Of(Quantity quantity) => new(
            quantity.Title,
            "year",
            quantity.Unit.Replace("USD", $"{result.PriceYear} USD"),
            [
                new("direct solution, no shocks", years, quantity.Direct(result.Direct)[..years.Length], ChartLine.Ink, LineStyle.Dashed),
                new(result.Fans is null ? "dynamic programming" : "mean", years, result.Paths[quantity.Name], 0),
            ])
        {
            Bands = result.Fans?[quantity.Name] is Fan fan
                ? [new("5 to 95 %", years, fan.P5, fan.P95, 0), new("25 to 75 %", years, fan.P25, fan.P75, 0)] : [],
        };

        return new Section(
            "Paths",
            [
                new Paragraph(result.Fans is null
                    ? "With no shocks there is one path, and it should lie on the direct solution."
                    : $"{Settings.Paths} paths from seed {Settings.Seed}. Each chooses its best abatement and saving anew in every period."),
                new Notice("What the reduction loses", Tone.Plain, result.Reduction is ReductionErrors errors ? Losses(errors) : []),
                new Charts([.. Quantity.All.Select(Of)]),
            ]);
    }

    private Section Rules()
    {
        Chart Of(string title, string unit, Dimension state, Func<ControlRule, double[]> control) => new(
            $"{title} against {Json.NameOf(state)}",
            AxisLabels[state],
            unit,
            [.. result.Rules.Where(rule => rule.State == state)
                .Select((rule, colour) => new ChartLine($"{rule.Year}", rule.Level, control(rule), colour))]);

        return new Section(
            "Control rules",
            [
                new Paragraph("The best decision as one state crosses the box, with the other two at that year's mean. Waves in a rule mean too few nodes."),
                new Charts(
                [
                    .. StateGrid.Dimensions.SelectMany(IEnumerable<Chart> (state) =>
                    [
                        Of("Abatement", "share of industrial emissions", state, rule => rule.Abatement),
                        Of("Saving", "share of net output", state, rule => rule.Saving),
                    ]),
                ]),
            ]);
    }

    private Section Method(GridUsed grid, ClimateModel climate)
    {
        static Cell[] Axis(string name, int nodes, IReadOnlyList<double> range) => [name, Number(nodes, "F0"), Number(range[0]), Number(range[1])];

        static IEnumerable<Cell[]> Values(ParameterValues values) =>
            values.Definitions.Select(Cell[] (one) => [one.Name, Number(values[one.Name], "G5"), one.Unit, one.Description]);

        return new Section(
            "Grid and climate",
            [
                new Table(
                    "Chebyshev collocation",
                    ["State", "Nodes", "From", "To"],
                    [
                        Axis(AxisLabels.LogCapital, Settings.CapitalNodes, grid.Box.Capital),
                        Axis(AxisLabels.AtmosphereGtC, Settings.CarbonNodes, grid.Box.Carbon),
                        Axis($"time, as 1 − exp(−{grid.TimeRate:G3} t)", Settings.TimeNodes, [0, 1]),
                        Axis(AxisLabels.WarmingK, Settings.TemperatureNodes, grid.Box.Temperature),
                    ])
                { Note = $"Converged in {grid.Iterations} iterations, at a step of {result.StepYears} yr. Welfare {result.Welfare:F3}." },
                new Table(climate.Source, ["Parameter", "Value", "Unit", "Meaning"],
                    [.. Values(climate.Carbon.Values), .. Values(climate.Temperature.Values)]),
            ]);
    }
}
