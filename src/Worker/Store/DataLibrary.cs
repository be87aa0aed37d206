using Calibrate.Engine;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Ingest.NetCdf;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Store;

internal sealed record IncomingFile(string Name, Func<Stream> Open);

/// <summary>The stored data sets.</summary>
internal sealed class DataLibrary(Database database, Contents contents, KeptMeans means, TimeProvider clock)
{
    private const int IdLength = 16;

    public Paged<StoredDataSet> List(Paging paging) => database.Read(store =>
    {
        WithdrawnContent withdrawn = new(store);
        Paged<StoredDataSet> page = paging.Of(store.DataSets.OrderByDescending(set => set.AddedAt).ThenBy(set => set.Id));
        return page with { Items = [.. page.Items.Select(set => Marked(set, withdrawn))] };
    });

    public StoredDataSet Get(string id) => database.Read(store => Marked(Find(store, id), new WithdrawnContent(store)));

    public StoredDataSet? Find(string id) => database.Read(store => store.DataSets.Find(id));

    /// <summary>All that have a file which is not withdrawn, in the order of their names, as a folder's files are read.</summary>
    public StoredDataSet[] InUse() => database.Read(store =>
    {
        WithdrawnContent withdrawn = new(store);
        return store.DataSets.AsEnumerable().Where(set => !set.Files.All(file => withdrawn.Has(file.Sha256)))
            .OrderBy(set => set.Name, StringComparer.Ordinal).ThenByDescending(set => set.AddedAt).ToArray();
    });

    /// <summary>By id, of those that are stored.</summary>
    public Dictionary<string, (string Name, string? Folder)> NamesOf(string[] ids) => database.Read(store =>
        store.DataSets.Where(set => ids.Contains(set.Id)).Select(set => new { set.Id, set.Name, set.Folder })
            .ToDictionary(set => set.Id, set => (set.Name, set.Folder)));

    /// <summary>Reads them again and together, as a run does.</summary>
    public DataSet Read(
        IReadOnlyList<string> ids, IReadOnlyList<SourceFile> omitted, IngestSettings ingest, CancellationToken cancellation)
    {
        using DataFolders folders = new();
        CopyTo(folders, ids, omitted, cancellation);
        return folders.Read(paths => DataLoader.Load(paths, ingest, cancellation));
    }

    /// <summary>In the order asked.</summary>
    public IReadOnlyList<StoredDataSet> Named(IReadOnlyList<string> ids)
    {
        string[] wanted = [.. ids];
        Dictionary<string, StoredDataSet> found = wanted.Length == 0
            ? []
            : database.Read(store => store.DataSets.Where(set => wanted.Contains(set.Id)).ToDictionary(set => set.Id));
        return [.. ids.Select(id => found.GetValueOrDefault(id)
            ?? throw new InputException("data", $"'{id}' is not a stored data set. Upload the files and give the data set's id; the service reads no path."))];
    }

    public IEnumerable<SourceFile> FilesReadBy(Run run) =>
        Named(run.Specification.Data).SelectMany(set => set.Files).Where(file => !run.Omitted.Contains(file));

    /// <summary>What the readers made of it, on its own, when it was added.</summary>
    public DataSet SeriesOf(string id) => contents.GetJson<DataSet>(SeriesKey(Get(id).Id));

    /// <summary>Refuses files of which none can be read. The same files again give the same data set.</summary>
    public StoredDataSet Upload(string? name, IReadOnlyList<IncomingFile> files, IngestSettings ingest, CancellationToken cancellation)
    {
        string title = files.Count == 0 ? throw new InputException("files", "none was sent. Send one or more as multipart/form-data.")
            : !string.IsNullOrWhiteSpace(name) ? UserText.Name(name)
            : files.Count == 1 ? files[0].Name
            : $"{files[0].Name} and {files.Count - 1} more";

        // An upload is the only copy there is, so its bytes are stored whatever they hold.
        using DataFolders copy = new();
        copy.Next();
        SourceFile[] sources =
            [.. files.Select(file => CopyIn(copy, file)).OrderBy(file => file.Name, StringComparer.Ordinal)];
        using DataFolders readable = new();
        readable.Next();
        foreach (SourceFile file in sources)
        {
            string original = Path.Combine(copy.Paths[0], file.Name);
            using Stream source = means.Alone(original, file, cancellation) is byte[] kept
                ? new MemoryStream(kept)
                : File.OpenRead(original);
            using FileStream destination = readable.Create(file.Name);
            source.CopyTo(destination);
        }

        DataSet data = readable.Read(paths => DataLoader.Load(paths, ingest, cancellation));
        Array.ForEach(sources, file => Store(copy, file));
        return Get(Add(title, folder: null, sources, meansKey: null, ingest, data).Id);
    }

