using System.Net;
using System.Net.Http.Headers;

namespace Calibrate.Worker.Sources.Esgf;

/// <summary>A file on disk whose bytes have been checked.</summary>
/// <param name="Listed">The index's checksum.</param>
/// <param name="AcceptedBecause">Why it is used although it does not match; null if it does.</param>
internal sealed record VerifiedFile(string Path, string Sha256, string Listed, string? AcceptedBecause = null);

/// <summary>Gets a file from whichever node can give it. Every name that it writes is made of checksums.</summary>
/// <param name="accepted">Reasons to use bytes that differ from the index, by their SHA-256.</param>
internal sealed class Downloader(EsgfClient client, EsgfFolder folder, IReadOnlyDictionary<string, string> accepted)
{
    private readonly HashSet<string> deadNodes = [];

    /// <summary>Bytes that came over the network.</summary>
    public long Received { get; private set; }

    /// <summary>Failures that a replica made up for.</summary>
    public List<string> Detours { get; } = [];

    public async Task<VerifiedFile> Get(EsgfFile file, CancellationToken cancellation)
    {
        foreach (Checksum checksum in file.Replicas.Select(replica => replica.Checksum).Distinct())
        {
            if ((Check(folder.Staged($"{checksum}"), checksum, cancellation)
                ?? Check(folder.Quarantined(checksum), checksum, cancellation)) is { } ready)
            {
                return ready;
            }
        }

        List<string> failures = [];
        foreach (Replica replica in file.Replicas.OrderBy(replica => deadNodes.Contains(replica.Address.Authority)).ToList())
        {
            try
            {
                VerifiedFile fetched = await EsgfClient.Retrying(() => Fetch(file, replica, cancellation), cancellation);
                Detours.AddRange(
                    failures.Select(failure => $"{file.Name} came from {replica.Address.Authority}, because {failure}"));
                return fetched;
            }
            catch (EsgfException fault)
            {
                failures.Add(fault.Message);
                if (fault.IsTransient)
                {
                    deadNodes.Add(replica.Address.Authority);
                }
            }
        }

        throw new EsgfException($"{file.Name} could not be fetched. {string.Join(" ", failures)}");
    }

    /// <summary>Null unless the file is there, and is as listed or has been accepted.</summary>
    public VerifiedFile? Check(string path, Checksum checksum, CancellationToken cancellation) =>
        File.Exists(path) ? Judge(path, checksum, checksum.Verify(path, cancellation)) : null;

    private VerifiedFile? Judge(string path, Checksum checksum, (string Sha256, bool Matches) found)
    {
        string? reason = found.Matches
            ? null
            : accepted.FirstOrDefault(one => one.Key.Equals(found.Sha256, StringComparison.OrdinalIgnoreCase)).Value;
        return found.Matches || reason is not null ? new(path, found.Sha256, $"{checksum}", reason) : null;
    }

    private async Task<VerifiedFile> Fetch(EsgfFile file, Replica replica, CancellationToken cancellation)
    {
        string partial = folder.Partial(replica.Checksum);
        bool isResumed;
        await using (FileStream target = new(partial, FileMode.OpenOrCreate, FileAccess.Write))
        {
            isResumed = target.Length >= file.Bytes || await Complete(target, file.Bytes, replica.Address, cancellation);
        }

        (string Sha256, bool Matches) found = replica.Checksum.Verify(partial, cancellation);
        string place = found.Matches ? folder.Staged($"{replica.Checksum}") : folder.Quarantined(replica.Checksum);
        File.Move(partial, place, overwrite: true);
        return Judge(place, replica.Checksum, found) ?? throw new EsgfException(
            $"{replica.Address.Authority} sent bytes that do not match the index's checksum. They are in quarantine; "
                + $"their SHA-256 is {found.Sha256}.")
        {
            // The earlier part may have been the bad one.
            IsTransient = isResumed,
        };
    }

    /// <returns>Whether it added to bytes that were there.</returns>
    private async Task<bool> Complete(FileStream target, long listedBytes, Uri address, CancellationToken cancellation)
    {
        long had = target.Length;
        using HttpResponseMessage response = await client.Send(
            address, request => request.Headers.Range = had > 0 ? new RangeHeaderValue(had, null) : null, cancellation);
        bool isRest = response.StatusCode == HttpStatusCode.PartialContent
            && response.Content.Headers.ContentRange?.From == had;
        if (!isRest && response.StatusCode is HttpStatusCode.PartialContent or HttpStatusCode.RequestedRangeNotSatisfiable)
        {
            target.SetLength(0);
            throw new EsgfException($"{address.Authority} could not resume.") { IsTransient = true };
        }

        if (!isRest && response.StatusCode != HttpStatusCode.OK)
        {
            throw EsgfClient.Refusal(address, response);
        }

        target.SetLength(isRest ? had : 0);
        target.Position = target.Length;
        await using Stream body = await response.Content.ReadAsStreamAsync(cancellation);
        byte[] buffer = new byte[1 << 18];
        Task<int> Read(CancellationToken patience) => body.ReadAsync(buffer, patience).AsTask();
        for (int count; (count = await EsgfClient.OverNetwork(address, Read, cancellation)) > 0;)
        {
            Received += count;
            if (target.Position + count > listedBytes)
            {
                target.SetLength(0);
                throw new EsgfException(
                    $"{address.Authority} sent more than the {listedBytes:N0} bytes that the index lists.");
            }

            await target.WriteAsync(buffer.AsMemory(0, count), cancellation);
        }

        // Without a stated length, a cut looks like the end.
        return target.Position < listedBytes && response.Content.Headers.ContentLength is null
            ? throw new EsgfException($"{address.Authority} stopped after {target.Position:N0} bytes.") { IsTransient = true }
            : isRest && had > 0;
    }
}
