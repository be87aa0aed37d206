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
        string key = string.Join(' ', [set.Id, .. omitted.Select(file => file.Sha256)]);
        return kept.GetOrCreate(key, _ => new DataOverview(Read(set, omitted, cancellation), set.Ingest), new() { Size = 1 })!;
    }

    public void Dispose() => kept.Dispose();

    private DataSet Read(StoredDataSet set, SourceFile[] omitted, CancellationToken cancellation)
    {
        try
        {
            return library.Read(set, omitted, cancellation);
        }
        catch (InputException fault)
        {
            return DataSet.Empty with { Problems = [new FileProblem(fault.Field, fault.Cause)] };
        }
    }
}
