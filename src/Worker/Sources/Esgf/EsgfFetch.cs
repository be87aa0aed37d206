using Calibrate.Engine;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Ingest.NetCdf;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Sources.Esgf;

internal enum FetchOutcome
{
    Added,
    Updated,
    Unchanged,
    Retracted,

    /// <summary>The index does not yet have all that it needs.</summary>
    Incomplete,
    OverCap,
    Failed,
}

internal sealed record ModelReport(string Model, FetchOutcome Outcome, string Detail = "")
{
    public override string ToString() => $"{Model}: {Json.NameOf(Outcome).Replace('-', ' ')}. {Detail}".TrimEnd();
}

/// <summary>
/// Brings a folder into line with a search. A model enters or changes only when all its files are verified; until
/// then, what the folder has of it stays.
/// </summary>
internal sealed class EsgfFetch(EsgfFolder folder, Downloader downloader, double maxGigabytes, Action<string> progress)
{
    public const double BytesPerGigabyte = 1e9;

    public static void RequireAcceptances(IReadOnlyDictionary<string, string> accepted, string field)
    {
        if (accepted.Any(one => Checksum.Of("sha256", one.Key) is null || string.IsNullOrWhiteSpace(one.Value)))
        {
            throw new InputException(
                field, "will not do. Allowed: the SHA-256 of a download in quarantine, with the reason for using it.");
        }
    }

    /// <summary>Takes out the models that have a retracted dataset. It needs no download, so it can come first.</summary>
    public static IReadOnlyList<ModelReport> Retract(EsgfFolder folder, SearchResult search)
    {
        Manifest manifest = folder.Manifest;
        string[] retracted =
        [
            .. manifest.InUse().Concat(manifest.Former).Select(file => file.Dataset).Distinct().Where(id =>
                search.Standings.TryGetValue(id, out Standing standing)
                    ? standing == Standing.Retracted
                    : manifest.Retracted.Contains(id)),
        ];
        List<ModelReport> reports = [];
        foreach (FetchedModel model in manifest.Models.Where(model => model.IsRetracted(search.Standings)))
        {
            IEnumerable<string> own = model.Files.Select(file => file.Dataset).Intersect(retracted);
            reports.Add(new(model.Model, FetchOutcome.Retracted, string.Join(", ", own)));
            manifest = manifest.Without(model);
        }

        folder.Commit(manifest with { Retracted = retracted });
        return reports;
    }

    /// <summary>Those in use come first, so that a newcomer cannot take the room that their new versions need.</summary>
    public async Task<IReadOnlyList<ModelReport>> Run(SearchResult search, CancellationToken cancellation)
    {
        List<ModelReport> reports = [];
        foreach (ModelOffer offer in search.Offers.OrderBy(offer => Held(offer) is null).ToList())
        {
            ModelReport report;
            try
            {
                report = offer.IsComplete ? await Fetch(offer, cancellation) : Incomplete(offer, offer.Lacks);
            }
            catch (Exception fault) when (fault is EsgfException or BadFileException)
            {
                string cause = fault is EsgfException ? fault.Message : $"{offer.Abrupt[0].Files[0].Name} {fault.Message}";
                report = new(offer.Model, FetchOutcome.Failed, cause);
            }

            bool fallsBack = report.Outcome >= FetchOutcome.Incomplete && Held(offer) is not null;
            reports.Add(
                fallsBack ? report with { Detail = $"{report.Detail} What was fetched earlier stays in use." } : report);
        }

        return reports;
    }

    private static ModelReport Incomplete(ModelOffer offer, IEnumerable<string> lacks) =>
        new(offer.Model, FetchOutcome.Incomplete, $"{string.Join("; ", lacks)}.");

    private static string PlaceOf(EsgfDataset dataset, EsgfFile file) => $"{dataset.Folder}/{file.Name}";

    private FetchedModel? Held(ModelOffer offer) =>
        folder.Manifest.Models.FirstOrDefault(model => Variables.Key(model.Model) == Variables.Key(offer.Model));

