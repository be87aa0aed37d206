using Calibrate.Worker.Store.Rows;
using Microsoft.EntityFrameworkCore;

namespace Calibrate.Worker.Store;

/// <summary>Withdraws and restores bytes, and marks every run that used them as stale. Nothing is deleted.</summary>
internal sealed class Withdrawals(Database database, DataLibrary library, TimeProvider clock)
{
    public WithdrawnContent Now() => database.Read(store => new WithdrawnContent(store));

    public StoredDataSet Withdraw(string id, string? reason)
    {
        string why = UserText.Reason(reason);
        return Change(id, (_, set) => set.Withdrawn = why);
    }

    public StoredDataSet Restore(string id) => Change(id, (store, set) =>
    {
        set.Withdrawn = null;
        if (set.Files is [var only])
        {
            Reinstate(store, only.Sha256);
        }
    });

    public StoredDataSet WithdrawFile(string id, string sha256, string? reason)
    {
        string why = UserText.Reason(reason);
        return Change(id, (store, set) =>
        {
            RequireFile(set, sha256);
            WithdrawnFile row = store.WithdrawnFiles.Find(sha256) ?? Add(store, sha256, why);
            (row.Reason, row.ByHand) = (why, true);
        });
    }

    public StoredDataSet RestoreFile(string id, string sha256) => Change(id, (store, set) =>
    {
        RequireFile(set, sha256);
        Reinstate(store, sha256);
    });

    /// <summary>Follows an archive. What was withdrawn by hand stays so.</summary>
    /// <param name="retracted">Reasons by SHA-256.</param>
    /// <param name="published">The hashes that it stands by.</param>
    public void FollowRetractions(IReadOnlyDictionary<string, string> retracted, IReadOnlySet<string> published) =>
        database.Write(store =>
    {
        Dictionary<string, WithdrawnFile> known = store.WithdrawnFiles.ToDictionary(file => file.Sha256);
        store.RemoveRange(known.Values.Where(file => !file.ByHand && published.Contains(file.Sha256)));
        foreach ((string sha256, string reason) in retracted.Where(file => !known.ContainsKey(file.Key)))
        {
            Add(store, sha256, reason);
        }

        return store.SaveChanges() > 0 ? MarkStale(store) : 0;
    });

    /// <summary>For a store in which only the data set that was named had been followed up.</summary>
    public void MarkStale() => database.Write(store => new WithdrawnContent(store).IsEmpty ? 0 : MarkStale(store));

    private static void RequireFile(StoredDataSet set, string sha256)
    {
        if (!set.Files.Any(file => file.Sha256 == sha256))
        {
            throw new RefusedException(Refusal.NotFound, $"Data set {set.Id} has no file with that SHA-256.");
        }
    }

    private static void Reinstate(StoreContext store, string sha256)
    {
        if (new WithdrawnContent(store).UploadOf(sha256) is StoredDataSet upload)
        {
            throw new RefusedException(
                Refusal.Conflict, $"The file was withdrawn with all of {upload.Name} ({upload.Id}). Restore that data set.");
        }

        store.WithdrawnFiles.Where(file => file.Sha256 == sha256).ExecuteDelete();
        foreach (StoredDataSet set in store.DataSets.Where(set => set.Withdrawn != null).ToList())
        {
            set.Withdrawn = set.Files is [var only] && only.Sha256 == sha256 ? null : set.Withdrawn;
        }
    }

    /// <returns>The number of runs whose mark changed.</returns>
    private static int MarkStale(StoreContext store)
    {
        WithdrawnContent withdrawn = new(store);
        var touched = store.DataSets.Select(set => new { set.Id, set.Files }).AsEnumerable()
            .Where(set => set.Files.Any(file => withdrawn.Has(file.Sha256))).ToDictionary(set => set.Id, set => set.Files);
        string[] ids = [.. touched.Keys];
        long[] stale =
        [
            .. store.RunInputs.AsNoTracking().Where(input => ids.Contains(input.DataSetId)).AsEnumerable()
                .Where(input => withdrawn.Taints(input, touched[input.DataSetId])).Select(input => input.RunId).Distinct(),
        ];

        long[] marked = [.. store.Runs.Where(run => run.Stale).Select(run => run.Id)];
        return Mark(store, [.. stale.Except(marked)], isStale: true) + Mark(store, [.. marked.Except(stale)], isStale: false);
    }

    private static int Mark(StoreContext store, long[] runs, bool isStale)
    {
        store.Calibrations.Where(one => runs.Contains(one.RunId))
            .ExecuteUpdate(row => row.SetProperty(one => one.Stale, isStale));
        return store.Runs.Where(run => runs.Contains(run.Id))
            .ExecuteUpdate(row => row.SetProperty(run => run.Stale, isStale));
    }

    private WithdrawnFile Add(StoreContext store, string sha256, string reason) =>
        store.Add(new WithdrawnFile { Sha256 = sha256, Reason = reason, ByHand = false, At = clock.GetUtcNow().UtcDateTime }).Entity;

    private StoredDataSet Change(string id, Action<StoreContext, StoredDataSet> change)
    {
        database.Write(store =>
        {
            change(store, store.DataSets.Find(id) ?? throw RefusedException.NoSuch("data set", id));
            store.SaveChanges();
            return MarkStale(store);
        });
        return library.Get(id);
    }
}
