using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Calibrate.Calibrator.Tests.Service.Support;

namespace Calibrate.Calibrator.Tests.Service.Esgf;

/// <summary>
/// Fills ESGF's recorded answers with the stand-in's datasets. Every address in them is turned to the stand-in as it is
/// loaded.
/// </summary>
internal sealed partial class Recordings(string url, string deadUrl)
{
    private static readonly string[] Nodes = ["origin", "replica"];

    private readonly string folder = SharedData.PathOf("esgf");
    private readonly ConcurrentDictionary<string, string> texts = [];

    /// <summary>Daily maxima and minima, and daily means, which are tas too.</summary>
    public IEnumerable<JsonNode> LookAlikes() =>
        from name in (string[])["stac-east-cmip7-first-page.json", "stac-west-cmip7-first-page.json"]
        from item in Load(name)["features"]!.AsArray()
        select With(item.DeepClone(), "properties",
            new() { ["cmip7:experiment_id"] = GriddedModel.Abrupt, ["cmip7:source_id"] = "Look-Alike" });

    public JsonNode StacPage(bool west, IEnumerable<JsonNode> items, int total, JsonNode? nextBody)
    {
        JsonNode page = Load($"stac-{(west ? "west" : "east")}-cmip7-first-page.json");
        (page["features"], page[west ? "numMatched" : "numberMatched"]) = (new JsonArray([.. items]), total);
        page["links"]![0]!["body"] = nextBody;
        page["links"]!.AsArray().RemoveRange(0, nextBody is null ? 1 : 0);
        return page;
    }

    public JsonNode StacItem(Publication dataset)
    {
        JsonNode item = dataset.IsRetracted
            ? Load("constructed-stac-retracted-item.json")
            : Load("stac-east-cmip7-last-page.json")["features"]![0]!.DeepClone();
        item["id"] = dataset.Id;
        if (!dataset.IsRetracted)
        {
            JsonNode recorded = item["assets"]!.AsObject().First().Value!;
            item["properties"]!["latest"] = dataset.IsLatest;
            item["assets"] = new JsonObject(
                dataset.Files.Where(file => file.IsListed).Select(file => KeyValuePair.Create(file.Name, (JsonNode?)With(
                recorded.DeepClone(),
                null,
                new()
                {
                    ["href"] = AddressOf(file, Nodes[0]),
                    ["file:size"] = file.Bytes.Length,
                    ["file:checksum"] = $"{(dataset.Variable == "rsut" ? "1220" : "")}1220{file.Sha256}",
                    ["file:local_path"] = $"../../{file.Name}",
                    ["alternate"] = new JsonObject { [Nodes[1]] = new JsonObject { ["href"] = AddressOf(file, Nodes[1]) } },
                }))));
        }

        return With(item, "properties", new()
        {
            ["cmip7:source_id"] = dataset.Model.Name,
            ["cmip7:experiment_id"] = dataset.Experiment,
            ["cmip7:variant_label"] = dataset.Model.Member,
            ["cmip7:parent_variant_label"] = dataset.Model.Member,
            ["cmip7:variable_branded_name"] = $"{dataset.Variable}_{GriddedModel.Branding(dataset.Variable)}",
            ["version"] = dataset.Version,
        });
    }

    public JsonNode BridgePage(IEnumerable<JsonNode> records, int total) =>
        With(Load("bridge-cmip6-datasets.json"), "response",
            new() { ["docs"] = new JsonArray([.. records]), ["numFound"] = total });

    public IEnumerable<JsonNode> BridgeDatasets(Publication dataset) => Nodes.Select(node => With(
        Labelled(Load(IsCmip5(dataset)
            ? "solr-cmip5-datasets.json"
            : "bridge-cmip6-datasets.json")["response"]!["docs"]![0]!, dataset, node),
        null,
        new() { ["id"] = $"{dataset.Id}|{node}", ["instance_id"] = dataset.Id, ["version"] = long.Parse(dataset.Version) }));

#pragma warning disable CA5351 // Nodes of CMIP5 list MD5.
    public IEnumerable<JsonNode> BridgeFiles(Publication dataset) =>
        from node in Nodes
        from file in dataset.Files.Where(file => file.IsListed && !dataset.IsRetracted)
        let isMd5 = node == Nodes[1]
        let recorded = Load(IsCmip5(dataset) ? "solr-cmip5-file-docs.json" : "solr-cmip6-file-docs.json")[0]!
        select With(Labelled(recorded, dataset, node), null, new()
        {
            ["id"] = $"{dataset.Id}.{file.Name}|{node}",
            ["dataset_id"] = $"{dataset.Id}|{node}",
            ["title"] = file.Name,
            ["size"] = file.Bytes.Length,
            ["checksum"] = new JsonArray(isMd5 ? Convert.ToHexString(MD5.HashData(file.Bytes)) : file.Sha256),
            ["checksum_type"] = new JsonArray(isMd5 ? "MD5" : "SHA256"),
            ["url"] = new JsonArray(
                $"{url}/dodsC|application/opendap-html|OPENDAP", $"{AddressOf(file, node)}|application/netcdf|HTTPServer"),
        });
#pragma warning restore CA5351

    private static bool IsCmip5(Publication dataset) => dataset.Model.Project == "CMIP5";

    private static JsonNode Labelled(JsonNode recorded, Publication dataset, string node)
    {
        (string Cmip5, string Cmip6, string Value)[] facets =
        [
            ("model", "source_id", dataset.Model.Name),
            ("experiment", "experiment_id", IsCmip5(dataset) ? dataset.Experiment.Replace("-", "") : dataset.Experiment),
            ("ensemble", "variant_label", dataset.Model.Member),
            ("variable", "variable_id", dataset.Variable),
        ];
        JsonNode record = With(recorded.DeepClone(), null, new()
        {
            ["replica"] = node != Nodes[0],
            ["latest"] = dataset.IsLatest && !dataset.IsRetracted,
            ["retracted"] = dataset.IsRetracted,
        });
        Array.ForEach(facets, facet => record[IsCmip5(dataset) ? facet.Cmip5 : facet.Cmip6] = new JsonArray(facet.Value));
        return record;
    }

    private static JsonNode With(JsonNode json, string? section, Dictionary<string, JsonNode?> fields)
    {
        foreach ((string name, JsonNode? value) in fields)
        {
            (section is null ? json : json[section]!)[name] = value;
        }

        return json;
    }

    private string AddressOf(PublishedFile file, string node) =>
        file.Address ?? $"{(file.Mishap == Mishap.DeadOrigin && node == Nodes[0] ? deadUrl : url)}/files/{node}/{file.Sha256}";

    private JsonNode Load(string name) =>
        JsonNode.Parse(
            texts.GetOrAdd(name, _ => Origin().Replace(File.ReadAllText(Path.Combine(folder, name)), $"{url}/recorded")))!;

    [GeneratedRegex(@"\w+://[^/""|]+")]
    private static partial Regex Origin();
}
