using Calibrate.Worker.Store.Rows;
using Microsoft.EntityFrameworkCore;

namespace Calibrate.Worker.Store;

/// <summary>A client's Idempotency-Key, with a hash of the request that bore it.</summary>
internal sealed record RequestKey(string Key, string Request);

/// <summary>Lets a client repeat a request whose answer it did not hear, and get the row that the first one made.</summary>
internal sealed class Receipts(Database database, TimeProvider clock)
{
    public const int KeptDays = 7;

    /// <summary>The id of what an earlier request with this key made; null if there was none.</summary>
    public long? Find(RequestKey? key) => key is null ? null : database.Read(store => FindIn(store, key));

    /// <summary>Writes a row and its receipt together, unless a request with the same key got there first.</summary>
    /// <param name="make">Returns the row's id.</param>
    public long WriteOnce(RequestKey? key, Func<StoreContext, long> make) => database.Write(store =>
    {
        if (key is null)
        {
            return make(store);
        }

        return FindIn(store, key) ?? store.Add(new Receipt
        {
            Key = NameOf(key),
            Request = key.Request,
            MadeId = make(store),
            At = clock.GetUtcNow().UtcDateTime,
        }).Entity.MadeId!.Value;
    });

    public void ForgetOld()
    {
        DateTime oldest = clock.GetUtcNow().UtcDateTime.AddDays(-KeptDays);
        database.Write(store => store.Receipts.Where(receipt => receipt.At < oldest).ExecuteDelete());
    }

    private static string NameOf(RequestKey key) => $"request-{key.Key}";

    private static long? FindIn(StoreContext store, RequestKey key)
    {
        Receipt? receipt = store.Receipts.Find(NameOf(key));
        return receipt is null || receipt.Request == key.Request
            ? receipt?.MadeId
            : throw new RefusedException(
                Refusal.Conflict, "This Idempotency-Key was used for a different request. Give each its own.");
    }
}
