using Calibrate.Engine;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Sources.Esgf;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Jobs.Recalibration;

/// <summary>The ESGF indexes that the operator has opened to schedules, by name, and where their files are kept.</summary>
internal sealed record EsgfIndexes(IReadOnlyDictionary<string, Uri> Addresses, string Root)
{
    public Uri AddressOf(string name) => Addresses.GetValueOrDefault(name) ?? throw (Addresses.Count == 0
        ? new InputException("esgf.index", "none is open to schedules. The operator names one with the setting Indexes:NAME.")
        : InputException.Unknown("esgf.index", name, Addresses.Keys));
}

/// <summary>
/// The ESGF part of a scan: follows the index into the schedule's own folder, and withdraws what is retracted.
/// </summary>
internal sealed class EsgfWatch(EsgfIndexes indexes, Withdrawals withdrawals, ServiceLimits limits)
{
    /// <summary>Stands in a data set where a watched folder's name would.</summary>
    public const string Source = "ESGF";

    /// <summary>Refuses what could never be fetched.</summary>
    public void Check(EsgfSubscription wanted)
    {
        indexes.AddressOf(wanted.Index);
        EsgfFetch.RequireAcceptances(wanted.Accept, "esgf.accept");
        if (!(wanted.MaxGigabytes > 0 && wanted.MaxGigabytes <= limits.EsgfGigabytes))
        {
            throw new InputException(
                "esgf.maxGigabytes", $"{wanted.MaxGigabytes} is out of range. Allowed: above 0, "
                    + $"up to {limits.EsgfGigabytes} (Limits:EsgfGigabytes).");
        }
    }

    /// <returns>The paths of the files in use, which after a failed search are those of the last good one.</returns>
    public OrderedDictionary<FileStamp, string> Update(
        Schedule schedule, ScanReport report, Action<string> progress, CancellationToken cancellation)
    {
        if (schedule.Esgf is not EsgfSubscription wanted)
        {
            return [];
        }

        using EsgfFolder folder =
            new(Path.Combine(indexes.Root, $"schedule-{schedule.Id}", EsgfIndex.NameOf(wanted.Project)), wanted.Project);
        DropUnwanted(folder, wanted);
        try
        {
            EsgfQuery query = new(wanted.Project, wanted.Models, schedule.Specification.Temperature.Years);
            Follow(folder, wanted, query, report, progress, cancellation).GetAwaiter().GetResult();
        }
        catch (EsgfException fault)
        {
            report.Fail($"The search of {wanted.Index} failed, so nothing was fetched or withdrawn. {fault.Message}");
        }

        Withdraw(folder.Manifest);

        // The store keeps the means of whatever a run used.
        if (Directory.Exists(folder.PathOf(EsgfFolder.RemovedFolder)))
        {
            Directory.Delete(folder.PathOf(EsgfFolder.RemovedFolder), recursive: true);
        }

        report.Notes.AddRange(folder.Manifest.Acceptances());
        return new(folder.Manifest.InUse().Select(file =>
            KeyValuePair.Create(new FileStamp(Source, file.Path, file.Bytes, file.ModifiedAt), folder.PathOf(file.Path))));
    }

    private static void DropUnwanted(EsgfFolder folder, EsgfSubscription wanted)
    {
        string[] keys = [.. wanted.Models.Select(Variables.Key)];
        foreach (FetchedModel model in folder.Manifest.Models.Where(
            model => keys.Length > 0 && !keys.Contains(Variables.Key(model.Model))))
        {
            folder.Commit(folder.Manifest.Without(model));
        }
    }

    private async Task Follow(
        EsgfFolder folder, EsgfSubscription wanted, EsgfQuery query,
        ScanReport report, Action<string> progress, CancellationToken cancellation)
    {
        using EsgfClient client = new(indexes.AddressOf(wanted.Index));
        SearchResult search = await new EsgfSearch(client, query).Run(folder.Manifest.Models, cancellation);
        report.Warnings.AddRange(EsgfFetch.Retract(folder, search).Select(model => $"{model}"));

        // Downloads can take hours, and a retraction should not wait for them.
        Withdraw(folder.Manifest);
        Downloader downloader = new(client, folder, wanted.Accept);
        EsgfFetch fetch = new(folder, downloader, Math.Min(wanted.MaxGigabytes, limits.EsgfGigabytes), progress);
        foreach (ModelReport model in await fetch.Run(search, cancellation))
        {
            if (model.Outcome is FetchOutcome.Failed or FetchOutcome.OverCap)
            {
                report.Fail($"{model}");
            }
            else if (model.Outcome != FetchOutcome.Unchanged)
            {
                report.Notes.Add($"{model}");
            }
        }

        report.Notes.AddRange([.. search.Warnings, .. downloader.Detours]);
    }

    // A new version often repeats files of the retracted one, and those bytes then stand.
    private void Withdraw(Manifest manifest)
    {
        HashSet<string> published = [.. manifest.InUse().Select(file => file.Sha256)];
        Dictionary<string, string> retracted = manifest.Former
            .Where(file => manifest.Retracted.Contains(file.Dataset) && !published.Contains(file.Sha256))
            .DistinctBy(file => file.Sha256).ToDictionary(file => file.Sha256, file => $"Retracted on ESGF: {file.Dataset}");
        withdrawals.FollowRetractions(retracted, published);
    }
}
