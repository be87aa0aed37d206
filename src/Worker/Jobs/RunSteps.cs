using Calibrate.Engine;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Jobs;

/// <summary>A calibration run fans out as one job for each candidate, and joins for the report. Any other kind is one job.</summary>
internal sealed class RunSteps(StoredInputs inputs, Contents contents, RunFinisher finisher, ServiceLimits limits)
{
    private const int PlansKept = 4;
    private const string Assessing = "Fitting, testing and pricing";

    // So that a worker reads a run's data once, not for every job.
    private readonly SortedList<long, PlannedRun> plans = [];

    public void Take(Lease lease)
    {
        if (RunKinds.All.Get(lease.Job.Run.Specification.Kind, "kind") is not CalibrationKind)
        {
            finisher.Finish(lease, RunKinds.Run(Load(lease) with { Report = lease.Report }));
            return;
        }

        PlannedRun plan = PlanFor(lease);
        switch (lease.Job.Step)
        {
            case JobStep.Start:
                FanOut(lease, plan);
                break;
            case JobStep.Assess:
                Assess(lease, plan);
                break;
            default:
                finisher.Finish(lease, plan.Join(lease.Report, lease.Cancellation), plan);
                break;
        }
    }

    private static void JoinIfLast(StoreContext store, Run run)
    {
        if (run.Done == run.Total)
        {
            run.Stage = RunFinisher.Writing;
            store.Add(new Job { Run = run, Step = JobStep.Join });
        }
    }

    private static void Assess(Lease lease, PlannedRun plan)
    {
        plan.Assess(plan.Candidates.Single(candidate => candidate.Name == lease.Job.Candidate), lease.Cancellation);
        lease.Finish((store, run) =>
        {
            run.Done++;
            JoinIfLast(store, run);
        });
    }

    private void FanOut(Lease lease, PlannedRun plan)
    {
        int total = plan.Candidates.Count;
        if (total > limits.RunCalibrations)
        {
            throw new InputException("data", $"give {total} calibrations with the climates. Allowed in one run: {limits.RunCalibrations} (Limits:RunCalibrations).");
        }

        string[] missing = [.. plan.Candidates.Where(candidate => !plan.IsAssessed(candidate)).Select(candidate => candidate.Name)];
        lease.Finish((store, run) =>
        {
            (run.Stage, run.Done, run.Total, run.Computed) = (Assessing, total - missing.Length, total, missing);
            store.AddRange(missing.Select(name => new Job { Run = run, Step = JobStep.Assess, Candidate = name }));
            JoinIfLast(store, run);
        });
    }

    private RunContext Load(Lease lease)
    {
        if (lease.Job.Step == JobStep.Start)
        {
            lease.Report(new RunProgress("Reading the data"));
        }

        return inputs.Load(lease.Job.Run, lease.Cancellation);
    }

    private PlannedRun PlanFor(Lease lease)
    {
        lock (plans)
        {
            if (plans.TryGetValue(lease.Job.RunId, out PlannedRun? known))
            {
                return known;
            }
        }

        PlannedRun plan = new(Load(lease), contents);
        lock (plans)
        {
            if (plans.Count >= PlansKept)
            {
                plans.RemoveAt(0);
            }

            return plans[lease.Job.RunId] = plan;
        }
    }
}
