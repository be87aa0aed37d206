using System.Text.Json;
using System.Text.Json.Nodes;

namespace Calibrate.Worker.Sources.Esgf;

/// <summary>ESGF-NG's STAC API, which alone lists CMIP7.</summary>
internal sealed class StacIndex(EsgfClient client) : EsgfIndex
{
    private const string Collection = "CMIP7";
    private const int PageSize = 250;
    private const int MostItems = 200_000;

    private readonly Dictionary<string, IReadOnlyList<EsgfFile>> files = [];

    public override async Task<IReadOnlyList<EsgfDataset>> Datasets(
        IReadOnlyList<string> models, CancellationToken cancellation)
    {
        Dictionary<string, string[]> facets = new()
        {
            ["cmip7:variable_branded_name"] = [.. WantedVariables.Select(BrandedName)],
            ["cmip7:region"] = ["glb"],
            ["cmip7:frequency"] = ["mon"],
            ["cmip7:experiment_id"] = WantedExperiments,
        };
        if (models.Count > 0)
        {
            facets["cmip7:source_id"] = [.. models];
        }

        List<EsgfDataset> found = [];
        foreach (JsonElement item in await AllItems(Query(facets), cancellation))
        {
            // A daily maximum is tas too, so what was asked for is checked again.
            JsonElement properties = item.Field("properties");
            if (facets.All(facet => facet.Value.Contains(properties.Word(facet.Key)))
                && DatasetOf(item) is var dataset && Admits(dataset))
            {
                found.Add(dataset);
                files[dataset.Id] = dataset.Standing == Standing.Latest ? FilesIn(item, dataset) : [];
            }
        }

        return found;
    }

    public override Task<IReadOnlyList<EsgfFile>> Files(EsgfDataset dataset, CancellationToken cancellation) =>
        Task.FromResult(files[dataset.Id]);

    public override async Task<Standing?> StandingOf(string id, CancellationToken cancellation) =>
        await client.Ask(At($"collections/{Collection}/items/{Uri.EscapeDataString(id)}"), null, cancellation) is { } item
            && item.Word("id") == id
            ? IndexJson.StandingOf(item.Field("properties"))
            : null;

    private static string BrandedName(string variable) => $"{variable}_tavg-{(variable == Temperature ? "h2m" : "u")}-hxy-u";

    private static JsonObject Query(Dictionary<string, string[]> facets) => new()
    {
        ["collections"] = new JsonArray(Collection),
        ["filter-lang"] = "cql2-json",
        ["limit"] = PageSize,
        ["filter"] = JsonSerializer.SerializeToNode(new
        {
            op = "and",
            args = facets.Select(facet => new { op = "in", args = (object[])[new { property = facet.Key }, facet.Value] }),
        }),
    };

    private static EsgfDataset DatasetOf(JsonElement item)
    {
        JsonElement properties = item.Field("properties");
        string Facet(string name) => properties.Word($"cmip7:{name}");

        return new(
            item.Word("id"), Facet("source_id"), Facet("experiment_id"),
            Facet("variant_label"), Facet("variable_branded_name").Split('_')[0],
            Facet("grid_label"), properties.Word("version").TrimStart('v'), IndexJson.StandingOf(properties))
        {
            ParentMember = Facet("parent_variant_label"),
        };
    }

    // Only the link's body is taken. It goes to the index that the user named, wherever the link points.
    private static JsonObject? NextQuery(JsonElement page, JsonObject query)
    {
        JsonElement link = page.List("links").FirstOrDefault(link => link.Word("rel") == "next");
        if (link.Field("body").ValueKind != JsonValueKind.Object)
        {
            return link.ValueKind == JsonValueKind.Undefined
                ? null
                : throw new EsgfException("The index's link to the next page has no body to post.");
        }

        JsonObject next = link.Flag("merge") == true ? query.DeepClone().AsObject() : [];
        foreach (JsonProperty field in link.Members("body"))
        {
            next[field.Name] = JsonSerializer.SerializeToNode(field.Value);
        }

        return next;
    }

    private Uri At(string path)
    {
        string root = client.Index.AbsoluteUri.TrimEnd('/');
        return new($"{(root.EndsWith("/search", StringComparison.Ordinal) ? root[..root.LastIndexOf('/')] : root)}/{path}");
    }

    private async Task<IEnumerable<JsonElement>> AllItems(JsonObject first, CancellationToken cancellation)
    {
        SortedDictionary<string, JsonElement> items = new(StringComparer.Ordinal);
        long? total = null;
        for (JsonObject? query = first; query is not null;)
        {
            JsonElement page = await client.Ask(At("search"), query, cancellation) ?? default;
            total ??= page.Whole("numberMatched") ?? page.Whole("numMatched") ?? page.Field("context").Whole("matched");
            if (page.Field("features").ValueKind != JsonValueKind.Array || total is null)
            {
                throw new EsgfException($"{client.Index.Authority} does not answer as a STAC index does, "
                    + "which CMIP7 needs. Check the address.");
            }

            int added = page.List("features").Count(item => items.TryAdd(item.Word("id"), item));

            // A page with nothing new ends the listing, so links that go round cannot go on for ever.
            query = added > 0 && items.Count < MostItems ? NextQuery(page, query) : null;
        }

        return items.Count >= total ? items.Values : throw ShortListing(items.Count, total!.Value);
    }

    private EsgfFile[] FilesIn(JsonElement item, EsgfDataset dataset)
    {
        EsgfFile? FileOf(string name, JsonElement asset)
        {
            Checksum? checksum = Checksum.OfMultihash(asset.Word("file:checksum"));
            IEnumerable<string> replicas = asset.Members("alternate").OrderBy(node => node.Name, StringComparer.Ordinal)
                .Select(node => node.Value.Word("href"));
            return EsgfFile.Checked(
                dataset, name, asset.Whole("file:size"), checksum, [asset.Word("href"), .. replicas], Refusals);
        }

        return
        [
            .. item.Members("assets").Where(asset => asset.Value.Word("type") == "application/netcdf")
                .Select(asset => FileOf(asset.Name, asset.Value)).OfType<EsgfFile>().DistinctBy(file => file.Name),
        ];
    }
}
