using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Calibrate.Calibrator.Tests.Service.Support;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Calibrate.Calibrator.Tests.Service.Esgf;

/// <summary>
/// A STAC index, the bridge and two data nodes on one loopback port, with short pages and failures on demand.
/// </summary>
internal sealed class EsgfStandIn : IAsyncDisposable
{
    private const int PageSize = 7;

    private readonly WebApplication app;
    private Recordings recordings = null!;

    private EsgfStandIn()
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRoutingCore();
        app = builder.Build();
        app.MapPost("/search", Search);
        app.MapGet("/collections/CMIP7/items/{id}", (string id) =>
            Datasets.FirstOrDefault(one => one.Id == id) is { } found
                ? Answer(recordings.StacItem(found))
                : Results.NotFound());
        app.MapGet("/bridge/", Bridge);
        app.MapGet("/files/{node}/{sha256}", Download);
    }

    public string Url => app.Urls.Single();

    public ConcurrentQueue<Publication> Datasets { get; } = [];

    /// <summary>The name of each file that was asked for, and the byte from which.</summary>
    public ConcurrentQueue<(string Name, long From)> Downloads { get; } = [];

    public bool IsDown { get; set; }

    /// <summary>Listings lack their last record, and still count it.</summary>
    public bool ListsShort { get; set; }

    public bool AnswersAsWest { get; set; }

    /// <summary>Called when half of a file has been sent.</summary>
    public Action<PublishedFile>? MidDownload { get; set; }

    public static async Task<EsgfStandIn> Start()
    {
        SharedData.PathOf("esgf");
        EsgfStandIn esgf = new();
        await esgf.app.StartAsync();

        // Nothing can listen on port 0.
        esgf.recordings = new(esgf.Url, "http://127.0.0.1:0");
        return esgf;
    }

    /// <summary>Publishes all of a model's datasets, or some, in place of their earlier versions.</summary>
    public Publication[] Publish(
        GriddedModel model, string version = "20260101", string? experiment = null, string? variable = null)
    {
        Publication[] published =
        [
            .. from run in experiment is null ? [GriddedModel.Abrupt, GriddedModel.Control] : new[] { experiment }
               from field in variable is null ? GriddedModel.Variables : [variable]
               select new Publication(model, run, field, version),
        ];
        foreach (Publication dataset in published)
        {
            Datasets.Where(
                old => (old.Model.Name, old.Experiment, old.Variable) == (model.Name, dataset.Experiment, dataset.Variable))
                .ToList().ForEach(old => old.IsLatest = false);
            Datasets.Enqueue(dataset);
        }

        return published;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private IResult Answer(JsonNode json) =>
        IsDown ? Results.StatusCode(504) : Results.Text(json.ToJsonString(), "application/json");

    private async Task<IResult> Search(HttpRequest request)
    {
        JsonNode body = (await JsonNode.ParseAsync(request.Body))!;
        bool Passes(JsonNode item) => body["filter"]!["args"]!.AsArray().All(clause =>
            clause!["args"]![1]!.AsArray()
                .Any(value => JsonNode.DeepEquals(value, item["properties"]![(string)clause["args"]![0]!["property"]!])));

        // The look-alikes slip through the filter.
        JsonNode[] items =
        [
            .. recordings.LookAlikes(), .. Datasets.Where(one => !one.IsHidden).Select(recordings.StacItem).Where(Passes),
        ];
        int from = int.Parse((string?)body["token"] ?? "0");
        body["token"] = $"{from + PageSize}";
        JsonNode? next = from + PageSize < items.Length ? body : null;
        return Answer(recordings.StacPage(
            AnswersAsWest, items.SkipLast(ListsShort ? 1 : 0).Skip(from).Take(PageSize), items.Length, next));
    }

    private IResult Bridge(HttpRequest request)
    {
        if (request.Query.ContainsKey("fields") || request.Query.ContainsKey("retracted"))
        {
            return Results.UnprocessableEntity();
        }

        static IEnumerable<string> Values(JsonNode? field) =>
            field is JsonArray list ? list.Select(value => $"{value}") : [$"{field}"];
        bool Passes(JsonNode record) => request.Query.Where(facet => facet.Key is not ("format" or "limit" or "offset"))
            .All(facet => facet.Value.ToString().Split(',').Intersect(Values(record[facet.Key])).Any());

        bool wantsFiles = request.Query["type"] == "File";
        JsonNode[] records =
        [
            .. Datasets.SelectMany(one => wantsFiles ? recordings.BridgeFiles(one) : recordings.BridgeDatasets(one))
                .Where(Passes),
        ];
        IEnumerable<JsonNode> page = records.SkipLast(ListsShort ? 1 : 0)
            .Skip(int.Parse(request.Query["offset"]!)).Take(PageSize);
        return Answer(recordings.BridgePage(page, records.Length));
    }

    private async Task Download(string node, string sha256, HttpContext http)
    {
        PublishedFile file = Datasets.SelectMany(one => one.Files).Last(one => one.Sha256 == sha256);
        Mishap mishap = file.Mishap;
        long asked = http.Request.GetTypedHeaders().Range?.Ranges.Single().From ?? 0;
        Downloads.Enqueue((file.Name, asked));
        if (mishap == Mishap.BusyOnce)
        {
            (file.Mishap, http.Response.StatusCode, http.Response.Headers.RetryAfter) = (Mishap.None, 429, "1");
            return;
        }

        byte[] bytes = mishap == Mishap.Endless ? [.. file.Bytes, .. file.Bytes] : [.. file.Bytes];
        bytes[^1] ^= (byte)(mishap == Mishap.Corrupt || (mishap == Mishap.CorruptAtOrigin && node == "origin") ? 1 : 0);
        int from = mishap == Mishap.CutOnceWithoutRanges ? 0 : (int)asked;
        if (from > 0)
        {
            (http.Response.StatusCode, http.Response.Headers.ContentRange) =
                (206, $"bytes {from}-{bytes.Length - 1}/{bytes.Length}");
        }

        // An answer that ends short of its length is a cut connection.
        http.Response.ContentLength = bytes.Length - from;
        int half = Math.Max(from, bytes.Length / 2);
        await http.Response.Body.WriteAsync(bytes.AsMemory(from..half));
        MidDownload?.Invoke(file);
        if (asked > 0 || mishap is not (Mishap.CutOnce or Mishap.CutOnceWithoutRanges))
        {
            await http.Response.Body.WriteAsync(bytes.AsMemory(half));
        }
    }
}
