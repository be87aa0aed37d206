using System.Text.Json;
using Calibrate.Worker.Jobs.Changes;
using Calibrate.Worker.Jobs.Recalibration;
using Calibrate.Worker.Reports.Model;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Packing;
using Calibrate.Worker.Store.Rows;
using Serilog;

namespace Calibrate.Worker.Jobs;

/// <summary>Stores a run's one result: its files, its calibrations and any change of the current one, all or nothing.</summary>
internal sealed class RunFinisher(JobBoard board, Contents contents, Adoption adoption, RunComparer comparer, ILogger log)
{
    public const string Writing = "Writing the report";

    private const string ChangesFile = "changes.json";
    private const int SmallBytes = 20_000;

    public void Finish(Lease lease, RunOutput output, PlannedRun? plan = null)
    {
        IReadOnlyList<CalibrationResult> calibrations = (output.Result as CalibrationRunResult)?.InOwnDollars ?? [];
        IEnumerable<(string Path, Action<Stream> Write)> written = output.Writers();
        if (lease.Job.Run.ScheduleId is not null && calibrations.Count > 0)
        {
            lease.Report(new RunProgress("Working out what changed"));
            RunComparison changes = comparer.SinceLast(lease.Job.Run, [.. calibrations.Select(StoredCalibration.Of)], lease.Cancellation);
            Document report = new ChangeBlocks(changes).Into(output.Report, lease.Job.Run.Computed, calibrations.Count);
            written = (output with { Report = report }).Writers()
                .Append((ChangesFile, stream => JsonSerializer.Serialize(stream, changes, Json.Compact)));
        }

        lease.Report(new RunProgress(Writing));
        NumberPool assessed = contents.PoolOf(plan?.AssessmentKeys ?? []);
        (string Path, string Sha256, long Bytes)[] files =
            [.. written.Select(file => Store(file.Path, file.Write, assessed))];
        RunState state = output.Failure is null ? RunState.Succeeded : RunState.Failed;
        bool stored = lease.Finish((store, run) =>
        {
            run.ProgramVersion = ProgramVersion.Current;
            run.Files.AddRange(files.Select(file => new RunFile { Path = file.Path, Sha256 = file.Sha256, Bytes = file.Bytes }));
            run.Calibrations.AddRange(calibrations.Select(StoredCalibration.Of));
            run.Calibrations.ForEach(calibration => calibration.Stale = run.Stale);
            store.SaveChanges();
            run.Basis = plan?.Basis;
            run.Outcome = adoption.Consider(store, run);
            HandPrices.PassOn(store, run);
            board.End(store, run, state, output.Failure);
        });
        if (stored)
        {
            log.Information("Run {RunId} ends as {State}", lease.Job.RunId, Json.NameOf(state));
        }
    }

    private (string Path, string Sha256, long Bytes) Store(string path, Action<Stream> write, NumberPool assessed)
    {
        using FileStream content = Scratch.NewFile();
        write(content);

        // A small file is not worth tying to the assessments.
        return (path, contents.Add(content, content.Length < SmallBytes ? contents.PoolOf([]) : assessed), content.Length);
    }
}
