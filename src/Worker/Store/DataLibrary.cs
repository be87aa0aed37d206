using Calibrate.Engine;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Store.Rows;

namespace Calibrate.Worker.Store;

internal sealed record IncomingFile(string Name, Func<Stream> Open);

/// <summary>The stored data sets.</summary>
internal sealed class DataLibrary(Database database, Contents contents, TimeProvider clock)
{
    private const int IdLength = 16;

    public Paged<StoredDataSet> List(Paging paging) => database.Read(store =>
    {
        WithdrawnContent withdrawn = new(store);
        Paged<StoredDataSet> page = paging.Of(store.DataSets.OrderByDescending(set => set.AddedAt).ThenBy(set => set.Id));
        return page with { Items = [.. page.Items.Select(set => Marked(set, withdrawn))] };
    });

    public StoredDataSet Get(string id) => database.Read(store => Marked(Find(store, id), new WithdrawnContent(store)));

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
        return Get(Add(title, folder: null, files, ingest, copy => copy.Read(paths => DataLoader.Load(paths, ingest, cancellation))).Id);
    }

    /// <summary>Keeps a watched file even if it cannot be read, since nobody is there to be told: its page and the next report give the cause.</summary>
    public StoredDataSet Collect(string folder, IncomingFile file, IngestSettings ingest, CancellationToken cancellation) =>
        Add(file.Name, folder, [file], ingest, copy =>
        {
            try
            {
                return DataLoader.Load([Path.Combine(copy.Paths[0], file.Name)], ingest, cancellation);
            }
            catch (InputException fault)
            {
                return DataSet.Empty with { Problems = [new FileProblem(file.Name, fault.Cause)] };
            }
        });

    /// <summary>Writes the data sets' files out for the readers.</summary>
    public void CopyTo(DataFolders folders, IReadOnlyList<string> ids, IReadOnlyList<SourceFile> omitted, CancellationToken cancellation)
    {
        foreach (StoredDataSet set in Named(ids))
        {
            folders.Next();
            foreach (SourceFile file in set.Files.Except(omitted))
            {
                cancellation.ThrowIfCancellationRequested();
                using FileStream copy = folders.Create(file.Name);
                contents.CopyTo(file.Sha256, copy);
            }
        }
    }

    private static string SeriesKey(string id) => $"series-{id}";

    private static StoredDataSet Marked(StoredDataSet set, WithdrawnContent withdrawn)
    {
        set.WithdrawnFiles = withdrawn.ReasonsIn(set);
        return set;
    }

    private static StoredDataSet Find(StoreContext store, string id) => store.DataSets.Find(id) ?? throw RefusedException.NoSuch("data set", id);

    // Works from a copy, so that what is read, hashed and stored is the same bytes.
    private StoredDataSet Add(string name, string? folder, IReadOnlyList<IncomingFile> files, IngestSettings ingest, Func<DataFolders, DataSet> read)
    {
        using DataFolders copy = new();
        copy.Next();
        foreach (IncomingFile file in files)
        {
            using Stream source = file.Open(), destination = copy.Create(file.Name);
            source.CopyTo(destination);
        }

        DataSet data = read(copy);
        SourceFile[] stored = [.. files.OrderBy(file => file.Name, StringComparer.Ordinal).Select(file =>
        {
            using FileStream content = File.OpenRead(Path.Combine(copy.Paths[0], file.Name));
            return new SourceFile(file.Name, contents.Add(content), content.Length);
        })];

        string id = Contents.HashOf(new { stored, ingest })[..IdLength];
        contents.PutJson(SeriesKey(id), data);
        return database.Write(store => store.DataSets.Find(id) ?? store.Add(new StoredDataSet
        {
            Id = id,
            Name = name,
            Folder = folder,
            AddedAt = clock.GetUtcNow().UtcDateTime,
            Files = stored,
            Ingest = ingest,
            SeriesCount = data.Series.Count,
            WarningCount = data.Warnings.Count + data.Problems.Count,
        }).Entity);
    }
}
