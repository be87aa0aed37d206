using Calibrate.Worker.Ingest;
using Calibrate.Worker.Ingest.NetCdf;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Jobs.Recalibration;

/// <summary>
/// Makes a data set of each file that a scan has not seen before. A grid stays where it is, and only its means are
/// stored.
/// </summary>
internal sealed class FileCollector(DataLibrary library, KeptMeans means, Withdrawals withdrawals)
{
    /// <param name="files">Their paths, in the order that is wanted back.</param>
    public SeenFile[] Collect(Schedule schedule, OrderedDictionary<FileStamp, string> files, CancellationToken cancellation)
    {
        IngestSettings ingest = schedule.Specification.Ingest;
        Dictionary<FileStamp, SeenFile> seen = schedule.Seen
            .Where(file => file.Reader == ReducedFile.ReaderVersion && files.ContainsKey(file.Stamp))
            .ToDictionary(file => file.Stamp);
        FoundFile Found(FileStamp stamp) => new(files[stamp], stamp.Name, NamedDirectly: false) { LabelPath = stamp.Name };

        // Grids come last, since those without bounds are weighted by cell areas among the rest.
        foreach (FileStamp stamp in files.Keys.Where(stamp => !seen.ContainsKey(stamp)))
        {
            if (ReducedFile.ContentOf(Found(stamp)) is var content and not FileContent.Grid)
            {
                StoredDataSet set = library.Collect(
                    stamp.Folder, new IncomingFile(stamp.Name, () => File.OpenRead(files[stamp])), ingest, cancellation);
                seen[stamp] = Seen(stamp, set) with { IsCellAreas = content == FileContent.CellAreas };
            }
        }

        WithdrawnContent withdrawn = withdrawals.Now();
        SeenFile[] areas =
        [
            .. files.Keys.Select(seen.GetValueOrDefault).OfType<SeenFile>()
                .Where(file => file.IsCellAreas && !withdrawn.Has(file.Sha256)),
        ];
        string[] areaSets = [.. areas.Select(file => file.DataSetId)];
        string among = Contents.HashOf(areaSets);
        foreach (FileStamp stamp in files.Keys.Where(
            stamp => !seen.TryGetValue(stamp, out SeenFile? known) || (known.AveragedAmong ?? among) != among))
        {
            FoundFile grid = Found(stamp);
            SourceFile identity = grid.Identify(cancellation);
            (string key, bool usesAreas) =
                means.Keep(grid, identity, [.. areas.Select(file => Found(file.Stamp))], () => RequireUnchanged(
                    stamp, grid.Path), cancellation);
            StoredDataSet set =
                library.CollectMeans(stamp.Folder, identity, key, usesAreas ? areaSets : [], ingest, cancellation);
            seen[stamp] = Seen(stamp, set) with { AveragedAmong = usesAreas ? among : null };
        }

        return [.. files.Keys.Select(stamp => seen[stamp])];
    }

    private static SeenFile Seen(FileStamp stamp, StoredDataSet set) =>
        new(stamp, set.Files[0].Sha256, set.Id) { Reader = ReducedFile.ReaderVersion };

    // A grid is too large to copy first, so its hash and its means are of the same bytes only if it has stood still.
    private static void RequireUnchanged(FileStamp stamp, string path)
    {
        FileInfo entry = new(path);
        FileInfo now = entry.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? entry;
        if ((now.Length, now.LastWriteTimeUtc) != (stamp.Bytes, stamp.ModifiedAt))
        {
            throw new IOException($"{stamp.Name} changed while it was being read. The next scan reads it again.");
        }
    }
}
