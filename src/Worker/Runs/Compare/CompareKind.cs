using Calibrate.Engine;
using Calibrate.Engine.Analysis.Physics;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Climate.Temperature;
using Calibrate.Engine.Parameters;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Compare;

/// <summary>Climates in physical terms and on identical forcing (Calel and Stainforth 2017).</summary>
internal sealed class CompareKind : IRunKind
{
    public string Name => "compare";

    public string Title => "Compare climates in physical terms";

    public IReadOnlyList<string> Fields { get; } = ["name", "climates", "data", "compare", "set", "ingest", "temperature", "carbon"];

    public IReadOnlyList<string> Essentials { get; } = ["climates", "data"];

    public IReadOnlyList<string> UsualClimates => [.. Comparison.PaperClimates.Select(climate => climate.Name)];

    public Func<RunOutput> Prepare(RunContext context)
    {
        ClimateSet.Validate(context);
        if (context.Specification.Compare.DiscountRates.Count == 0)
        {
            throw new InputException("compare.discountRates", "is empty. Give at least one, or leave the field out.");
        }

        // Data may bring more climates, and so more names to set and to choose from.
        Plan? plan = context.Specification.Data.Count == 0 ? PlanOf(context) : null;
        return () => Run(plan ?? PlanOf(context), context);
    }

    private static Plan PlanOf(RunContext context)
    {
        var set = ClimateSet.Of(context, []);
        Forecaster[] climates = Forecasters(set, context);
        return new Plan(set, climates, SourceAmong(climates, context));
    }

    private static RunOutput Run(Plan plan, RunContext context)
    {
        (ClimateSet set, Forecaster[] climates, string source) = plan;

        context.Report(new RunProgress($"Comparing {climates.Length} climates"));
        var comparison = Comparison.Of(climates, context.Benchmarks, context.Specification.Compare, context.Cancellation);
        CompareResult result = new(
            comparison,
            source,
            ForcingUsed(context.Benchmarks),
            [.. Warnings(set, climates, context), .. Instabilities(comparison), .. set.Warnings, .. context.DataWarnings],
            Provenance.Of(context));
        return new(result, new CompareReport(result).Document()) { Tables = CompareTables.Of(result) };
    }

    // A single climate is set beside the paper's four.
    private static Forecaster[] Forecasters(ClimateSet set, RunContext context)
    {
        ClimateModel[] usable = [.. set.Climates.Where(climate => climate.FailedFits.Count == 0)];
        if (usable.Length == 0 && set.Climates is [var first, ..])
        {
            throw new InputException(first.Name, $"cannot be compared. {first.FailedFits[0]}");
        }

        IEnumerable<ClimateModel> climates = usable.Length > 1 ? usable : usable.UnionBy(Comparison.PaperClimates, climate => climate.Name);
        Overrides overrides = context.NewOverrides();
        Forecaster[] forecasters = [.. climates.Select(climate => Forecaster.Of(climate, overrides, context.Specification.Compare.Starts))];
        overrides.RequireAllTaken();
        return forecasters.FirstOrDefault(one => one.StartYear > ScenarioComparison.LatestStartYear) is Forecaster late
            ? throw new InputException(late.Name,
                $"starts in {late.StartYear}. Allowed in a comparison: {ScenarioComparison.LatestStartYear} or earlier.")
            : forecasters;
    }

    private static string SourceAmong(Forecaster[] climates, RunContext context)
    {
        Catalogue<Forecaster> byName = new(climates, climate => climate.Name);
        return context.Specification.Compare.Source is string name
            ? byName.Get(name, "compare.source").Name
            : (byName.Find("fund") ?? climates[0]).Name;
    }

    private static string ForcingUsed(BenchmarkSet benchmarks)
    {
        const string BuiltInMarks =
            "the built-in five-year means; the annual RCP files, given as data, replace them";
        string[] supplied =
        [
            .. Experiments.Rcps.Where(rcp => benchmarks.Scenarios[rcp].TotalForcingWPerM2 != BuiltIn.Benchmarks.Scenarios[rcp].TotalForcingWPerM2)
                .Select(Experiments.Title),
        ];
        return supplied.Length == 0 ? $"RCP forcing is from {BuiltInMarks}."
            : supplied.Length == Experiments.Rcps.Count ? "RCP forcing is from the files supplied."
            : $"The forcing of {string.Join(", ", supplied)} is from the files supplied, and the rest from {BuiltInMarks}.";
    }

    private static IEnumerable<string> Instabilities(Comparison comparison) =>
        from one in comparison.Harmonisations
        from steps in one.Spreads
        where steps.Instability is not null
        group steps.Instability by one.Source into flags
        select $"With the physics and time steps of {flags.Key}, {flags.First()}";

    private static IEnumerable<string> Warnings(ClimateSet set, Forecaster[] climates, RunContext context) =>
    [
        .. set.Climates.SelectMany(climate => climate.FailedFits.Take(1).Select(failure => $"{climate.Name} is left out. {failure}")),
        .. climates.SelectMany(one => one.Climate.Warnings()),
        .. climates.Where(one => !one.Module.Model.FitsData && one.Module.Model != TwoBox.Model)
            .Select(one => $"{one.Name} is a reduced form, fitted to one path of CO2. On other forcing its forecasts are extrapolations."),
        .. from rcp in Experiments.Rcps
           let last = context.Benchmarks.Scenarios[rcp].TotalForcingWPerM2!.Years[^1]
           where last < Forecaster.LastYear
           select $"The forcing supplied for {Experiments.Title(rcp)} ends in {last}, and is held at its last value to {Forecaster.LastYear}.",
        .. climates.Where(one => one.StartYear > ScenarioComparison.ValuationYear)
            .Select(one => $"{one.Name} starts in {one.StartYear}. For damages before then, its first warming stands."),
    ];

    private sealed record Plan(ClimateSet Set, Forecaster[] Climates, string Source);
}
