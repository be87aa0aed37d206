using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Jobs.Recalibration;

/// <summary>Writes down what a calibration run rests on, in names that stay the same from one run to the next.</summary>
internal static class Bases
{
    private const string LeftOutMark = " is left out";

    public static RunBasis Of(CalibrationPlan plan, RunContext context)
    {
        PreparedData data = context.Prepared;
        ModelRun[] fitted = [.. plan.Targets.Runs.Select(target => target.Abrupt)];
        int fittedYears = Math.Max(context.Specification.Temperature.Years, Protocol.Abrupt.Span.Last);
        IEnumerable<ModelRun> outsideMean =
            fitted.Where(run => fitted.Length > 1 && !Protocol.Abrupt.IsCoveredBy(run.WarmingK));
        return new()
        {
            Fitted =
            [
                .. fitted.Select(run =>
                    new FittedRun(run.Model, run.Member, run.WarmingK.Between(
                        1, fittedYears).Years.Length, run.NetFluxWPerM2 is not null)),
            ],
            HasOwnPulse = data.Pulses.Count > 0,
            OtherSeries =
            [
                .. data.Runs.Where(run => run.Experiment != Experiments.Abrupt4xCo2)
                    .Select(run => $"{run.Model} {run.Experiment}"),
                .. data.Scenarios.Select(scenario => scenario.Name),
                .. data.Observations.Select(series => $"{series.Model} {series.Variable}"),
                .. data.Pulses.Select(pulse => $"{pulse.Model} pulse"),
            ],
            UnreadFiles = [.. context.Data.Problems.Where(problem => !problem.SetAside).Select(problem => problem.File)],
            LeftOut =
            [
                .. data.Skipped.Union(plan.Targets.Skipped).Select(run => $"{run.Target} {run.Experiment}"),
                .. outsideMean.Select(run => $"{run.Model} {run.Member}".Trim() + " (too short for the mean)"),
                .. PartsLeftOut(context.Data.Warnings.Concat(data.Warnings)),
            ],
        };
    }

    // A run within a table, or a run's net flux, is dropped with a warning alone.
    private static IEnumerable<string> PartsLeftOut(IEnumerable<string> warnings) =>
        warnings.Select(warning => warning.Split(LeftOutMark)).Where(parts => parts.Length > 1).Select(parts => parts[0]);
}
