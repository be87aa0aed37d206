using Calibrate.Worker.Jobs.Recalibration;
using Calibrate.Worker.Sources;
using Calibrate.Worker.Store;

namespace Calibrate.Calibrator.Api;

internal static class ScheduleEndpoints
{
    public static void Map(RouteGroupBuilder group)
    {
        group.MapGet("", ([AsParameters] PageQuery page, ScheduleBook schedules) => schedules.List(page)).WithSummary("Schedules");
        group.MapGet("/folders", (WatchedFolders folders) => folders.Names).WithSummary("The names of the folders that may be watched");
        group.MapGet("/indexes", (EsgfIndexes indexes) => indexes.Addresses.Keys.ToArray())
            .WithSummary("The names of the ESGF indexes that may be searched");
        group.MapPost("", async (HttpRequest request, ScheduleBook schedules) =>
            {
                (ScheduleDraft draft, RequestKey? key) = await RequestBody.ReadKeyed<ScheduleDraft>(request);
                var saved = schedules.Save(null, draft, key);
                return TypedResults.Created($"/api/schedules/{saved.Id}", saved);
            })
            .Takes<ScheduleDraft>().TakesKey().WithSummary("Add a schedule");
        group.MapGet("/{id:long}", (long id, ScheduleBook schedules) => schedules.Get(id)).WithSummary("A schedule, and what its last scan found");
        group.MapPut(
            "/{id:long}", async (long id, HttpRequest request, ScheduleBook schedules) => schedules.Save(id, await RequestBody.Read<ScheduleDraft>(request)))
            .Takes<ScheduleDraft>().WithSummary("Replace a schedule");
        group.MapDelete("/{id:long}", (long id, ScheduleBook schedules) =>
        {
            schedules.Delete(id);
            return TypedResults.NoContent();
        }).WithSummary("Delete a schedule; its runs stay");
        group.MapPost("/{id:long}/scan", (long id, ScheduleBook schedules) =>
        {
            schedules.ScanNow(id);
            return TypedResults.Accepted($"/api/schedules/{id}");
        }).WithSummary("Scan its folders now");
    }
}
