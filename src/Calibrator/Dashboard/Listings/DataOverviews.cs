using Calibrate.Engine;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.Extensions.Caching.Memory;

namespace Calibrate.Calibrator.Dashboard.Listings;

/// <summary>
/// The series that are stored with a data set lack what joins a run to its control, so its files are read again, and
/// the last few overviews are kept.
/// </summary>
internal sealed class DataOverviews(DataLibrary library) : IDisposable
{
    private const int MostKept = 8;

    private readonly MemoryCache kept = new(new MemoryCacheOptions { SizeLimit = MostKept });

    public DataOverview Of(StoredDataSet set, CancellationToken cancellation)
    {
        // One that is wholly withdrawn is still shown, so that it can be judged before it is restored.
        SourceFile[] withdrawn = [.. set.Files.Where(file => set.WithdrawnFiles.ContainsKey(file.Sha256))];
        SourceFile[] omitted = withdrawn.Length == set.Files.Count ? [] : withdrawn;
        return Of([set.Id], omitted, set.Ingest, cancellation);
    }

    public DataOverview Of(Run run, CancellationToken cancellation) =>
        Of(run.Specification.Data, run.Omitted, run.Specification.Ingest, cancellation);

    public void Dispose() => kept.Dispose();

    private DataOverview Of(
        IReadOnlyList<string> ids, IReadOnlyList<SourceFile> omitted, IngestSettings ingest, CancellationToken cancellation)
    {
        DataSet Read()
        {
            try
            {
                return library.Read(ids, omitted, ingest, cancellation);
            }
            catch (InputException fault)
            {
                return DataSet.Empty with { Problems = [new FileProblem(fault.Field, fault.Cause)] };
            }
        }

        string key = Contents.HashOf(new { ids, omitted, ingest });
        return kept.GetOrCreate(key, _ => new DataOverview(Read(), ingest), new() { Size = 1 })!;
    }
}
