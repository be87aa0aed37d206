using Calibrate.Engine;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Constraining;
using Calibrate.Engine.Policy;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Constrain;

/// <summary>An ensemble of climates that agree with the observations, and the evidence for it.</summary>
internal sealed class ConstrainKind : IRunKind
{
    public const string KindName = "constrain";
    private const int MembersTested = 50;
    private const int TestedYear = 2015;

    public string Name => KindName;

    public string Title => "Constrain an ensemble by observations";

    public IReadOnlyList<string> Fields { get; } = ["name", "data", "ingest", "constrain", "priceYear"];

    public IReadOnlyList<string> Essentials { get; } = ["data", "constrain.lastYear", "constrain.target", "priceYear"];

    public Func<RunOutput> Prepare(RunContext context)
    {
        EnsembleInputs.Validate(context.Specification.Constrain);
        return () => Run(context);
    }

    private static RunOutput Run(RunContext context)
    {
        context.Report(new RunProgress("Drawing and weighting climates"));
        var inputs = EnsembleInputs.Of(context);
        Constrained found = inputs.Run(context.Cancellation);
        ConstrainedEnsemble ensemble = found.Ensemble with
        {
            Name = string.IsNullOrWhiteSpace(context.Specification.Name) ? found.Ensemble.Name : context.Specification.Name,
            SourceHashes = [.. context.Data.Files.Select(file => file.Sha256)],
        };

        context.Report(new RunProgress("Projecting and pricing the members"));
        var past = Replayed.Of(ensemble, context.Cancellation);
        EnsemblePrice price = new(ensemble, TodayPricing.Usual, context.Cancellation);
        Dollars dollars = TodayPricing.DollarsOf(context.Specification);
        EnsembleScc scc = price.AtOwnOptimum().WithMoneyTimes(dollars.Factor);
        ConstrainResult result = new()
        {
            Name = ensemble.Name,
            LastYear = found.LastYear,
            Draws = found.Draws,
            Survivors = found.Survivors,
            EffectiveSampleSize = found.EffectiveSize,
            LargestWeight = found.LargestWeight,
            MemberCount = ensemble.Members.Count,
            DistinctMembers = found.DistinctMembers,
            Quantities = found.Quantities.ToDictionary(one => one.Target.Name, QuantityResult.Of),
            Scenarios = Ar6.WarmingK.Keys.ToDictionary(
                ssp => ssp, ssp => Outlook.Of(ensemble, ScenarioOf(ssp, context), context.Cancellation)),
            Evidence = past.Evidence(found.LastYear),
            SccYear = TodayPricing.Usual.Economy.SccYear,
            PriceYear = dollars.Year,
            Scc = scc,
            SccDrivers = SccDriver.Of(ensemble, price.AtCentralPolicy, context.Cancellation),
            Prior = new(inputs.Prior.Count, inputs.Joined, inputs.Dropped, Shifts(inputs, found, context)),
            Tests = Verdicts(ensemble, context),
            Notes = [.. inputs.Past.Notes, .. found.Notes],
            Warnings = [.. found.Warnings, .. scc.Warnings(), .. Warnings(inputs, context)],
            Provenance = Provenance.Of(context),
        };
        return new(result, new ConstrainReport(result, found, past, context.Cancellation).Document())
        {
            Tables = ConstrainTables.Of(result, ensemble, context.Cancellation),
            Attachments =
                new Dictionary<string, Func<byte[]>> { [EnsembleFile.FileName] = EnsembleFile.Of(ensemble).ToBytes },
        };
    }

    private static Scenario ScenarioOf(string ssp, RunContext context) => context.Cmip6Benchmarks.Scenarios[ssp];

    private static Shift[] Shifts(EnsembleInputs inputs, Constrained found, RunContext context)
    {
        if (inputs.Joined.Count == 0)
        {
            return [];
        }

        Constrained without = inputs.WithBuiltInPrior().Run(context.Cancellation);
        Shift Of(string title, Func<Constrained, Spread> measure) => new(title, measure(without), measure(found));
        Spread Warming(Constrained one)
        {
            var outlook = Outlook.Of(one.Ensemble, ScenarioOf("ssp245", context), context.Cancellation);
            return new(outlook.P5, outlook.P50, outlook.P95);
        }

        Dollars dollars = TodayPricing.DollarsOf(context.Specification);
        Spread Price(Constrained one)
        {
            EnsembleScc scc = new EnsemblePrice(one.Ensemble, TodayPricing.Usual, context.Cancellation).AtOwnOptimum()
                .WithMoneyTimes(dollars.Factor);
            return new(scc.P5, scc.P50, scc.P95);
        }

        return
        [
            Of("Prior: equilibrium sensitivity (K)", one => Spread.Of(one.Quantities[(int)Constraint.Ecs].Prior)),
            Of("Prior: transient response (K)", one => Spread.Of(one.Quantities[(int)Constraint.Tcr].Prior)),
            Of("Result: equilibrium sensitivity (K)", one => Spread.Of(one.Quantities[(int)Constraint.Ecs].Reached)),
            Of($"Result: SSP2-4.5 warming of {Ar6.LongTerm} (K)", Warming),
            Of($"Result: {Blocks.Wording.SccHeading(TodayPricing.Usual.Economy.SccYear, dollars.Year)}", Price),
        ];
    }

    private static VerdictCount[] Verdicts(ConstrainedEnsemble ensemble, RunContext context)
    {
        ConstrainedEnsemble sample =
            ensemble with { Members = ConstrainedEnsemble.EvenlySpaced([.. ensemble.Members], MembersTested) };
        ClimateModel[] climates = [.. sample.Climates(TestedYear, context.Cancellation).Select(sample.Unshifted)];
        return [.. Concurrently.Map(climates, context.Test, context.Cancellation)
            .SelectMany(one => one.Tests).GroupBy(test => test.Name, test => test.Verdict).Select(VerdictCount.Of)];
    }

    private static IEnumerable<string> Warnings(EnsembleInputs inputs, RunContext context)
    {
        IEnumerable<ModelRun> abrupt = context.Prepared.Runs.Where(run => run.Experiment == Experiments.Abrupt4xCo2);
        return
        [
            .. inputs.Dropped.Select(run => $"Left out of the prior: {run}"),
            .. inputs.Past.Warnings,
            .. context.DataWarnings,
            .. UnusedData.Warnings(UnusedData.Besides(context, abrupt, SeriesRole.Driver, SeriesRole.Observation)),
        ];
    }
}
