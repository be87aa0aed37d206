using System.Text.Json;
using Calibrate.Engine;
using Calibrate.Engine.Climate;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Parameters;
using Calibrate.Engine.Policy;
using Calibrate.Engine.Policy.Economies;
using Calibrate.Worker.Runs.Calibration.Report;
using Calibrate.Worker.Runs.Climates;

namespace Calibrate.Worker.Runs.Calibration;

/// <summary>The main job: fit, test, analyse, simplify, price and report.</summary>
internal sealed class CalibrationKind : IRunKind
{
    public string Name => "calibration";

    public string Title => "Calibrate, test and price";

    public IReadOnlyList<string> Fields { get; } =
    [
        "name", "data", "ingest", "temperature", "carbon", "climates", "tests", "priceAnyway",
        "economies", "policies", "policy", "simplify", "uncertainty", "constrain", "projection", "priceYear", "set",
    ];

    public IReadOnlyList<string> Essentials { get; } =
        ["data", "temperature.model", "economies", "set.timePreference", "policy.damages", "priceYear"];

    public IReadOnlyList<string> UsualClimates => CalibrationPlan.UsualReferences;

    /// <param name="joined">In the economies' own dollars.</param>
    public static RunOutput Output(CalibrationRunResult joined, RunContext context) => Written(joined.AsShown(), context);

    private static RunOutput Written(CalibrationRunResult result, RunContext context) =>
        new(result, CalibrationReport.Of(result, context))
        {
            Tables = CalibrationTables.Of(result),
            Calibrations = [.. result.Calibrations.Where(one => one.Role != CalibrationRole.Reference).Select(one => one.Calibration)],
            Attachments = new Dictionary<string, Func<byte[]>> { [Today.FileName] = () => JsonSerializer.SerializeToUtf8Bytes(result.Today, Json.Compact) },
            Failure = result.Calibrations[0].Policies is [{ Failure: string failure }, ..] ? failure : null,
        };

    public Func<RunOutput> Prepare(RunContext context)
    {
        RunSpecification specification = context.Specification;
        HeadlinePricing.Of(specification);
        specification.Tests.Validate();
        EnsembleInputs.Validate(specification.Constrain);
        if (!specification.Uncertainty.Enabled && !specification.Constrain.IsUsual())
        {
            throw new InputException(
                "constrain", "has no effect while uncertainty is turned off. Turn that on, or leave this out.");
        }

        specification.Projection.BaseWindow();
        specification.Policy.RequireUsedBy(specification.Policies);
        context.PriceAnyway.RequireReasons();

        Overrides overrides = context.NewOverrides();
        foreach (Emulator model in TemperatureFit.Validate(specification.Temperature).Concat(CarbonFit.Validate(specification.Carbon)))
        {
            overrides.Apply(ParameterValues.Defaults(model.Parameters), model.Aliases);
        }

        foreach (ClimateModel climate in CalibrationPlan.References(context))
        {
            climate.With(overrides);
        }

        overrides.Take(ClimateModel.StepParameter);
        foreach (string economy in specification.Economies.Concat(specification.Simplify.Enabled ? [specification.Simplify.Economy] : []))
        {
            foreach (PolicyRule policy in specification.Policies)
            {
                specification.Policy.CaseFor(Presets.Get("cdice"), EconomyCatalogue.All.Get(economy, "economies"), policy, overrides);
            }
        }

        overrides.RequireAllTaken();
        return () => Run(context);
    }

    private static RunOutput Run(RunContext context)
    {
        context.Report(new RunProgress("Fitting the carbon cycle"));
        var plan = CalibrationPlan.Of(context);

        int done = 0;
        context.Report(new RunProgress("Fitting, testing, pricing and simplifying", done, plan.Candidates.Count));
        CalibrationResult[] results = Concurrently.Map(
            plan.Candidates,
            candidate =>
            {
                CalibrationResult result = Assessment.Of(candidate, plan.CarbonFit, context);
                context.Report(new RunProgress(
                    $"{result.Name}: {(result.Accepted ? "accepted" : "rejected")}", Interlocked.Increment(ref done), plan.Candidates.Count));
                return result;
            },
            context.Cancellation);

        CalibrationRunResult joined = plan.Join(context, results);
        context.Report(new RunProgress("Writing the report"));
        return Output(joined, context);
    }
}