    private async Task<ModelReport> Fetch(ModelOffer offer, CancellationToken cancellation)
    {
        FetchedModel? held = Held(offer);
        double room = (maxGigabytes * BytesPerGigabyte) - folder.Manifest.Without(held).InUse().Sum(file => file.Bytes);
        ModelReport OverCap(long bytes) => new(
            offer.Model, FetchOutcome.OverCap, $"It needs {bytes / BytesPerGigabyte:G3} GB, "
                + $"and {Math.Max(0, room) / BytesPerGigabyte:G3} of {maxGigabytes} GB are left.");

        if (held is null ? offer.Bytes > room : offer.Abrupt.Sum(one => one.Bytes) > room)
        {
            return OverCap(offer.Bytes);
        }

        // The run's first file says where it begins, and which years of the control run parallel it.
        EsgfFile first = offer.Abrupt[0].Files[0];
        VerifiedFile opening = await Obtain(offer.Abrupt[0].Dataset, first, cancellation);
        RunOrigin origin = NetCdfReader.OriginOf(opening.Path, EsgfIndex.Temperature);
        (Selection[] control, string[] lacks) = offer.ControlFor(origin.BranchYear);
        if (lacks.Length > 0)
        {
            return Incomplete(offer, lacks);
        }

        if (origin.FirstYear is int begins && begins < first.Span.Start / Months.InYear)
        {
            return Incomplete(
                offer, [$"the run begins in {begins}, and its first file in {first.Span.Start / Months.InYear}"]);
        }

        Selection[] wanted = [.. offer.Abrupt, .. control];
        if (wanted.Sum(one => one.Bytes) > room)
        {
            return OverCap(wanted.Sum(one => one.Bytes));
        }

        List<(EsgfDataset Dataset, EsgfFile File, VerifiedFile Copy)> ready = [];
        foreach ((EsgfDataset dataset, EsgfFile file) in wanted.SelectMany(
            one => one.Files.Select(file => (one.Dataset, file))))
        {
            ready.Add((dataset, file, ready.Count == 0 ? opening : await Obtain(dataset, file, cancellation)));
        }

        return ready.DistinctBy(one => one.Copy.Sha256).Count() < ready.Count
            ? throw new EsgfException(
                "The index gives two of its files the same content, so one of them is not what it claims.")
            : Install(offer, held,
                [.. ready.Select(one => folder.Place(one.Copy, one.Dataset.Id, PlaceOf(one.Dataset, one.File)))]);
    }

    private ModelReport Install(ModelOffer offer, FetchedModel? held, FetchedFile[] files)
    {
        RunChoice choice =
            new(offer.Member, offer.Abrupt[0].Dataset.Grid, [.. offer.Abrupt.Skip(1).Select(one => one.Dataset.Variable)]);
        if (held is null || !held.Files.SequenceEqual(files))
        {
            folder.Commit(folder.Manifest.Without(held).With(new(offer.Model, choice, files)));
        }

        var had = (held?.Files ?? []).Select(file => (file.Path, file.Sha256));
        string[] changed = [.. files.ExceptBy(had, file => (file.Path, file.Sha256)).Select(file => file.Dataset).Distinct()];
        return (held, changed) switch
        {
            (null, _) => new(offer.Model, FetchOutcome.Added, $"Member {offer.Member}, in {files.Length} files."),
            (_, []) => new(offer.Model, FetchOutcome.Unchanged),
            _ => new(offer.Model, FetchOutcome.Updated, string.Join(", ", changed)),
        };
    }

    private async Task<VerifiedFile> Obtain(EsgfDataset dataset, EsgfFile file, CancellationToken cancellation)
    {
        string place = PlaceOf(dataset, file);
        Checksum[] checksums = [.. file.Replicas.Select(replica => replica.Checksum).Distinct()];
        string[] listed = [.. checksums.Select(checksum => $"{checksum}")];
        if (folder.Manifest.InUse().Where(one => listed.Contains(one.Listed) && folder.IsIntact(one))
            .MaxBy(one => one.Path == place) is { } known)
        {
            return new(folder.PathOf(known.Path), known.Sha256, known.Listed, known.AcceptedBecause);
        }

        if (checksums.Select(checksum => downloader.Check(folder.PathOf(place), checksum, cancellation))
            .FirstOrDefault(one => one is not null) is { } there)
        {
            return there;
        }

        progress($"Fetching {file.Name}");
        return await downloader.Get(file, cancellation);
    }
}