    /// <summary>
    /// Keeps a watched file even if it cannot be read, since nobody is there to be told: its page and the next report
    /// give the cause.
    /// </summary>
    public StoredDataSet Collect(string folder, IncomingFile file, IngestSettings ingest, CancellationToken cancellation)
    {
        using DataFolders copy = new();
        copy.Next();
        SourceFile source = CopyIn(copy, file);
        Store(copy, source);
        return Add(file.Name, folder, [source], meansKey: null, ingest, ReadOne(copy, file.Name, ingest, cancellation));
    }

    /// <summary>A watched grid, of which the store has only the means.</summary>
    /// <param name="cellAreaSets">The data sets of the cell areas that it was averaged among.</param>
    public StoredDataSet CollectMeans(
        string folder, SourceFile file, string meansKey, IReadOnlyList<string> cellAreaSets,
        IngestSettings ingest, CancellationToken cancellation)
    {
        using DataFolders copy = new();
        copy.Next();
        Write(copy, file.Name, meansKey);
        CopyTo(copy, cellAreaSets, omitted: [], cancellation);
        return Add(file.Name, folder, [file], meansKey, ingest, ReadOne(copy, file.Name, ingest, cancellation));
    }

    /// <summary>Writes the data sets' files out for the readers, each grid as its means.</summary>
    public void CopyTo(
        DataFolders folders, IReadOnlyList<string> ids, IReadOnlyList<SourceFile> omitted, CancellationToken cancellation)
    {
        foreach (StoredDataSet set in Named(ids))
        {
            folders.Next();
            foreach (SourceFile file in set.Files.Except(omitted))
            {
                cancellation.ThrowIfCancellationRequested();
                string? meansKey = set.MeansKey
                    ?? (contents.Has(KeptMeans.KeyOf(file.Sha256)) ? KeptMeans.KeyOf(file.Sha256) : null);
                string path = Write(folders, file.Name, meansKey ?? file.Sha256);
                if (meansKey is null && means.Alone(path, file, cancellation) is byte[] kept)
                {
                    File.WriteAllBytes(path, kept);
                }
            }
        }
    }

    public static string SeriesKey(string id) => $"series-{id}";

    private static StoredDataSet Marked(StoredDataSet set, WithdrawnContent withdrawn)
    {
        set.WithdrawnFiles = withdrawn.ReasonsIn(set);
        return set;
    }

    private static StoredDataSet Find(StoreContext store, string id) => store.DataSets.Find(id) ?? throw RefusedException.NoSuch("data set", id);

    // What is read, hashed and stored is this copy, and so the same bytes.
    private static SourceFile CopyIn(DataFolders copy, IncomingFile file)
    {
        using Stream source = file.Open(), destination = copy.Create(file.Name);
        source.CopyTo(destination);
        destination.Position = 0;
        byte[] start = new byte[64];

        // Kept means are believed about the hash of their original, so only the service may write them.
        if (ReducedFile.IsOne(start.AsSpan(0, destination.ReadAtLeast(start, start.Length, throwOnEndOfStream: false))))
        {
            throw new InputException(file.Name, "is in the service's own format for means. Give the original file.");
        }

        destination.Position = 0;
        return SourceFile.Of(file.Name, destination);
    }

    private static DataSet ReadOne(DataFolders copy, string name, IngestSettings ingest, CancellationToken cancellation)
    {
        try
        {
            return DataLoader.Load([Path.Combine(copy.Paths[0], name), .. copy.Paths.Skip(1)], ingest, cancellation);
        }
        catch (InputException fault)
        {
            return DataSet.Empty with { Problems = [new FileProblem(name, fault.Cause)] };
        }
    }

    private string Write(DataFolders folders, string name, string key)
    {
        using FileStream copy = folders.Create(name);
        contents.CopyTo(key, copy);
        return copy.Name;
    }

    private void Store(DataFolders copy, SourceFile file)
    {
        using FileStream content = File.OpenRead(Path.Combine(copy.Paths[0], file.Name));
        contents.Put(file.Sha256, content);
    }

    private StoredDataSet Add(
        string name, string? folder, SourceFile[] stored, string? meansKey, IngestSettings ingest, DataSet data)
    {
        string id = (meansKey is null
            ? Contents.HashOf(new { stored, ingest })
            : Contents.HashOf(new { stored, ingest, meansKey }))[..IdLength];
        contents.PutJson(SeriesKey(id), data);
        string[] keys = [.. stored.Select(file => meansKey ?? file.Sha256).Append(SeriesKey(id)).Distinct()];
        return database.Write(store =>
        {
            if (store.Chunks.Count(chunk => chunk.Position == 0 && keys.Contains(chunk.Key)) < keys.Length)
            {
                throw new RefusedException(
                    Refusal.Conflict, "The same files were pruned while these were being stored. Send them again.");
            }

            return store.DataSets.Find(id) ?? store.Add(new StoredDataSet
            {
                Id = id,
                Name = name,
                Folder = folder,
                AddedAt = clock.GetUtcNow().UtcDateTime,
                Files = stored,
                MeansKey = meansKey,
                Ingest = ingest,
                SeriesCount = data.Series.Count,
                WarningCount = data.Warnings.Count + data.Problems.Count,
            }).Entity;
        });
    }
}
