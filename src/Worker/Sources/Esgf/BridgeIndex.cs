using System.Text.Json;
using Calibrate.Engine.Benchmarks;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Sources.Esgf;

/// <summary>
/// The ESGF 1.5 bridge, which lists CMIP5 and CMIP6 as Solr did: each replica of a dataset or a file is a record of its
/// own.
/// </summary>
internal sealed class BridgeIndex(EsgfClient client, EsgfProject project) : EsgfIndex
{
    private const int PageSize = 1000;
    private const int LastOffset = 9999;

    private readonly Dictionary<string, SortedSet<string>> recordIds = [];

    private readonly Facets names = project == EsgfProject.Cmip5
        ? new("model", "experiment", "ensemble", "variable", "cmor_table")
        : new("source_id", "experiment_id", "variant_label", "variable_id", "table_id");

    public override async Task<IReadOnlyList<EsgfDataset>> Datasets(
        IReadOnlyList<string> models, CancellationToken cancellation)
    {
        // Split up, since no listing goes beyond 10,000 records.
        List<EsgfDataset> found = [];
        foreach ((string experiment, string variable) in WantedExperiments.SelectMany(
            one => WantedVariables.Select(other => (one, other))))
        {
            string spelt = project == EsgfProject.Cmip5 && experiment == Experiments.Abrupt4xCo2 ? "abrupt4xCO2" : experiment;
            Dictionary<string, string[]> facets =
                new() { [names.Experiment] = [spelt], [names.Variable] = [variable], [names.Table] = ["Amon"] };
            if (models.Count > 0)
            {
                facets[names.Model] = [.. models];
            }

            IEnumerable<JsonElement> records = (await AllRecords("Dataset", facets, cancellation))
                .Where(record => facets.All(facet => facet.Value.Intersect(record.Words(facet.Key)).Any()));
            found.AddRange(records.GroupBy(record => record.Word("instance_id"))
                .Select(same => DatasetOf([.. same], experiment, variable)).Where(Admits));
        }

        return found;
    }

    public override async Task<IReadOnlyList<EsgfFile>> Files(EsgfDataset dataset, CancellationToken cancellation)
    {
        SortedSet<string> ids = recordIds[dataset.Id];
        IEnumerable<JsonElement> records =
            (await AllRecords("File", new() { ["dataset_id"] = [.. ids], [names.Variable] = [dataset.Variable] }, cancellation))
            .Where(record => ids.Contains(record.Word("dataset_id")) && record.Flag("retracted") != true)
            .Where(record => record.Words(names.Variable).Contains(dataset.Variable));

        // The original leads. A replica that differs from it in any file is another dataset under the same name.
        Dictionary<string, EsgfFile> merged = [];
        foreach (var node in records.OrderBy(record => record.Flag("replica") != false)
            .GroupBy(record => record.Word("dataset_id")))
        {
            EsgfFile[] listed = [.. node.Select(record => FileOf(record, dataset)).OfType<EsgfFile>()];
            if (listed.Any(file => merged.GetValueOrDefault(file.Name)?.Contradicts(file) == true))
            {
                Refusals.Add($"{node.Key} differs from another copy of the same version, so that node is passed over.");
                continue;
            }

            foreach (EsgfFile file in listed)
            {
                merged[file.Name] =
                    file with { Replicas = [.. merged.GetValueOrDefault(file.Name)?.Replicas ?? [], .. file.Replicas] };
            }
        }

        return [.. merged.Values];
    }

    public override async Task<Standing?> StandingOf(string id, CancellationToken cancellation) =>
        (await AllRecords("Dataset", new() { ["instance_id"] = [id] }, cancellation))
            .Where(record => record.Word("instance_id") == id)
            .ToArray() is [_, ..] records ? StandingOf(records) : null;

    // Replicas lag: one retraction is enough.
    private static Standing StandingOf(JsonElement[] replicas)
    {
        Standing[] all = [.. replicas.Select(IndexJson.StandingOf)];
        return all.Contains(Standing.Retracted) ? Standing.Retracted : all.Min();
    }

    private EsgfDataset DatasetOf(JsonElement[] replicas, string experiment, string variable)
    {
        JsonElement first = replicas[0];
        string id = first.Word("instance_id");
        recordIds.TryAdd(id, new(StringComparer.Ordinal));
        recordIds[id].UnionWith(replicas.Select(record => record.Word("id")));
        return new(
            id, first.Word(names.Model), experiment, first.Word(names.Member), variable, first.Word("grid_label"),
            first.Word("version").TrimStart('v'), StandingOf(replicas));
    }

    private EsgfFile? FileOf(JsonElement record, EsgfDataset dataset) => EsgfFile.Checked(
        dataset,
        record.Word("title"),
        record.Whole("size"),
        Checksum.Of(record.Word("checksum_type"), record.Word("checksum")),
        record.Words("url").Select(url => url.Split('|'))
            .Where(parts => parts is [_, _, "HTTPServer"]).Select(parts => parts[0]),
        Refusals);

    private async Task<IEnumerable<JsonElement>> AllRecords(
        string type, Dictionary<string, string[]> facets, CancellationToken cancellation)
    {
        string query = $"?format=application%2Fsolr%2Bjson&type={type}&project={NameOf(project)}&limit={PageSize}"
            + string.Concat(facets.Select(facet => $"&{facet.Key}={Uri.EscapeDataString(string.Join(',', facet.Value))}"));
        SortedDictionary<string, JsonElement> records = new(StringComparer.Ordinal);
        for (int offset = 0; ;)
        {
            Uri address = new(client.Index, $"{query}&offset={offset}");
            JsonElement page = (await client.Ask(address, null, cancellation) ?? default).Field("response");
            long total = page.Whole("numFound")
                ?? throw new EsgfException($"{client.Index.Authority} does not answer as the bridge does, "
                    + $"which {NameOf(project)} needs. Check the address.");
            int added = page.List("docs").Count(record => records.TryAdd(record.Word("id"), record));
            offset += page.List("docs").Length;
            if (records.Count >= total)
            {
                return records.Values;
            }

            if (added == 0 || offset > LastOffset)
            {
                throw added == 0
                    ? ShortListing(records.Count, total)
                    : new EsgfException($"The index cannot list all {total} records. Name fewer models.");
            }
        }
    }

    private sealed record Facets(string Model, string Experiment, string Member, string Variable, string Table);
}
