using Calibrate.Worker.Store;
using Calibrate.Worker.Store.Rows;
using Microsoft.EntityFrameworkCore;

namespace Calibrate.Worker.Jobs.Pruning;

/// <param name="Bytes">As they are stored.</param>
internal sealed record Pruned(bool DryRun, IReadOnlyList<long> Runs, IReadOnlyList<string> DataSets, long Bytes);

/// <summary>Removes old runs and data sets that nothing rests on, and the stored files that only they needed.</summary>
internal sealed class Pruner(Database database, TimeProvider clock)
{
    public const int MostDays = 36_500;

    private const int KeysAtOnce = 500;

    /// <summary>One write, so it is done wholly or not at all.</summary>
    public Pruned Prune(double olderThanDays, bool dryRun)
    {
        DateTime cutoff = clock.GetUtcNow().UtcDateTime.AddDays(-olderThanDays);
        return dryRun ? database.Read(store => Plan(store, cutoff).Summary) : database.Write(store =>
        {
            // A run that is under way counts on stored files that no row names yet.
            if (store.Jobs.Any())
            {
                throw new RefusedException(
                    Refusal.Conflict, "Runs are queued or running, so nothing was pruned. Try again when they have ended.");
            }

            (Pruned summary, string[] keys) = Plan(store, cutoff);
            (long[] runs, string[] sets) = ([.. summary.Runs], [.. summary.DataSets]);
            store.Runs.Where(run => runs.Contains(run.Id)).ExecuteDelete();
            store.DataSets.Where(set => sets.Contains(set.Id)).ExecuteDelete();
            foreach (string[] some in keys.Chunk(KeysAtOnce))
            {
                store.Chunks.Where(chunk => some.Contains(chunk.Key)).ExecuteDelete();
                store.ContentLinks.Where(link => some.Contains(link.Key)).ExecuteDelete();
            }

            return summary with { DryRun = false };
        });
    }

    private static (Pruned Summary, string[] Keys) Plan(StoreContext store, DateTime cutoff)
    {
        Keepsakes kept = new(store, cutoff);
        var runFiles = store.RunFiles.Select(file => new { file.RunId, file.Sha256 })
            .ToLookup(file => kept.Has(file.RunId), file => file.Sha256);
        ILookup<bool, StoredDataSet> sets = store.DataSets.AsNoTracking().ToLookup(kept.Has);
        HashSet<string> needed = [.. runFiles[true], .. sets[true].SelectMany(KeysOf)];
        List<ContentLink> links = [.. store.ContentLinks.AsNoTracking()];
        needed.UnionWith([.. links.Where(link => needed.Contains(link.Key)).Select(link => link.Needs)]);

        // Only runs write assessments and files with links. Any other file that no row names may be of an upload that
        // is going on.
        HashSet<string> released = [.. runFiles[false], .. links.Select(link => link.Key), .. sets[false].SelectMany(KeysOf)];
        var unneeded = store.Chunks.GroupBy(chunk => chunk.Key)
            .Select(file => new { file.Key, Bytes = file.Sum(chunk => (long)chunk.Bytes.Length) })
            .AsEnumerable()
            .Where(file => !needed.Contains(file.Key)
                && (released.Contains(file.Key) || file.Key.StartsWith(PlannedRun.KeyPrefix, StringComparison.Ordinal)))
            .ToList();
        long[] runs = [.. store.Runs.Select(run => run.Id).AsEnumerable().Where(id => !kept.Has(id)).Order()];
        return (
            new(DryRun: true, runs, [.. sets[false].Select(set => set.Id).Order()], unneeded.Sum(file => file.Bytes)),
            [.. unneeded.Select(file => file.Key)]);
    }

    private static IEnumerable<string> KeysOf(StoredDataSet set) =>
    [
        DataLibrary.SeriesKey(set.Id),
        .. set.MeansKey is string means
            ? [means]
            : set.Files.SelectMany(file => new[] { file.Sha256, KeptMeans.KeyOf(file.Sha256) }),
    ];
}
