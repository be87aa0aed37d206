using Calibrate.Engine;
using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Fitting;
using Calibrate.Engine.Fitting.Targets;
using Calibrate.Worker.Ingest;

namespace Calibrate.Worker.Runs.Climates;

/// <summary>The pulse responses that a carbon cycle can be fitted to: those in the data, or else the built-in curves.</summary>
internal static class CarbonTargets
{
    public static FitResult Fit(RunContext context)
    {
        CarbonFitSettings settings = context.Specification.Carbon;
        CarbonFit.Validate(settings);
        return CarbonFit.Run(Named(context, settings.Target), settings, context.Cancellation);
    }

    public static CarbonTarget Named(RunContext context, string name)
    {
        IReadOnlyList<PulseResponse> supplied = context.Prepared.Pulses;
        CarbonTarget target = supplied.FirstOrDefault(pulse => pulse.Model.Equals(name, StringComparison.OrdinalIgnoreCase)) is PulseResponse own
            ? new(own.Model, "model output", own.AirborneFraction)
            : supplied.Count == 0 ? CarbonTarget.Of(BuiltIn.Joos.Get(name, "carbon.target"))
            : throw InputException.Unknown("carbon.target (among the pulse responses supplied)", name, supplied.Select(pulse => pulse.Model));
        return target with { Benchmarks = context.Benchmarks, Observations = [.. context.Prepared.Observed("ppm")] };
    }
}
