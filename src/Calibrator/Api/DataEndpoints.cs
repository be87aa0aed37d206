using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Calibrate.Calibrator.Api;

internal sealed record Withdrawal
{
    public required string Reason { get; init; }
}

/// <summary>For the OpenAPI document.</summary>
internal sealed record UploadForm(IFormFileCollection Files, string? Name = null);

internal static class DataEndpoints
{
    public static void Map(RouteGroupBuilder data)
    {
        data.MapPost("", Upload)
            .Takes<UploadForm>("multipart/form-data").ProducesProblem(StatusCodes.Status413PayloadTooLarge)
            .WithSummary("Upload files as one data set; fields such as ingest.unit say how to read them");
        data.MapGet("", ([AsParameters] PageQuery page, DataLibrary library) => library.List(page)).WithSummary("Data sets, newest first");
        data.MapGet("/{id}", (string id, DataLibrary library) => library.Get(id)).WithSummary("A data set");
        data.MapGet("/{id}/series", (string id, DataLibrary library) => library.SeriesOf(id)).WithSummary("Its annual series, warnings and unread files");
        data.MapPost("/{id}/withdraw", async (string id, HttpRequest request, Withdrawals withdrawals) =>
                withdrawals.Withdraw(id, (await RequestBody.Read<Withdrawal>(request)).Reason))
            .Takes<Withdrawal>().WithSummary("Withdraw all its files, which marks every run that used their bytes as stale");
        data.MapPost("/{id}/restore", (string id, Withdrawals withdrawals) => withdrawals.Restore(id))
            .WithSummary("Take a withdrawal back");
        data.MapPost("/{id}/files/{sha256}/withdraw",
            async (string id, string sha256, HttpRequest request, Withdrawals withdrawals) =>
                withdrawals.WithdrawFile(id, sha256, (await RequestBody.Read<Withdrawal>(request)).Reason))
            .Takes<Withdrawal>().WithSummary("Withdraw one file, from every data set that holds its bytes");
        data.MapPost("/{id}/files/{sha256}/restore", (string id, string sha256, Withdrawals withdrawals) =>
            withdrawals.RestoreFile(id, sha256))
            .WithSummary("Take one file's withdrawal back");
    }

    private static Created<StoredDataSet> Upload(HttpRequest request, DataLibrary library, CancellationToken cancellation)
    {
        StoredDataSet set = RequestBody.Upload(request.Form, library, cancellation);
        return TypedResults.Created($"/api/data/{set.Id}", set);
    }
}
