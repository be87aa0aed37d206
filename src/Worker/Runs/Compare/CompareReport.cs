using Calibrate.Engine.Analysis.Physics;
using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs.Blocks;
using static Calibrate.Worker.Reports.Model.Cell;

namespace Calibrate.Worker.Runs.Compare;

/// <summary>The report of a comparison in physical terms.</summary>
internal sealed class CompareReport(CompareResult result)
{
    private const int FirstChartYear = 2000;
    private const int LastChartYear = 2300;

    private static readonly int[] SpreadYears = [2050, 2100, 2150, 2200, 2300];

    private readonly ComparisonSettings settings = result.Provenance.Specification.Compare;
    private readonly string[] names = [.. result.Climates.Select(climate => climate.Name)];

    private bool HasFundOrPage => result.Ensembles.Any(one => names.Contains(one.Climate));

    private Table Distributions => PhysicsBlocks.EnsembleTable(result.Ensembles, settings);

    public Document Document() => new(
        result.Provenance.Specification.Name ?? "Climates compared in physical terms",
        [
            Headline(),
            Notice.Warnings(result.Warnings),
            TermsBlocks.TermsTable(result.Climates.Select(climate => (climate.Name, climate.Physics))),
            Spreads(),
            Damages(),
            Crossings(),
            Steps(result.Source),
            .. HasFundOrPage ? [Distributions] : (Block[])[],
        ],
        [
            new("Forecasts",
                [new Charts([.. result.Scenarios.Select(one => WarmingChart(Experiments.Title(one.Scenario), one.Forecasts))]), Starts()]),
            new("Removing the differences", [.. Harmonised()]),
            new("Translation", [PhysicsBlocks.EquivalentsTable(result.Climates)]),
            new("FUND and PAGE as ensembles", [.. HasFundOrPage ? (Block[])[] : [Distributions], PhysicsBlocks.Fans(result.Ensembles)]),
            ProvenanceBlocks.Of(result.Provenance),
        ]);

    private Headline Headline()
    {
        ScenarioComparison widest = result.Scenarios.MaxBy(one => one.Spread.At(2100))!;
        return new(
            $"{names.Length} climates on identical forcing",
            Tone.Plain,
            $"{widest.Spread.At(2100):F2}",
            "K apart in 2100",
            $"The highest forecast less the lowest, under {Experiments.Title(widest.Scenario)}, where it is largest. {result.Forcing}");
    }

    private Table Spreads() => new(
        "Spread of the forecasts (K)",
        ["Scenario", .. SpreadYears.Select(year => $"{year}")],
        result.Scenarios.Select(Cell[] (one) =>
            [Experiments.Title(one.Scenario), .. SpreadYears.Select(year => Number(one.Spread.At(year), "F2"))]))
    {
        Note = "Each climate takes its own time steps.",
    };

    private Table Damages() => new(
        "Spread of present-value damages (% of net output)",
        ["Scenario", .. result.Scenarios[0].Damages.Select(one => $"{one.Function}, {Numbers.Percent(one.DiscountRate)}")],
        result.Scenarios.Select(Cell[] (one) =>
            [Experiments.Title(one.Scenario), .. one.Damages.Select(damages => Number(damages.Percent, "F2"))]))
    {
        Note = "By damage function and discount rate: the highest damages less the lowest, over the lowest net output. "
            + $"Years {ScenarioComparison.ValuationYear} to {Forecaster.LastYear} at annual steps, "
            + $"with output of {settings.Output} trillion USD that grows by {Numbers.Percent(settings.Growth)} a year.",
    };

    private Table Crossings()
    {
        Cell Dates(Crossing crossing)
        {
            int count = crossing.Years.Count(year => year is not null);
            string dates = crossing.Earliest == crossing.Latest ? $"{crossing.Earliest}" : $"{crossing.Earliest}–{crossing.Latest}";
            return count == 0 ? "never" : count == names.Length ? dates : $"{dates} ({count} of {names.Length})";
        }

        return new(
            "When thresholds are crossed",
            ["Warming", .. result.Scenarios.Select(one => Experiments.Title(one.Scenario))],
            settings.Thresholds.Select(Cell[] (threshold, i) => [$"+{threshold} K", .. result.Scenarios.Select(one => Dates(one.Crossings[i]))]))
        {
            Note = $"The earliest and latest first year among the climates that cross by {Forecaster.LastYear}, at annual steps. "
                + $"Thresholds count from {settings.Baseline} K above pre-industrial.",
        };
    }

    private Table Steps(string source)
    {
        Harmonisation[] towards = [.. result.Harmonisations.Where(one => one.Source == source)];
        IEnumerable<string> flags = towards.SelectMany(one => one.Spreads.Select(steps => steps.Instability).Append(one.Obstacle))
            .OfType<string>();
        return new(
            $"What explains the spread (K), towards the physics of {source}",
            ["Scenario", "Year", "At first", "Forcing", "Parameters", "Structure", "Left"],
            from one in towards
            from steps in one.Spreads
            select (Cell[])
            [
                Experiments.Title(one.Scenario), Number(steps.Year, "F0"), Number(steps.OwnForcing, "F2"), Number(steps.ByForcing, "F2"),
                .. new[] { steps.ByParameters, steps.ByStructure, steps.SameStructure }
                    .Select(value => steps.Instability is null ? Number(value, "F2") : Badge("unstable", Tone.Bad)),
            ])
        {
            Note = string.Join(" ", flags.Distinct().Take(2).Prepend(
                "At first each climate has the forcing of its own carbon cycle. Each later column is what making that the same takes off "
                + "the spread; it is negative where differences had been cancelling. What is left is the numerical scheme.")),
        };
    }

    private IEnumerable<Block> Harmonised()
    {
        yield return new Paragraph(
            $"Same parameters: every climate starts at {Harmonisation.StartWarmingK} K in {Harmonisation.StartYear} with the feedback, "
            + "effective heat capacity and time steps of one source, and keeps its own deep ocean. "
            + "Same structure: that capacity is then held constant, which makes each one box. "
            + "As sources, DICE-2010 and DICE-2013R lend the e-folding times that the paper gives them, 43.3 and 41.5 years.");
        if (result.Harmonisations.Last(one => one.Source == result.Source) is { Obstacle: null } shown)
        {
            string scenario = Experiments.Title(shown.Scenario);
            yield return new Charts(
            [
                WarmingChart($"{scenario}, parameters of {shown.Source}", shown.SameParameters) with { Note = shown.Spreads[^1].Instability },
                WarmingChart($"{scenario}, structure the same too", shown.SameStructure),
            ]);
        }

        yield return new Details("Towards each of the other climates", [.. names.Where(name => name != result.Source).Select(Steps)]);
    }

    private Table Starts() => new(
        "Where each forecast starts",
        ["Climate", "Year", "Warming (K)", "Source"],
        result.Climates.Select(Cell[] (one) => [one.Name, Number(one.StartYear, "F0"), Number(one.StartWarming, "F3"), one.Source]))
    {
        Note = "The paper does not state its starts. Those of dice-2010, fund and page are inferred from its tables, unless their own "
            + "are asked for.",
    };

    private Chart WarmingChart(string title, YearSeries[] forecasts) => new(
        title,
        "Year",
        "Warming (K)",
        ClimateColours.Lines(
            [.. names.Zip(forecasts, (name, path) => ChartLine.Of(name, path.Between(FirstChartYear, LastChartYear), 0))],
            "climates"));
}
