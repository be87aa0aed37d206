using System.Collections.Concurrent;
using System.Text.Json;
using Calibrate.Engine.Policy;
using Calibrate.Worker;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Blocks;
using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Runs.Price;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Calibrator.Dashboard.Listings;

/// <param name="Years">Of its emission and of its dollars.</param>
internal sealed record DatedScc(double? Scc, string Years);

/// <summary>The prices of finished runs that their rows do not hold. They never change, so the small ones are kept.</summary>
internal sealed class RunPrices(RunArchive archive, RunFiles files)
{
    private readonly ConcurrentDictionary<long, Today> todays = new();
    private readonly ConcurrentDictionary<long, DatedScc> headlines = new();

    public Today TodayOf(StoredCalibration calibration, CancellationToken cancellation) =>
        todays.GetOrAdd(calibration.Id, _ => FindToday(calibration, cancellation));

    /// <summary>The SCC of its first climate; null unless it is a price run that has succeeded.</summary>
    public DatedScc? OfPriceRun(long id, RunState state, string kind) =>
        kind == PriceKind.KindName && state == RunState.Succeeded ? headlines.GetOrAdd(id, FindHeadline) : null;

    /// <summary>Those behind its headline, each under a name that tells its run. None if nothing was priced.</summary>
    public PolicyResult[] SolvesOf(Run run, CancellationToken cancellation)
    {
        if (run.Calibrations is [{ Scc: not null } main, ..])
        {
            // Solving again takes milliseconds, and reading a large run's result takes seconds.
            return [PolicySolver.Solve(HeadlinePricing.Of(run.Specification).CaseFor(main.ToClimate()), cancellation)];
        }

        return [.. Stored(run).Select(solve => solve with { Climate = $"{solve.Climate} (priced in run {run.Id})" })];
    }

    private PolicyResult[] Stored(Run run)
    {
        if (run.Specification.Kind != PriceKind.KindName || files.Whole(run, RunOutput.ResultFile) is not byte[] json)
        {
            return [];
        }

        PriceResult result = JsonSerializer.Deserialize<PriceResult>(json, Json.Compact)!;
        return [.. result.Prices.Select(solve => solve.EmittedIn(run.Specification.Price.Year))];
    }

    private DatedScc FindHeadline(long id) => Stored(archive.Get(id))[0] is { Converged: true } solve
        ? new(solve.Scc, Wording.Years(solve.SccYear, solve.PriceYear))
        : new(null, "");

    // A run stores that of its main calibration. Any other, and one from a release that stored none, is priced here.
    private Today FindToday(StoredCalibration calibration, CancellationToken cancellation)
    {
        Run run = archive.Get(calibration.RunId);
        Today? stored = files.Whole(run, Today.FileName) is byte[] json
            ? JsonSerializer.Deserialize<Today>(json, Json.Compact)
            : null;
        return stored is { Scc: not null } && calibration.Role == CalibrationRole.Main
            ? stored
            : new TodayStudy(run.Specification, cancellation).Of(calibration.Calibration.ToClimate(), stored?.Constrained);
    }
}
