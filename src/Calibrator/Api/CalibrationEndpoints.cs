using Calibrate.Worker.Export;
using Calibrate.Worker.Jobs;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Calibrate.Calibrator.Api;

internal sealed record DecisionDraft
{
    public required DecisionAction Action { get; init; }

    public required string Reason { get; init; }
}

internal static class CalibrationEndpoints
{
    public static void Map(RouteGroupBuilder calibrations)
    {
        calibrations.MapGet("", ([AsParameters] PageQuery page, CalibrationRegister register) => register.List(page))
            .WithSummary("Calibrations of all runs, newest first");
        calibrations.MapGet("/current", (CalibrationRegister register) =>
                register.Current()?.Calibration ?? throw new RefusedException(Refusal.NotFound, "No calibration is current yet."))
            .WithSummary("The current calibration");
        calibrations.MapGet("/history", ([AsParameters] PageQuery page, CalibrationRegister register) => register.History(page))
            .WithSummary("Each time that a calibration became current, newest first");
        calibrations.MapGet("/{id:long}", (long id, CalibrationRegister register) => register.Get(id)).WithSummary("A calibration");
        calibrations.MapGet("/{id:long}/file", Download).Produces<Stream>(contentType: "application/json")
            .WithSummary("Its calibration file, which commands take");
        calibrations.MapGet("/{id:long}/export", Export).Produces<Stream>(contentType: "application/octet-stream")
            .WithSummary("Its parameters for another tool, at a step in years");
        calibrations.MapGet(
            "/{id:long}/decisions", (long id, [AsParameters] PageQuery page, CalibrationRegister register) => register.DecisionsOn(register.Get(id).Id, page))
            .WithSummary("What was decided about it, newest first");
        calibrations.MapPost("/{id:long}/decisions", Decide).Takes<DecisionDraft>().TakesKey()
            .WithSummary("Accept it, reject it or make it current, with a reason");
    }

    public static ExportedFile Exported(StoredCalibration calibration, string? format, string? step) => Exports.Of(
        calibration.Calibration,
        RequestBody.Query<ExportFormat>(format, "format") ?? ExportFormat.Json,
        RequestBody.Query<double>(step, "step"));

    private static FileContentHttpResult Download(long id, CalibrationRegister register)
    {
        StoredCalibration stored = register.Get(id);
        return TypedResults.File(stored.Calibration.ToBytes(), "application/json", $"{stored.Climate}.json");
    }

    private static FileContentHttpResult Export(long id, string? format, string? step, CalibrationRegister register)
    {
        ExportedFile file = Exported(register.Get(id), format, step);
        return TypedResults.File(file.Content, file.MediaType, file.Name);
    }

    private static async Task<DecisionTaken> Decide(long id, HttpRequest request, HandDecisions decisions)
    {
        (DecisionDraft draft, RequestKey? key) = await RequestBody.ReadKeyed<DecisionDraft>(request);
        return decisions.Take(id, draft.Action, draft.Reason, key);
    }
}
