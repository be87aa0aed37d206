using Calibrate.Calibrator.Access;
using Calibrate.Worker.Jobs;
using Calibrate.Worker.Jobs.Changes;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Calibrate.Calibrator.Api;

internal sealed record Approval
{
    public required string Reason { get; init; }
}

internal static class RunEndpoints
{
    public static void Map(RouteGroupBuilder runs)
    {
        runs.MapPost("", Submit).TakesKey()
            .Takes<RunSpecification>().ProducesProblem(StatusCodes.Status429TooManyRequests).WithSummary("Queue a run; {} is the default run");
        runs.MapGet("", ([AsParameters] PageQuery page, string? state,
            string? dataSet, long? schedule, bool? held, RunArchive archive) =>
                archive.List(page, new(RequestBody.Query<RunState>(state, "state"), dataSet, schedule, held)))
            .WithSummary("Runs, newest first");
        runs.MapGet("/{id:long}", (long id, RunArchive archive) => archive.Get(id)).WithSummary("A run's state, progress, calibrations and files");
        runs.MapPost("/{id:long}/cancel", (long id, RunDesk desk) => desk.Cancel(id)).WithSummary("Cancel a run that is queued or running");
        runs.MapPost("/{id:long}/retry", async (long id, HttpRequest request, RunDesk desk) =>
                Accepted(desk.Retry(id, (await RequestBody.Keyed(request)).Key)))
            .TakesKey().WithSummary("Queue a new run of the same specification");
        runs.MapPost("/{id:long}/approve", Approve).Takes<Approval>().TakesKey()
            .WithSummary("Make a held recalibration current, with a reason");
        runs.MapGet("/{id:long}/report", Report).Produces<string>(contentType: "text/html").WithSummary("The report, as one page");
        runs.MapGet("/{id:long}/files/{**path}", Download).Produces<Stream>(contentType: "application/octet-stream")
            .WithSummary("One of the run's files, such as result.json");
        runs.MapGet("/{id:long}/compare/{other:long}", (long id, long other, RunComparer comparer, CancellationToken cancellation) =>
                comparer.Compare(id, other, cancellation))
            .WithSummary("How the other run differs from this one");
    }

    private static async Task<Accepted<Run>> Submit(HttpRequest request, RunDesk desk)
    {
        (string text, RequestKey? key) = await RequestBody.Keyed(request);
        return Accepted(desk.Submit(RunSpecification.Parse(text, RequestBody.Source), key: key));
    }

    private static async Task<DecisionTaken> Approve(long id, HttpRequest request, HandDecisions decisions)
    {
        (Approval approval, RequestKey? key) = await RequestBody.ReadKeyed<Approval>(request);
        return decisions.Approve(id, approval.Reason, key);
    }

    private static Accepted<Run> Accepted(Run run) => TypedResults.Accepted($"/api/runs/{run.Id}", run);

    private static ContentHttpResult Report(long id, HttpResponse response, RunArchive archive, RunFiles files)
    {
        string html = files.Report(archive.Get(id));
        response.Headers.ContentSecurityPolicy = RequestGuard.ReportPolicy;
        return TypedResults.Content(html, "text/html; charset=utf-8");
    }

    private static PushStreamHttpResult Download(
        long id, string? path, HttpResponse response, RunArchive archive, RunFiles files)
    {
        // With the length stated, a client can tell a download that was cut short.
        (response.ContentLength, IEnumerable<byte[]> pieces) = files.File(archive.Get(id), path ?? "");
        return TypedResults.Stream(
            async body =>
            {
                foreach (byte[] piece in pieces)
                {
                    await body.WriteAsync(piece, response.HttpContext.RequestAborted);
                }
            },
            Path.GetExtension(path) switch
            {
                ".json" => "application/json",
                ".csv" => "text/csv",
                _ => "application/octet-stream",
            },
            Path.GetFileName(path));
    }
}
