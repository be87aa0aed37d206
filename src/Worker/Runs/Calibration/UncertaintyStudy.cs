using Calibrate.Engine.Climate;
using Calibrate.Engine.Uncertainty;
using Calibrate.Worker.Runs.Blocks;

namespace Calibrate.Worker.Runs.Calibration;

/// <summary>The parts of a run that look across its calibrations.</summary>
internal static class UncertaintyStudy
{
    // The fixed-policy SCC of the central climate is the solver's, unless a limit binds.
    private const double LimitsMatterAbove = 1e-3;

    /// <summary>Null if it is turned off, or if no fitted calibration was priced.</summary>
    public static UncertaintyResult? Of(CalibrationPlan plan, IReadOnlyList<CalibrationResult> results, RunContext context)
    {
        UncertaintySettings settings = context.Specification.Uncertainty;
        if (!settings.Enabled || results.FirstOrDefault(one => one is { TemperatureFit: not null, Scc: not null }) is not CalibrationResult centre)
        {
            return null;
        }

        context.Report(new RunProgress("Finding the SCC's elasticities"));
        ClimateModel climate = centre.Calibration.ToClimate();
        CentralSolution central = new(climate, HeadlinePricing.Of(context.Specification), context.Cancellation);
        UncertaintyResult result = new(centre.Name, centre.Scc > 0 ? SccElasticity.All(central) : []);
        bool isAsFitted = climate.Temperature.Values.ToDictionary().All(one => centre.TemperatureFit!.ValueOf(one.Key) == one.Value)
            && climate.Carbon.Values.ToDictionary().All(one => plan.CarbonFit.ValueOf(one.Key) == one.Value);
        if (!isAsFitted)
        {
            return result with { Notes = ["No distribution: climate parameters were set by hand after the fit. To hold one during the fit, use fix."] };
        }

        PopulationBuilder builder = new(plan, results, context);
        SccDistribution distribution = new SccSampler(central, builder.Build(centre), context.Benchmarks.HistoricalEmissionsGtCPerYear, settings.Seed)
        {
            Progress = done => context.Report(new RunProgress("Pricing draws of the climate", done, settings.Draws)),
        }.Run(settings.Draws, settings.Policy);
        return result with
        {
            Distribution = distribution,
            Posteriors = builder.Posteriors,
            Notes = builder.Notes,
            Warnings = [.. builder.Warnings, .. Warnings(distribution, central)],
        };
    }

    /// <summary>Among each model's first priced run, by SCC, ECS and TCR. Empty unless there are more models than are asked for.</summary>
    public static Representative[] Representatives(CalibrationPlan plan, IReadOnlyList<CalibrationResult> results, RunContext context)
    {
        (string, double[])[] members =
        [
            .. plan.Runs(results).Where(run => run.Result.Scc is not null).DistinctBy(run => run.Candidate.Target!.Abrupt.Model).Select(run => run.Result)
                .Select((string, double[]) (one) => (one.Name, [one.Scc!.Value, one.Ecs, one.TemperatureFit!.Derived["tcr"]])),
        ];
        int count = context.Specification.Uncertainty.Representatives;
        return count > 0 && members.Length > count ? Engine.Uncertainty.Representatives.Choose(members, count, context.Cancellation) : [];
    }

    private static IEnumerable<string> Warnings(SccDistribution distribution, CentralSolution central)
    {
        if (distribution.FailedDraws > 0)
        {
            yield return $"{distribution.FailedDraws} of {distribution.Draws} draws have no SCC, as the economy collapses or the policy cannot be solved. "
                + "They are probably the warmest, and the distribution leaves them out.";
        }

        double held = new FixedPolicy(central.Problem, central.Control, [central.Result.SccPeriod]).Scc();
        if (distribution.Policy == DrawPolicy.Fixed && Math.Abs(held / central.Result.Scc!.Value - 1) > LimitsMatterAbove)
        {
            yield return $"At a fixed policy the SCC counts damages only, not the price of a limit that binds: {held:F2} for {central.Climate.Name}, "
                + $"against {central.Result.Scc:F2} "
                + $"{Wording.DatedUnit(central.Result.SccYear, central.Result.PriceYear)}. Reoptimised draws "
                + "keep the limit.";
        }
    }
}
